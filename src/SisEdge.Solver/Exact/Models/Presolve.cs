using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Models;

/// <summary>A model over some variables of a larger one.</summary>
/// <param name="Variables">For each of its variables, the index in the larger model.</param>
internal sealed record Piece(Model Model, int[] Variables);

/// <summary>Fixes what is forced or useless, and splits what is left into pieces that share nothing.</summary>
internal static class Presolve
{
    /// <summary>
    /// Every variable ends up fixed or in a piece. A cheapest solution survives, unless the fixings contradict.
    /// </summary>
    public static List<Piece> Split(Model model, Fixings fixings)
    {
        var constraints = (Constraint?[])model.Constraints.Clone();
        var settled = -1;
        while (settled < fixings.Count && !fixings.Contradictory)
        {
            var first = settled < 0;
            settled = fixings.Count;
            for (var c = 0; c < constraints.Length && !fixings.Contradictory; c++)
            {
                if (
                    constraints[c] is { } constraint
                    && (first || fixings.FreeAmong(constraint.Variables) < constraint.Variables.Length)
                )
                {
                    constraints[c] = constraint.Restrict(fixings);
                }
            }

            if (settled == fixings.Count)
            {
                FixUnopposed(model.Costs, constraints, fixings);
            }
        }

        return fixings.Contradictory ? [] : Pieces(model.Costs, constraints, fixings);
    }

    /// <summary>Where the cheaper value of a variable hinders no constraint, it takes that value.</summary>
    private static void FixUnopposed(double[] costs, Constraint?[] constraints, Fixings fixings)
    {
        var helps = new bool[costs.Length];
        var hinders = new bool[costs.Length];
        foreach (var constraint in constraints)
        {
            for (var i = 0; i < constraint?.Variables.Length; i++)
            {
                (constraint.IsHelpedBy(i) ? helps : hinders)[constraint.Variables[i]] = true;
            }
        }

        for (var v = 0; v < costs.Length; v++)
        {
            if (fixings.IsFree(v) && ((costs[v] >= 0 && !helps[v]) || (costs[v] <= 0 && !hinders[v])))
            {
                fixings.Fix(v, costs[v] < 0 || helps[v]);
            }
        }
    }

    private static List<Piece> Pieces(double[] costs, Constraint?[] constraints, Fixings fixings)
    {
        var groups = new DisjointSets(costs.Length);
        var constraintsLeft = new int[costs.Length];
        foreach (var constraint in constraints)
        {
            for (var i = 1; i < constraint?.Variables.Length; i++)
            {
                groups.Join(constraint.Variables[0], constraint.Variables[i]);
            }
        }

        for (var c = 0; c < constraints.Length; c++)
        {
            if (constraints[c] is { } constraint)
            {
                constraintsLeft[groups.GroupOf(constraint.Variables[0])]++;
            }
        }

        var sizes = new int[costs.Length];
        var local = new int[costs.Length];
        for (var v = 0; v < costs.Length; v++)
        {
            local[v] = fixings.IsFree(v) ? sizes[groups.GroupOf(v)]++ : -1;
        }

        var pieces = new List<Piece>();
        var pieceOf = new Piece[costs.Length];
        for (var v = 0; v < costs.Length; v++)
        {
            if (sizes[v] > 0)
            {
                pieces.Add(
                    pieceOf[v] = new Piece(
                        new Model(new double[sizes[v]], new Constraint[constraintsLeft[v]]),
                        new int[sizes[v]]
                    )
                );
            }

            if (local[v] >= 0)
            {
                var piece = pieceOf[groups.GroupOf(v)];
                piece.Variables[local[v]] = v;
                piece.Model.Costs[local[v]] = costs[v];
            }
        }

        for (var c = constraints.Length - 1; c >= 0; c--)
        {
            if (constraints[c] is { } constraint)
            {
                var variables = new int[constraint.Variables.Length];
                for (var i = 0; i < variables.Length; i++)
                {
                    variables[i] = local[constraint.Variables[i]];
                }

                var group = groups.GroupOf(constraint.Variables[0]);
                pieceOf[group].Model.Constraints[--constraintsLeft[group]] = constraint.On(variables);
            }
        }

        return pieces;
    }
}

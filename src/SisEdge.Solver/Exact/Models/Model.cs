using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Models;

/// <summary>Yes-or-no variables with costs, which may be negative, and the constraints on them.</summary>
internal sealed class Model(double[] costs, Constraint[] constraints)
{
    public readonly double[] Costs = costs;
    public readonly Constraint[] Constraints = constraints;

    private Incidence? _constraintsOf;

    public int Size => Costs.Length;

    /// <summary>By variable.</summary>
    public Incidence ConstraintsOf => _constraintsOf ??= Index();

    public double CostOf(bool[] values)
    {
        var cost = 0.0;
        for (var v = 0; v < values.Length; v++)
        {
            cost += values[v] ? Costs[v] : 0;
        }

        return cost;
    }

    /// <summary>The least that anything costs, constraints aside.</summary>
    public double LeastCost()
    {
        var least = 0.0;
        foreach (var cost in Costs)
        {
            least += cost < 0 ? cost : 0;
        }

        return least;
    }

    /// <summary>The geometric mean of the costs that are not zero: a scale that one huge cost does not upset.</summary>
    public double TypicalCost()
    {
        var (logSum, priced) = (0.0, 0);
        foreach (var cost in Costs)
        {
            logSum += cost == 0 ? 0 : Math.Log(Math.Abs(cost));
            priced += cost == 0 ? 0 : 1;
        }

        return Math.Exp(logSum / Math.Max(priced, 1));
    }

    public bool Accepts(bool[] values)
    {
        foreach (var constraint in Constraints)
        {
            if (!constraint.Holds(values))
            {
                return false;
            }
        }

        return true;
    }

    public Fingerprint Fingerprint()
    {
        var fingerprint = default(Fingerprint);
        fingerprint.Add(Costs);
        foreach (var constraint in Constraints)
        {
            fingerprint.Add(constraint.Variables);
            constraint.AddTo(ref fingerprint);
        }

        return fingerprint;
    }

    private Incidence Index()
    {
        var builder = new Incidence.Builder(Size);
        for (var c = 0; c < Constraints.Length; c++)
        {
            builder.Link(Constraints[c].Variables, c);
        }

        return builder.Build();
    }
}

using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>Makes a set acceptable greedily: hazard by hazard, it buys the most risk reduction for the money.</summary>
internal sealed class Repair(IndexedProblem problem, double[] limits)
{
    private const int MaxPasses = 4;

    // By measure: how much of the hazard's frequency passes through it.
    private readonly double[] _exposure = new double[problem.MeasureCount];
    private readonly List<int> _exposed = [];
    private readonly bool[] _refused = new bool[problem.Candidates.Length];

    /// <summary>An acceptable set built from nothing, if the greedy way finds one.</summary>
    public static int[]? FromNothing(IndexedProblem problem, double[] limits)
    {
        var selection = new Selection(problem);
        new Repair(problem, limits).Apply(selection);
        var chosen = selection.ToArray();
        return problem.Accepts(chosen, limits) ? Pruning.Irredundant(problem, chosen, limits) : null;
    }

    /// <summary>Leaves every rule kept, and as many limits as it can.</summary>
    public void Apply(Selection selection)
    {
        DropRuleBreakers(selection);
        Array.Clear(_refused);

        // Something bought because it is required, or that is better only for this hazard, may undo an earlier hazard.
        var passes = problem.Requirements.Length > 0 || problem.HasJoints ? MaxPasses : 1;
        var bought = true;
        for (var pass = 0; bought && pass < passes; pass++)
        {
            bought = false;
            for (var hazard = 0; hazard < limits.Length; hazard++)
            {
                while (BestBuy(selection, hazard) is var candidate and not Selection.None)
                {
                    _refused[candidate] = !TryBuy(selection, candidate) || problem.Requirements.Length > 0;
                    bought = true;
                }
            }
        }
    }

    private void DropRuleBreakers(Selection selection)
    {
        for (var e = 0; e < problem.Exclusions.Length; e++)
        {
            if (problem.Exclusions[e].Length > 0 && selection.BreaksExclusion(e))
            {
                selection.DropWithDependents(problem.Exclusions[e][^1]);
            }
        }

        for (var r = 0; r < problem.Requirements.Length; r++)
        {
            if (selection.BreaksRequirement(r))
            {
                selection.DropWithDependents(problem.Requirements[r].Candidate);
            }
        }

        selection.Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestBuy(Selection selection, int hazard)
    {
        var frequency = problem.Frequency(hazard, selection);
        if (LimitCheck.Meets(frequency, limits[hazard]))
        {
            return Selection.None;
        }

        if (problem.IsJoint(hazard))
        {
            return BestBuyByTrial(selection, hazard, frequency);
        }

        MeasureExposure(selection, hazard);
        var best = Selection.None;
        var bestPrice = double.PositiveInfinity;
        foreach (var measure in _exposed)
        {
            var held = selection.ChoiceOf(measure);
            var paid = held == Selection.None ? 0 : problem.Candidates[held].Cost;
            foreach (var c in problem.CandidatesOf[measure])
            {
                var candidate = problem.Candidates[c];
                if (_refused[c] || candidate.Pfd >= selection.Pfd[measure])
                {
                    continue;
                }

                var after = frequency - (_exposure[measure] * (1 - (candidate.Pfd / selection.Pfd[measure])));
                var gain = Math.Log(frequency / Math.Max(after, limits[hazard]));
                var price = (candidate.Cost - paid) / Math.Max(gain, 1e-18);
                if (best == Selection.None || price < bestPrice)
                {
                    (best, bestPrice) = (c, price);
                }
            }

            _exposure[measure] = 0;
        }

        return best;
    }

    private int BestBuyByTrial(Selection selection, int hazard, double frequency)
    {
        var best = Selection.None;
        var bestPrice = double.PositiveInfinity;
        foreach (var measure in problem.MeasuresOf[hazard])
        {
            var held = selection.ChoiceOf(measure);
            var paid = problem.CostAt(measure, selection.Level[measure]);
            foreach (var c in problem.CandidatesOf[measure])
            {
                selection.Set(measure, c);
                var after = _refused[c] ? frequency : problem.Frequency(hazard, selection);
                var gain = Math.Log(frequency / Math.Max(after, limits[hazard]));
                var price = (problem.Candidates[c].Cost - paid) / Math.Max(gain, 1e-18);
                if (after < frequency && (best == Selection.None || price < bestPrice))
                {
                    best = c;
                    bestPrice = price;
                }
            }

            selection.Set(measure, held);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureExposure(Selection selection, int hazard)
    {
        _exposed.Clear();
        foreach (var term in problem.Hazards[hazard].Terms)
        {
            var product = term.Frequency;
            foreach (var measure in term.Measures)
            {
                product *= selection.Pfd[measure];
            }

            foreach (var measure in product > 0 ? term.Measures : [])
            {
                if (_exposure[measure] == 0)
                {
                    _exposed.Add(measure);
                }

                _exposure[measure] += product;
            }
        }
    }

    /// <summary>
    /// Buys the candidate with the cheapest of whatever it requires, or nothing if that breaks a rule.
    /// </summary>
    private bool TryBuy(Selection selection, int candidate)
    {
        selection.Change(problem.Candidates[candidate].Measure, candidate);
        for (var change = 0; change < selection.ChangeCount; change++)
        {
            if (
                !Settle(selection, selection.ChoiceOf(selection.ChangedMeasure(change)), selection.ChoiceBefore(change))
            )
            {
                selection.Rollback();
                return false;
            }
        }

        selection.Commit();
        return true;
    }

    private bool Settle(Selection selection, int added, int replaced)
    {
        foreach (var exclusion in problem.ExclusionsOf[added])
        {
            if (selection.BreaksExclusion(exclusion))
            {
                return false;
            }
        }

        return Satisfy(selection, problem.RequirementsOf[added])
            && (replaced == Selection.None || Satisfy(selection, problem.RequirementsMetBy[replaced]));
    }

    private bool Satisfy(Selection selection, ReadOnlySpan<int> requirements)
    {
        foreach (var requirement in requirements)
        {
            if (!selection.BreaksRequirement(requirement))
            {
                continue;
            }

            var cheapest = Selection.None;
            foreach (var other in problem.Requirements[requirement].AnyOf)
            {
                if (
                    selection.ChoiceOf(problem.Candidates[other].Measure) == Selection.None
                    && (
                        cheapest == Selection.None || problem.Candidates[other].Cost < problem.Candidates[cheapest].Cost
                    )
                )
                {
                    cheapest = other;
                }
            }

            if (cheapest == Selection.None)
            {
                return false;
            }

            selection.Change(problem.Candidates[cheapest].Measure, cheapest);
        }

        return true;
    }
}

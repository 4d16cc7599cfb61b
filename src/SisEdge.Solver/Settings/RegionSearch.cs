using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Improves an acceptable set by solving the measures around one hazard exactly, while the rest stay as they are.
/// </summary>
internal sealed class RegionSearch(IndexedProblem problem, double[] limits, CancellationToken cancel)
{
    private const int MaxTableSize = 1 << 14;
    private const int MaxSweeps = 3;

    /// <summary>In measures. Small regions take the easy gains cheaply.</summary>
    private static readonly int[] RegionSizes = [6, 12, 20];

    public long Effort { get; private set; }

    public int[] Improve(int[] set, long maxEffort)
    {
        foreach (var size in RegionSizes)
        {
            set = Sweep(set, size, maxEffort);
        }

        return set;
    }

    private int[] Sweep(int[] set, int size, long maxEffort)
    {
        var sinceGain = 0;
        for (var turn = 0; turn < MaxSweeps * limits.Length && sinceGain++ < limits.Length; turn++)
        {
            if (cancel.IsCancellationRequested || Effort >= maxEffort)
            {
                break;
            }

            if (Solve(set, turn % limits.Length, size) is { } better)
            {
                set = better;
                sinceGain = 0;
            }
        }

        return set;
    }

    private int[]? Solve(int[] set, int hazard, int size)
    {
        var heldAt = problem.SelectionOf(set).Level;
        List<int> hazards = [hazard];
        var freed = 0;
        for (var next = 0; next < hazards.Count && freed < size; next++)
        {
            foreach (var measure in problem.MeasuresOf[hazards[next]])
            {
                if (heldAt[measure] >= 0 && problem.LevelCount(measure) > 1)
                {
                    heldAt[measure] = -1;
                    freed++;
                    hazards.AddRange([.. problem.HazardsOf[measure].ToArray().Except(hazards)]);
                }
            }
        }

        var refinement = new Refinement(problem, limits, heldAt);
        RoundResult result;
        bool IsCheaper() => !Costs.AtMost(problem.CostOf(set), problem.CostOf(problem.SetOf(refinement.Cheapest)));
        while ((result = refinement.Solve(MaxTableSize, reorder: false, cancel)) == RoundResult.Bound && IsCheaper())
        {
            refinement.Refine();
        }

        Effort += refinement.Effort;
        return result == RoundResult.Optimum && IsCheaper() ? problem.SetOf(refinement.Cheapest) : null;
    }
}

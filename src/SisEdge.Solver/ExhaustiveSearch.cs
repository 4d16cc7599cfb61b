using System.Runtime.CompilerServices;
using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver;

/// <summary>Tries every set against the plain formula: the oracle for small plants.</summary>
internal sealed class ExhaustiveSearch(IndexedProblem problem) : ICheapestSearch
{
    public const long MaxCombinations = 1 << 24;

    private const int SetsBetweenCancelChecks = 1024;

    private int _lastBrokenHazard;

    public static bool Fits(Problem problem)
    {
        var candidates = new int[problem.BasePfd.Length];
        foreach (var candidate in problem.Candidates)
        {
            candidates[candidate.Measure]++;
        }

        return candidates.Aggregate(1.0, (combinations, count) => combinations * (count + 1)) <= MaxCombinations;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SearchResult Find(Query query, CancellationToken cancel)
    {
        var measures = Enumerable
            .Range(0, problem.MeasureCount)
            .Where(m => problem.CandidatesOf[m].Length > 0)
            .ToArray();
        var selection = new Selection(problem);

        // An odometer with a wheel for each measure. costFrom[i] is what wheels i and up cost.
        var wheels = new int[measures.Length];
        var costFrom = new double[measures.Length + 1];
        int[]? best = null;
        var bestCost = 0.0;
        for (long tried = 0; ; tried++)
        {
            if (tried % SetsBetweenCancelChecks == 0 && cancel.IsCancellationRequested)
            {
                return new SearchResult(best, problem.LeastCost, Proved: false);
            }

            var cost = costFrom[0];
            if (
                (best is null ? Costs.AtMost(cost, query.MaxCost) : cost < bestCost)
                && IsAcceptable(selection, query.Limits)
            )
            {
                (best, bestCost) = (selection.ToArray(), cost);
                query.Progress?.Invoke(new SolveProgress(cost, problem.LeastCost));
            }

            var wheel = 0;
            for (; wheel < wheels.Length && wheels[wheel] == problem.CandidatesOf[measures[wheel]].Length; wheel++)
            {
                wheels[wheel] = 0;
                selection.Set(measures[wheel], Selection.None);
            }

            if (wheel == wheels.Length)
            {
                return new SearchResult(best, bestCost, Proved: true);
            }

            var candidate = problem.CandidatesOf[measures[wheel]][wheels[wheel]++];
            selection.Set(measures[wheel], candidate);
            costFrom.AsSpan(0, wheel + 1).Fill(costFrom[wheel + 1] + problem.Candidates[candidate].Cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAcceptable(Selection selection, double[] limits)
    {
        // The hazard that sank the last set most likely sinks its neighbour too.
        for (var i = 0; i < limits.Length; i++)
        {
            if (!problem.Meets(_lastBrokenHazard, selection, limits))
            {
                return false;
            }

            _lastBrokenHazard = (_lastBrokenHazard + 1) % limits.Length;
        }

        return selection.BrokenRules() == 0;
    }
}

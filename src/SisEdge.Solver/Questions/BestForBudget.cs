using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Questions;

/// <summary>The safest plant that a budget buys: the lowest worst ratio, and among those the cheapest.</summary>
internal static class BestForBudget
{
    /// <summary>What safety costs is half of the answer, so it gets the effort of this many brief probes.</summary>
    private const int ProbesForSafety = 8;

    public static Solution Find(CheckedSearch search, double budget, int[]? standing, Action<SolveProgress>? progress)
    {
        var problem = search.Problem;
        var scale = new RatioScale(problem);
        var safe = search
            .Within(ProbesForSafety * search.Briefly.MaxEffort)
            .AskKeepingHint(new Query(problem.Targets) { Hint = standing, Progress = progress });
        var affordable =
            safe.Chosen is not null && Costs.AtMost(problem.CostOf(safe.Chosen), budget) ? safe.Chosen : null;
        var noneIsSafe = affordable is null && (safe.Proved || !Costs.AtMost(safe.LowerBound, budget));

        var lowest = LowestRatio.Find(
            search,
            scale,
            affordable ?? [],
            Math.Max(scale.Floor(), noneIsSafe ? 1 : 0),
            budget
        );
        if (!noneIsSafe && lowest.Proved && !problem.Accepts(lowest.Chosen, problem.Targets))
        {
            // The lowest ratio is only proved to within the tolerance, and the target may lie in between.
            var verdict = search.Ask(new Query(problem.Targets) { MaxCost = budget, AnyWillDo = true });
            (lowest, noneIsSafe) = (
                lowest with
                {
                    Chosen = verdict.Chosen ?? lowest.Chosen,
                },
                verdict is { Chosen: null, Proved: true }
            );
        }

        var cheapest = search.Cheapest(scale.Limits(scale.WorstOf(lowest.Chosen)), lowest.Chosen, standing);
        var status = problem.Accepts(cheapest.Chosen, problem.Targets)
            ? (lowest.Proved && cheapest.Proved ? SolveStatus.Optimal : SolveStatus.Feasible)
            : (noneIsSafe ? SolveStatus.Infeasible : SolveStatus.Unknown);
        return new Solution(status, cheapest.Chosen, problem.CostOf(cheapest.Chosen), safe.LowerBound);
    }
}

namespace SisEdge.Core.Optimization.Questions;

/// <summary>The safest plant that a budget buys: the lowest worst ratio, and among those the cheapest.</summary>
internal static class BestForBudget
{
    public static Solution Find(Inquiry inquiry, double budget, int[]? standing, Action<SolveProgress>? progress)
    {
        var problem = inquiry.Problem;
        var scale = new RatioScale(problem);
        var safe = inquiry.AskKeepingHint(
            new Query(problem.Targets) { MaxCost = budget, AnyWillDo = true, Hint = standing, Progress = progress });
        var noneIsSafe = safe is { Chosen: null, Proved: true };

        var floor = Math.Max(scale.Floor(), noneIsSafe ? 1 : 0);
        var lowest = LowestRatio.Find(inquiry, scale, safe.Chosen ?? [], floor, budget);
        var cheapest = inquiry.Cheapest(scale.Limits(scale.WorstOf(lowest.Chosen)), lowest.Chosen, standing);

        var status = problem.Accepts(cheapest.Chosen, problem.Targets)
            ? (lowest.Proved && cheapest.Proved ? SolveStatus.Optimal : SolveStatus.Feasible)
            : (noneIsSafe ? SolveStatus.Infeasible : SolveStatus.Unknown);
        return new Solution(status, cheapest.Chosen, problem.CostOf(cheapest.Chosen), safe.LowerBound);
    }
}

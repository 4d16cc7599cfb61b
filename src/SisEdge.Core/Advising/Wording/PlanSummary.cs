using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>
/// The engineer's steps as one clause. Purchases alone are told with their price; any other plan tells itself.
/// </summary>
internal static class PlanSummary
{
    private const int MostNamed = 5;

    /// <summary>Null if there is nothing to change.</summary>
    public static string? Of(Advice advice, string? currency)
    {
        if (advice.Plan is not { } plan)
        {
            // These purchases count on nothing being restored, so they are lasting advice only if nothing is out.
            var over = advice.Hazards.Where(hazard => !Tolerance.Meets(hazard.Advised, hazard.Target));
            var missed = over.Select(hazard => hazard.Id).ToList();
            return advice.Unavailable.Count > 0
                ? null
                : Outcome(advice.Status, Purchases(advice.Add, advice.Cost, currency), missed, advice.Budget);
        }

        if (!IsPurchasesAlone(plan))
        {
            return char.ToLowerInvariant(plan.Summary[0]) + plan.Summary[1..].TrimEnd('.');
        }

        var left = plan.Hazards.Where(hazard => !Tolerance.Meets(hazard.After, hazard.Target));
        var purchases = Purchases(plan.Add, plan.Cost, currency);
        return Outcome(plan.Status, purchases, [.. left.Select(hazard => hazard.Id)], advice.Budget);
    }

    private static bool IsPurchasesAlone(Plan plan) =>
        plan is { Intervals.Count: 0, ShorterIntervals.Count: 0, TestCost: 0, TripCost: 0 }
        && (plan.Margin is null || plan is { Add.Count: 0, Status: SolveStatus.Optimal or SolveStatus.Feasible });

    private static string? Purchases(IReadOnlyList<string> add, double cost, string? currency) =>
        add.Count == 0 ? null : $"add {Figures.List(add)} {Figures.At(cost, currency)}";

    private static string? Outcome(SolveStatus status, string? action, List<string> missed, double? budget) =>
        status switch
        {
            SolveStatus.Infeasible => $"no set of measures {(budget is null ? "" : "within the budget ")}"
                + $"brings {Figures.List(missed, MostNamed)} under target"
                + (action is null ? "" : $"; the best that can be done is to {action}"),
            SolveStatus.Unknown when missed.Count > 0 =>
                $"over target: {Figures.List(missed, MostNamed)}; no safe set has been found so far",
            _ => action,
        };
}

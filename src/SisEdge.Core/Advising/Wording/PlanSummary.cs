using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>The engineer's steps as one clause.</summary>
internal static class PlanSummary
{
    private const int MostNamed = 5;
    private const int MostIntervals = 3;

    /// <summary>Null if there is nothing to change.</summary>
    public static string? Of(Advice advice, string? currency)
    {
        if (advice.Plan is { } plan)
        {
            var missed = plan.Hazards.Where(hazard => !Tolerance.Meets(hazard.After, hazard.Target));
            var action = Action(plan.Add, plan.Intervals, plan.Cost, currency);
            return Outcome(plan.Status, action, [.. missed.Select(hazard => hazard.Id)], advice.Budget);
        }

        // Without a plan, the purchases count on nothing being restored, so they are no lasting advice.
        if (advice.Unavailable.Count > 0)
        {
            return null;
        }

        var over = advice.Hazards.Where(hazard => !Tolerance.Meets(hazard.Advised, hazard.Target));
        var purchases = Action(advice.Add, [], advice.Cost, currency);
        return Outcome(advice.Status, purchases, [.. over.Select(hazard => hazard.Id)], advice.Budget);
    }

    /// <summary>As "every 6 months instead of every year".</summary>
    public static string Change(IntervalChange interval) =>
        $"{Figures.Every(interval.ToHours)} instead of {Figures.Every(interval.FromHours)}";

    private static string? Outcome(SolveStatus status, string? action, string[] missed, double? budget)
    {
        var best = action is null ? "" : $"; the best that can be done is to {action}";
        var sets = budget is null ? "no set of measures" : "no set of measures within the budget";
        return status switch
        {
            SolveStatus.Infeasible when missed.Length == 0 => $"{sets} keeps the margin below every target{best}",
            SolveStatus.Infeasible => $"{sets} brings {Figures.List(missed, MostNamed)} under target{best}",
            SolveStatus.Unknown when missed.Length > 0 =>
                $"over target: {Figures.List(missed, MostNamed)}; no safe set has been found so far",
            _ => action,
        };
    }

    private static string? Action(
        IReadOnlyList<string> add,
        IReadOnlyList<IntervalChange> intervals,
        double cost,
        string? currency
    )
    {
        var purchases = add.Count == 0 ? null : $"add {Figures.List(add)}";
        if (intervals.Count == 0 && (purchases is null || cost >= 0))
        {
            return purchases is null ? null : $"{purchases} {Figures.At(cost, currency)}";
        }

        string?[] steps = [purchases, Tests(intervals)];
        var price = cost < 0 ? $"saving {Figures.Cost(-cost, currency)}" : Figures.At(cost, currency);
        return $"{string.Join(", and ", steps.OfType<string>())}, {price}";
    }

    private static string? Tests(IReadOnlyList<IntervalChange> intervals)
    {
        if (intervals.Count == 0)
        {
            return null;
        }

        if (intervals.Count <= MostIntervals)
        {
            return $"test {Figures.List([.. intervals.Select(interval => $"{interval.Id} {Change(interval)}")])}";
        }

        var shorter = intervals.Count(interval => interval.ToHours < interval.FromHours);
        var longer = intervals.Count - shorter;
        return (shorter, longer) switch
        {
            (0, _) => $"lengthen {Figures.Count(longer, "test interval")}",
            (_, 0) => $"shorten {Figures.Count(shorter, "test interval")}",
            _ => $"shorten {Figures.Count(shorter, "test interval")} and lengthen {longer}",
        };
    }
}

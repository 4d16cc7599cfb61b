using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Planning;

/// <summary>A plan in words.</summary>
internal static class PlanWording
{
    private const int MostNamed = 5;

    public static string Summary(Plan plan, double? budget, string? currency)
    {
        var steps = Steps(plan);
        var action = string.Join(", and ", steps);
        var missed = Figures.List([.. Missed(plan).Select(hazard => hazard.Id)], MostNamed);
        var aim = plan.Margin is { } margin ? $"{Figures.Percent(margin)} under target" : "under target";
        var span = plan.HorizonHours is { } horizon ? $" over {Figures.Hours(horizon)}" : "";
        var money = $"which {(plan.Cost < 0 ? "saves" : "costs")} {Cost(Math.Abs(plan.Cost), currency)}{span}";
        var instead = plan is { Add.Count: 1, ShorterIntervals: [var shorter] }
            ? $"; or test {shorter.Id} {Figures.Every(shorter.ToHours)} instead"
            : "";
        var text = plan.Status switch
        {
            SolveStatus.Infeasible => $"no plan {(budget is null ? "" : "within the budget ")}brings {missed} {aim}"
                + (steps.Count > 0 ? $"; the closest is to {action}, {money}" : ""),
            SolveStatus.Unknown => $"no plan that brings every hazard {aim} has been found so far",
            _ when steps.Count > 0 => $"{action}, {money}{instead}",
            _ => "no lasting change is needed",
        };
        return $"{char.ToUpperInvariant(text[0])}{text[1..]}.";
    }

    public static List<string> Reasons(Plan plan, string? currency)
    {
        List<string> reasons = [.. plan.ShorterIntervals.Take(MostNamed).Select(Sentence)];
        if (plan.Margin is { } margin)
        {
            reasons.Add($"The plan aims {Figures.Percent(margin)} below each target");
        }

        if (plan.EvidenceSaving is { } saving and not 0)
        {
            reasons.Add(
                $"Evidence makes the plan {Cost(Math.Abs(saving), currency)} {(saving > 0 ? "cheaper" : "dearer")} "
                    + "than the cheapest one at the design rates"
            );
        }

        reasons.AddRange(plan.Evidence.Take(MostNamed).Select(Sentence));
        reasons.AddRange(
            plan.Purchases.Where(purchase => purchase.LeadTimeHours > 0)
                .Take(MostNamed)
                .Select(purchase =>
                    $"{purchase.Id} takes {Figures.Hours(purchase.LeadTimeHours!.Value)} to put in place, "
                    + "and earns no credit "
                    + "until then: the steps for now cover the gap"
                )
        );
        if (plan.Rejected.Count > 0)
        {
            var rejected = Figures.List([.. plan.Rejected.Select(Name)], MostNamed);
            reasons.Add(
                $"Rejected, and left out of the plan: {rejected}"
                    + plan.RejectionCost switch
                    {
                        null => "",
                        0 => "; that costs nothing",
                        { } cost => $"; that costs {Cost(cost, currency)}",
                    }
            );
        }

        return reasons;
    }

    public static string Sentence(ShorterInterval shorter) =>
        $"Testing {shorter.Id} {Figures.Every(shorter.ToHours)}, a shorter interval than "
        + $"{Figures.Every(shorter.FromHours)}, would do instead of adding {shorter.InsteadOf}";

    private static string Sentence(PlanEvidence evidence) =>
        $"{evidence.Id}: {Figures.Seen((long)evidence.Failures, "failure", evidence.Hours)} "
        + $"{(evidence.Used < evidence.Design ? "lowered" : "raised")} its rate from "
        + $"{Figures.PerYear(evidence.Design)} to {Figures.PerYear(evidence.Used)}, which bears on "
        + Figures.List(evidence.Steps, MostNamed);

    private static string Name(RejectedStep step) =>
        step.Hours is { } hours ? $"{step.Id} {Figures.Every(hours)}" : step.Id;

    private static string Cost(double cost, string? currency) =>
        Figures.Cost(Math.Round(cost, cost < 100 ? 2 : 0), currency);

    private static IEnumerable<PlannedHazard> Missed(Plan plan) =>
        plan.Hazards.Where(hazard => !Tolerance.Meets(hazard.After, hazard.Aim));

    private static List<string> Steps(Plan plan)
    {
        List<string> steps = plan.Add.Count > 0 ? [$"add {Figures.List(plan.Add, MostNamed)}"] : [];
        foreach (
            var changes in plan
                .Intervals.GroupBy(change => change.ToHours < change.FromHours)
                .OrderBy(same => !same.Key)
        )
        {
            var how = changes.Key ? "more often" : "less often";
            steps.Add(
                changes.ToList() is [var only]
                    ? $"test {only.Id} {how}, {Figures.Every(only.ToHours)}"
                    : $"test {Figures.List([.. changes.Select(change => change.Id)], MostNamed)} {how}"
            );
        }

        return steps;
    }
}

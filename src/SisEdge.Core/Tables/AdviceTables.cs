using SisEdge.Core.Advising;
using SisEdge.Core.Planning;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>The steps for now, the plan, and what more or less money would buy.</summary>
public static class AdviceTables
{
    private const int MostIds = 8;

    public static Table<WordedStep> NowSteps(PlantIndex index, NowAdvice now)
    {
        var costs = now
            .Steps.Concat(now.InForce)
            .Concat(now.NoLongerNeeded)
            .ToLookup(step => step.Id, step => step.CostPerDay);
        var unit = $"{index.Plant.Currency} a day".Trim();
        return Steps("Now", index, AdviceWording.NowSteps(index.Plant, now), costs, unit);
    }

    public static Table<WordedStep> PlanSteps(PlantIndex index, Advice advice)
    {
        var costs = (advice.Plan?.Purchases ?? [])
            .Select(purchase => (purchase.Id, purchase.Cost))
            .Concat((advice.Plan?.Intervals ?? []).Select(change => (change.Id, change.Cost)))
            .ToLookup(step => step.Id, step => (double?)step.Cost);
        return Steps("Plan", index, AdviceWording.PlanSteps(index.Plant, advice), costs, index.Plant.Currency)
            .Text("Area", step => index.AreasOf(index.Find(step.Id)));
    }

    /// <summary>
    /// Each hazard with all that is out restored, before and after the plan. Those that move come first.
    /// </summary>
    public static Table<PlannedHazard> BeforeAndAfter(PlantIndex index, Plan plan, bool onlyChanged = false) =>
        Table
            .Of(
                "Before and after the plan",
                plan.Hazards.Where(hazard => index.Plant.Hazards.Find(hazard.Id) is not null)
                    .Where(hazard => !onlyChanged || Moves(hazard))
                    .OrderByDescending(Moves)
                    .ThenByDescending(hazard => hazard.Before / hazard.Target)
            )
            .Link("Hazard", hazard => index.Plant.Hazards[hazard.Id])
            .Text("Area", hazard => index.Plant.Hazards[hazard.Id].Area)
            .Number("Target /y", hazard => hazard.Target)
            .Number("Aim /y", hazard => MeasureTables.IfOther(hazard.Aim, hazard.Target))
            .Figure("Before /y", hazard => Cell.Judged(hazard.Before, hazard.Target))
            .Figure("After /y", hazard => Cell.Judged(hazard.After, hazard.Target));

    /// <summary>What the plan costs or saves, what evidence did to that, and what the rejections cost.</summary>
    public static IReadOnlyList<(string Label, Cell Value)> PlanFigures(PlantIndex index, Plan plan)
    {
        var over = plan.HorizonHours is { } hours ? $" over {Figures.Hours(hours)}" : "";
        var hasSteps = plan.Add.Count + plan.Intervals.Count > 0;
        (string Label, double? Cost)[] all =
        [
            (plan.Saving > 0 ? $"Saving{over}" : $"Cost{over}", hasSteps ? Math.Abs(plan.Cost) : null),
            ("Saving earned by the evidence", plan.EvidenceSaving > 0 ? plan.EvidenceSaving : null),
            ("Cost added by the evidence", plan.EvidenceSaving < 0 ? -plan.EvidenceSaving : null),
            ("Cost of the rejections", plan.RejectionCost),
        ];
        return
        [
            .. from figure in all
            where figure.Cost is not null
            select (figure.Label, Cell.Figure(figure.Cost, cost => Figures.Cost(cost, index.Plant.Currency))),
        ];
    }

    /// <summary>What the plan's cost is made of, as changes over the horizon.</summary>
    public static Table<(string Item, double Cost)> PlanCosts(PlantIndex index, Plan plan)
    {
        (string Item, double Cost)[] items =
        [
            ("Purchases and their upkeep", plan.PurchaseCost),
            ("Proof tests", plan.TestCost),
            ("Spurious trips", plan.TripCost),
        ];
        (string Item, double Cost)[] changed = [.. items.Where(item => item.Cost != 0)];
        return Table
            .Of("Cost of the plan", changed.Length > 1 ? [.. changed, (Item: "In all", plan.Cost)] : changed)
            .Text("Item", item => item.Item)
            .Cost("Change", index.Plant.Currency, item => item.Cost);
    }

    public static Table<PlanEvidence> Evidence(PlantIndex index, Plan plan) =>
        Table
            .Of("Evidence behind the plan", plan.Evidence)
            .Column("Rate of", rate => index.Link(rate.Id))
            .Hours("Observed", rate => rate.Hours)
            .Number("Failures", rate => rate.Failures)
            .Number("Design /y", rate => rate.Design)
            .Number("Used /y", rate => rate.Used)
            .Prose("Bears on", rate => Figures.List(rate.Steps, MostIds));

    public static Table<RejectedStep> Rejected(PlantIndex index, Plan plan) =>
        Table
            .Of("Rejected steps", plan.Rejected)
            .Column("Rejected", step => index.Link(step.Id))
            .Hours("Interval", step => step.Hours)
            .Text("By", step => step.By)
            .Text("Why", step => step.Why);

    /// <summary>Each step says what it has that the one before did not, and what it does without.</summary>
    public static Table<FrontierStep> Frontier(string? currency, Frontier frontier) =>
        Table
            .Of("Cost against risk", frontier.Steps)
            .Figure("Cost", step => Cell.Figure(step.Cost, cost => Figures.Cost(cost)), currency)
            .Figure("Worst ratio", step => Cell.Judged(step.WorstRatio, 1))
            .Prose("Hazard", step => step.WorstHazard)
            .Column("Buys", step => Cell.Ids(step.Buys))
            .Column("Intervals", step => Cell.Ids([.. (step.Intervals ?? []).Select(Changed)]))
            .Column("Drops", step => Cell.Ids(step.Drops))
            .Text("Note", step => step.Proved ? null : "not proved");

    /// <summary>As "F3/valve every 6 months".</summary>
    public static string Changed(IntervalChange interval) => $"{interval.Id} {Figures.Every(interval.ToHours)}";

    private static Table<WordedStep> Steps(
        string title,
        PlantIndex index,
        IEnumerable<WordedStep> steps,
        ILookup<string, double?> costs,
        string? unit
    ) =>
        Table
            .Of(title, steps)
            .Text("Do", step => step.Verb)
            .Column("What", step => index.Link(step.Id))
            .Figure("Cost", step => Cell.Plain(step.Cost) with { Number = costs[step.Id].FirstOrDefault() }, unit)
            .Prose("Why", step => step.Why)
            .Text("Answer", step => step.Answer);

    private static bool Moves(PlannedHazard hazard) => Figures.Number(hazard.Before) != Figures.Number(hazard.After);
}

using SisEdge.Core.Advising;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>The steps for now, the plan, and what more or less money would buy.</summary>
public static class AdviceTables
{
    private const int MostIds = 8;

    public static Table<WordedStep> NowSteps(PlantFigures figures, NowAdvice now) =>
        Steps("Steps for now", figures, AdviceWording.NowSteps(figures.Plant, now))
            .Figure(
                "Cost",
                step => Priced(step, now.Steps.FirstOrDefault(one => one.Id == step.Id)?.CostPerDay),
                PerDay(figures)
            )
            .Text("Answer", step => step.Answer);

    public static Table<WordedStep> PlanSteps(PlantFigures figures, Advice advice)
    {
        var costs = (advice.Plan?.Purchases ?? [])
            .Select(purchase => (purchase.Id, purchase.Cost))
            .Concat((advice.Plan?.Intervals ?? []).Select(change => (change.Id, change.Cost)))
            .ToLookup(step => step.Id, step => (double?)step.Cost);
        return Steps("Steps of the plan", figures, AdviceWording.PlanSteps(figures.Plant, advice))
            .Text("Area", step => figures.AreasOf(figures.Find(step.Id)))
            .Figure("Cost", step => Priced(step, costs[step.Id].FirstOrDefault()), figures.Plant.Currency)
            .Text("Answer", step => step.Answer);
    }

    /// <summary>Each hazard with all that is out restored, before and after the plan. Those that move come first.</summary>
    public static Table<PlannedHazard> BeforeAndAfter(PlantFigures figures, Plan plan, bool onlyChanged = false) =>
        Table
            .Of(
                "Before and after the plan",
                plan.Hazards.Where(hazard => figures.Plant.Hazards.Find(hazard.Id) is not null)
                    .Where(hazard => !onlyChanged || Moves(hazard))
                    .OrderByDescending(Moves)
                    .ThenByDescending(hazard => hazard.Before / hazard.Target)
            )
            .Link("Hazard", hazard => figures.Plant.Hazards[hazard.Id])
            .Text("Area", hazard => figures.Plant.Hazards[hazard.Id].Area)
            .Number("Target /y", hazard => hazard.Target)
            .Number("Aim /y", hazard => MeasureTables.IfOther(hazard.Aim, hazard.Target))
            .Figure("Before /y", hazard => Against(hazard.Before, hazard.Target))
            .Figure("After /y", hazard => Against(hazard.After, hazard.Target));

    /// <summary>What the plan costs or saves, what evidence did to that, and what the rejections cost.</summary>
    public static IReadOnlyList<(string Label, Cell Value)> PlanFigures(PlantFigures figures, Plan plan)
    {
        var over = plan.HorizonHours is { } hours ? $" over {Figures.Hours(hours)}" : "";
        var hasSteps = plan.Add.Count + plan.Intervals.Count > 0;
        (string Label, double? Cost)[] all =
        [
            (plan.Saving > 0 ? $"Saving{over}" : $"Cost{over}", hasSteps ? Math.Abs(plan.Cost) : null),
            ("Earned by the evidence", plan.EvidenceSaving > 0 ? plan.EvidenceSaving : null),
            ("Added by the evidence", plan.EvidenceSaving < 0 ? -plan.EvidenceSaving : null),
            ("Cost of the rejections", plan.RejectionCost),
        ];
        return
        [
            .. from figure in all
            where figure.Cost is not null
            select (figure.Label, Cell.Figure(figure.Cost, cost => Figures.Cost(cost, figures.Plant.Currency))),
        ];
    }

    /// <summary>What the plan's cost is made of, as changes over the horizon.</summary>
    public static Table<(string Item, double Cost)> PlanCosts(PlantFigures figures, Plan plan)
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
            .Cost("Change", figures.Plant.Currency, item => item.Cost);
    }

    public static Table<PlanEvidence> Evidence(PlantFigures figures, Plan plan) =>
        Table
            .Of("Evidence behind the plan", plan.Evidence)
            .Column("Rate of", rate => figures.Link(rate.Id))
            .Hours("Observed", rate => rate.Hours)
            .Number("Failures", rate => rate.Failures)
            .Number("Design /y", rate => rate.Design)
            .Number("Used /y", rate => rate.Used)
            .Prose("Bears on", rate => Figures.List(rate.Steps, MostIds));

    public static Table<RejectedStep> Rejected(PlantFigures figures, Plan plan) =>
        Table
            .Of("Rejected steps", plan.Rejected)
            .Column("Rejected", step => figures.Link(step.Id))
            .Hours("Interval", step => step.Hours)
            .Text("By", step => step.By)
            .Text("Why", step => step.Why);

    public static Table<FrontierStep> Frontier(string? currency, Frontier frontier) =>
        Table
            .Of("Cost against risk", frontier.Steps)
            .Cost("Cost", currency, step => step.Cost)
            .Prose("Measures", step => Figures.List(step.Add, MostIds))
            .Prose("Worst hazard", step => step.WorstHazard)
            .Figure("Times target", step => Cell.Beside(step.WorstRatio, 1))
            .Text("Safe", step => Tolerance.Meets(step.WorstRatio, 1) ? "yes" : "no")
            .Text("Proved", step => step.Proved ? "yes" : "no");

    /// <summary>A frequency, marked if it is over its target.</summary>
    public static Cell Against(double frequency, double target) =>
        Cell.Beside(frequency, target).And(Tolerance.Meets(frequency, target) ? null : Marks.Of(Verdicts.Verdict.Over));

    private static Table<WordedStep> Steps(string title, PlantFigures figures, IEnumerable<WordedStep> steps) =>
        Table
            .Of(title, steps)
            .Text("Do", step => char.ToUpperInvariant(step.Verb[0]) + step.Verb[1..])
            .Column("What", step => figures.Link(step.Id))
            .Prose("Why", step => step.Why);

    private static bool Moves(PlannedHazard hazard) => Figures.Number(hazard.Before) != Figures.Number(hazard.After);

    private static Cell Priced(WordedStep step, double? cost) => Cell.Plain(step.Cost) with { Number = cost };

    private static string PerDay(PlantFigures figures) => $"{figures.Plant.Currency} a day".Trim();
}

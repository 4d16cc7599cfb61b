using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>One step of the advice in words, ready to be laid out as a row.</summary>
/// <param name="Verb">In lower case, as "restore" or "add".</param>
/// <param name="Id">What an answer to the step names, as "TRIP", "S2:redundant" or "F3/valve".</param>
/// <param name="Cost">With its currency, as "800 EUR a day".</param>
/// <param name="Answer">As "deferred until 2030-01-31 by jo: no parts".</param>
public sealed record WordedStep(string Verb, string Id, string? Name, string? Why, string? Cost, string? Answer);

/// <summary>The advice in words. The terminal, the dashboard and the report only lay these out.</summary>
public static class AdviceWording
{
    private const int MostNamed = 5;

    /// <summary>The operator's steps, the most urgent first, and then what can be lifted.</summary>
    public static IReadOnlyList<WordedStep> NowSteps(Plant plant, NowAdvice now) =>
        [
            .. now.Steps.Select(step => Worded(plant, step, Verb(step.Do))),
            .. now.InForce.Select(step => Worded(plant, step, step.Do == StepKind.Stop ? "keep stopped" : "keep")),
            .. now.NoLongerNeeded.Select(step => Worded(plant, step, step.Do == StepKind.Stop ? "restart" : "lift")),
        ];

    /// <summary>
    /// Sentences to go with the operator's steps: whether they are enough, and how much time there is.
    /// </summary>
    public static IReadOnlyList<string> NowNotes(Plant plant, NowAdvice now)
    {
        if (now.Steps.Count + now.InForce.Count == 0)
        {
            return now.Enough ? [] : [$"Nothing that can be done at once brings {StillOver(now)} under target."];
        }

        List<string> notes = [];
        var covers = now.Steps.Any(step => step.Do != StepKind.Restore);
        if (!now.Enough)
        {
            var restores = now.Steps.Any(step => step.Do == StepKind.Restore);
            var nothing = restores ? "Short of restoring, nothing" : "Nothing";
            notes.Add($"{nothing} that can be done at once brings {StillOver(now)} under target.");
        }
        else if (covers)
        {
            var cost = now.CostPerDay > 0 ? $", at {Figures.CostPerDay(now.CostPerDay, plant.Currency)}" : "";
            notes.Add($"These steps bring every hazard under target{cost}.");
        }

        if (TimeAllowed(now) is { } time)
        {
            notes.Add(time);
        }

        return notes;
    }

    /// <summary>How long things may stay as they are, as a sentence. Null if nothing limits it.</summary>
    public static string? TimeAllowed(NowAdvice now)
    {
        var byBypass = now.Bypasses.Any(bypass => bypass.Id == now.LimitedBy && bypass.LimitedBy == bypass.Id);
        return now.AllowedHours switch
        {
            _ when now.Pressing is { } cause && now.Steps.Any(step => step.Do == StepKind.Restore) =>
                $"Do not wait: {cause.Id} is under way without {Figures.List(cause.Out, MostNamed)}.",
            null => null,
            <= 0 when byBypass => $"No time is left: {now.LimitedBy} has been bypassed for as long as it may be.",
            <= 0 => $"No time is left: the average of {now.LimitedBy} across the past year is over its target.",
            { } hours => $"Things may stay as they are for {Figures.Hours(hours)}, until "
                + (
                    byBypass
                        ? $"{now.LimitedBy} has been bypassed for as long as it may be."
                        : $"the average of {now.LimitedBy} across the past year reaches its target."
                ),
        };
    }

    /// <summary>The engineer's steps: purchases, the dearest first, and then test intervals.</summary>
    public static IReadOnlyList<WordedStep> PlanSteps(Plant plant, Advice advice) =>
        [
            .. Purchases(plant, advice)
                .OrderByDescending(purchase => purchase.Cost)
                .Select(purchase => Worded(plant, advice, purchase)),
            .. (advice.Plan?.Intervals ?? [])
                .OrderBy(interval => interval.ToHours > interval.FromHours)
                .Select(interval => Worded(plant, interval)),
        ];

    /// <summary>
    /// Why the advice is as it is: how the plant differs from its design, and what the plan rests on.
    /// </summary>
    public static IReadOnlyList<string> Reasons(Advice advice) =>
        [.. advice.Reasons.Concat(advice.Plan?.Reasons ?? []).Select(reason => reason.TrimEnd('.')).Distinct()];

    /// <summary>What following the plan costs, as "25 EUR to add, 235 EUR in all".</summary>
    public static string Costs(Plant plant, Advice advice)
    {
        string Money(double cost) => Figures.Cost(cost, plant.Currency);
        var horizon = plant.Horizon is { Ticks: > 0 } span ? Figures.Hours(span.TotalHours) : null;
        if (advice.Plan is not { } plan || (plan.Cost == advice.Cost && plan.Add.SequenceEqual(advice.Add)))
        {
            return $"{Money(advice.Cost)} to add, {Money(advice.TotalCost)} in all"
                + (horizon is null ? "" : $", with {horizon} of upkeep");
        }

        string? Part(double cost, string what) =>
            cost == 0 ? null : $"{Money(Math.Abs(cost))} {(cost < 0 ? "less" : "more")} on {what}";
        string?[] parts =
        [
            $"{Money(plan.PurchaseCost)} to add",
            Part(plan.TestCost, "tests"),
            Part(plan.TripCost, "spurious trips"),
        ];
        return string.Join(", ", parts.OfType<string>()) + (horizon is null ? "" : $", over {horizon}");
    }

    /// <summary>What the search has proved, as "optimal (safe, and proved the cheapest)".</summary>
    public static string Proof(Advice advice, string? currency) =>
        advice.Plan is { } plan
            ? Proof(plan.Status, plan.Cost, plan.LowerBound, advice.Budget, currency)
            : Proof(advice.Status, advice.Cost, advice.LowerBound, advice.Budget, currency);

    private static string Proof(SolveStatus status, double cost, double bound, double? limit, string? currency) =>
        (status, limit) switch
        {
            (SolveStatus.Optimal, null) => "optimal (safe, and proved the cheapest)",
            (SolveStatus.Optimal, { } budget) =>
                $"optimal (safe, and proved the safest for {Figures.Cost(budget, currency)})",
            (SolveStatus.Feasible, null) when bound > 0 => "feasible (safe, not proved the cheapest; "
                + $"at most {Figures.Percent((cost - bound) / bound)} "
                + $"above the bound of {Figures.Cost(bound, currency)})",
            (SolveStatus.Feasible, null) => "feasible (safe, not proved the cheapest)",
            (SolveStatus.Feasible, { } budget) =>
                $"feasible (safe, not proved the safest for {Figures.Cost(budget, currency)})",
            (SolveStatus.Infeasible, null) => "infeasible (proved that no set of measures is safe)",
            (SolveStatus.Infeasible, { } budget) =>
                $"infeasible (proved that no safe set costs {Figures.Cost(budget, currency)} or less)",
            _ => "unknown (no safe set was found, and no proof that there is none)",
        };

    /// <summary>As "deferred until 2030-01-31 by jo: no parts".</summary>
    public static string Answer(GivenAnswer answer) =>
        answer.Type
        + (answer.Until is { } until ? $" until {Figures.Date(until)}" : "")
        + (answer.By is null ? "" : $" by {answer.By}")
        + (answer.Note is null ? "" : $": {answer.Note}");

    /// <summary>Those of the choices, such as "S2:redundant", that require this measure.</summary>
    internal static string[] Dependants(Plant plant, IEnumerable<string> choices, string id) =>
        [
            .. from choice in choices.Select(MeasureReference.Parse)
            let measure = plant.Measures.Find(choice.Measure)
            where measure?.IndexOfOption(choice.Option) >= 0
            let option = measure.Options[measure.IndexOfOption(choice.Option)]
            where measure.Requires.Concat(option.Requires).Any(needed => needed.Measure == id)
            select measure.Id,
        ];

    internal static string Verb(StepKind kind) =>
        kind switch
        {
            StepKind.Restore => "restore",
            StepKind.Test => "test",
            StepKind.Apply => "apply",
            _ => "stop",
        };

    private static string StillOver(NowAdvice now) => Figures.List(now.StillOver, MostNamed);

    private static WordedStep Worded(Plant plant, NowStep step, string verb) =>
        new(
            verb,
            step.Id,
            step.Do == StepKind.Stop ? plant.Equipment.Find(step.Id)?.Name : NameOf(plant, step.Id),
            step.Why,
            step.CostPerDay is { } cost ? Figures.CostPerDay(cost, plant.Currency) : null,
            step.Answer is null ? null : Answer(step.Answer)
        );

    /// <summary>Advice without a plan has only its released list of purchases.</summary>
    private static IEnumerable<PlannedPurchase> Purchases(Plant plant, Advice advice)
    {
        if (advice.Plan is { } plan)
        {
            return plan.Purchases;
        }

        var needs = advice.Needs.ToLookup(need => need.Measure, need => need.Hazards);
        return (
            from id in advice.Add
            let choice = MeasureReference.Parse(id)
            let measure = plant.Measures.Find(choice.Measure)
            where measure?.IndexOfOption(choice.Option) >= 0
            let price = measure.Options[measure.IndexOfOption(choice.Option)].Price(plant.Horizon)
            select new PlannedPurchase(id, price, needs[id].FirstOrDefault() ?? [])
        );
    }

    private static WordedStep Worded(Plant plant, Advice advice, PlannedPurchase purchase)
    {
        var planned = advice.Selected.Except(advice.Add).Concat(advice.Plan?.Add ?? advice.Add);
        var dependants =
            purchase.Hazards.Count > 0 ? [] : Dependants(plant, planned, MeasureReference.Parse(purchase.Id).Measure);
        var why =
            purchase.Hazards.Count > 0 ? $"for {Figures.List(purchase.Hazards, MostNamed)}"
            : dependants.Length > 0 ? $"required by {Figures.List(dependants, MostNamed)}"
            : "part of the best set";
        return new(
            "add",
            purchase.Id,
            NameOf(plant, MeasureReference.Parse(purchase.Id).Measure),
            why + (purchase.LeadTimeHours is > 0 and var lead ? $"; takes {Figures.Hours(lead)}" : ""),
            Price(purchase.Cost, plant),
            Answer(purchase.Answer)
        );
    }

    private static WordedStep Worded(Plant plant, IntervalChange interval) =>
        new(
            interval.ToHours < interval.FromHours ? "test more often" : "test less often",
            interval.Id,
            NameOf(plant, interval.Id.Split('/', ':')[0]),
            $"{Figures.Every(interval.ToHours)} instead of {Figures.Every(interval.FromHours)}",
            interval.Cost < 0 ? $"saves {Figures.Cost(-interval.Cost, plant.Currency)}" : Price(interval.Cost, plant),
            Answer(interval.Answer)
        );

    private static string? Answer(StepAnswer? answer) =>
        answer is null ? null : Answer(new GivenAnswer(answer.State, answer.By, answer.Why, answer.Until));

    // Without a currency, a bare number would not say what it is.
    private static string Price(double cost, Plant plant) =>
        (plant.Currency is null ? "costs " : "") + Figures.Cost(cost, plant.Currency);

    private static string? NameOf(Plant plant, string id) =>
        (plant.Measures.Find(id) ?? plant.Instruments.Find(id) ?? (Entry?)plant.Equipment.Find(id))?.Name;
}

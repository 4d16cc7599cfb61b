using SisEdge.Core.Optimization;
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

    /// <summary>Sentences to go with the operator's steps: whether they are enough, and how much time there is.</summary>
    public static IReadOnlyList<string> NowNotes(Plant plant, NowAdvice now)
    {
        List<string> notes = [];
        var covers = now.Steps.Any(step => step.Do != StepKind.Restore);
        var restores = now.Steps.Any(step => step.Do == StepKind.Restore);
        if (!now.Enough)
        {
            var over = $"{Figures.List(now.StillOver, MostNamed)} under target";
            notes.Add(
                restores
                    ? $"Short of restoring, nothing that can be done at once brings {over}."
                    : $"Nothing that can be done at once brings {over}."
            );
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
    public static IReadOnlyList<WordedStep> PlanSteps(Plant plant, Advice advice)
    {
        var needs = advice.Needs.ToLookup(need => need.Measure, need => need.Hazards);
        return
        [
            .. from id in advice.Add
            let choice = MeasureReference.Parse(id)
            let measure = plant.Measures.Find(choice.Measure)
            where measure?.IndexOfOption(choice.Option) >= 0
            let price = measure.Options[measure.IndexOfOption(choice.Option)].Price(plant.Horizon)
            orderby price descending
            select new WordedStep(
                "add",
                id,
                measure.Name,
                needs[id].FirstOrDefault() is { Count: > 0 } hazards ? $"for {Figures.List(hazards, MostNamed)}" : null,
                Figures.Cost(price, plant.Currency),
                null
            ),
        ];
    }

    /// <summary>What the search has proved, as "optimal (safe, and proved the cheapest)".</summary>
    public static string Proof(Advice advice, string? currency) =>
        (advice.Status, advice.Budget) switch
        {
            (SolveStatus.Optimal, null) => "optimal (safe, and proved the cheapest)",
            (SolveStatus.Optimal, { } budget) =>
                $"optimal (safe, and proved the safest for {Figures.Cost(budget, currency)})",
            (SolveStatus.Feasible, null) when advice.LowerBound > 0 => "feasible (safe, not proved the cheapest; "
                + $"at most {Figures.Percent((advice.Cost - advice.LowerBound) / advice.LowerBound)} "
                + $"above the bound of {Figures.Cost(advice.LowerBound, currency)})",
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

    internal static string Verb(StepKind kind) =>
        kind switch
        {
            StepKind.Restore => "restore",
            StepKind.Test => "test",
            StepKind.Apply => "apply",
            _ => "stop",
        };

    private static WordedStep Worded(Plant plant, NowStep step, string verb) =>
        new(
            verb,
            step.Id,
            NameOf(plant, step),
            step.Why,
            step.CostPerDay is { } cost ? Figures.CostPerDay(cost, plant.Currency) : null,
            step.Answer is null ? null : Answer(step.Answer)
        );

    private static string? NameOf(Plant plant, NowStep step) =>
        step.Do == StepKind.Stop
            ? plant.Equipment.Find(step.Id)?.Name
            : (plant.Measures.Find(step.Id) ?? (Entry?)plant.Equipment.Find(step.Id))?.Name;
}

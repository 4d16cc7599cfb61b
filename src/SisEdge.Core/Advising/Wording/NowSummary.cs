using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>The operator's steps as one clause.</summary>
internal static class NowSummary
{
    private const int MostNamed = 5;

    /// <summary>Null if the operator has nothing to do.</summary>
    public static string? Of(NowAdvice now, bool allClear, string? currency)
    {
        var restore = Clause(now.Steps, StepKind.Restore);
        var cover = Cover(now, currency);
        var main = restore is null ? cover : restore + Deadline(now) + Meanwhile(now, cover, allClear);
        if (now.NoLongerNeeded.Count == 0)
        {
            return main;
        }

        string[] spare =
        [
            .. now.NoLongerNeeded.Select(step => step.Do == StepKind.Stop ? $"the stop of {step.Id}" : step.Id),
        ];
        var lift = $"lift {Figures.List(spare, MostNamed)}, which {Is(spare.Length)} no longer needed";
        return main is null ? lift : $"{main}; {lift}";
    }

    /// <summary>
    /// The steps other than restoring, with their cost and what they leave undone. Null if there is none.
    /// </summary>
    public static string? Cover(NowAdvice now, string? currency)
    {
        string?[] clauses =
        [
            Clause(now.Steps, StepKind.Test),
            Clause(now.Steps, StepKind.Apply),
            Clause(now.Steps, StepKind.Stop),
            Kept(now.InForce),
        ];
        var steps = string.Join(", and ", clauses.OfType<string>());
        if (steps.Length == 0)
        {
            return null;
        }

        return steps
            + (now.CostPerDay > 0 ? $" {Figures.At(now.CostPerDay, currency)} a day" : "")
            + (now.Enough ? "" : $", which still leaves {Figures.List(now.StillOver, MostNamed)} over target");
    }

    private static string Meanwhile(NowAdvice now, string? cover, bool allClear) =>
        cover is not null ? $"; until then {cover}"
        : !now.Enough ? $"; until then {Figures.List(now.StillOver, MostNamed)} {Is(now.StillOver.Count)} over target"
        : allClear ? "; until then every hazard meets its target"
        : "";

    /// <summary>Rounded down coarsely, so that the summary does not change from minute to minute.</summary>
    private static string Deadline(NowAdvice now) =>
        now.AllowedHours switch
        {
            _ when now.Pressing is not null => " at once",
            null => "",
            < 1.0 / 6 => " at once",
            < 1 and var hours => $" within {Figures.Hours(Math.Floor(hours * 6) / 6)}",
            < 24 * 10 and var hours => $" within {Figures.Hours(Math.Floor(hours + 1e-9))}",
            { } hours => $" within {Figures.Hours(Math.Floor(hours / 24) * 24)}",
        };

    private static string? Clause(IReadOnlyList<NowStep> steps, StepKind kind) =>
        steps.Where(step => step.Do == kind).Select(step => step.Id).ToList() is { Count: > 0 } ids
            ? $"{AdviceWording.Verb(kind)} {Figures.List(ids, MostNamed)}"
            : null;

    private static string? Kept(IReadOnlyList<NowStep> inForce)
    {
        string[] kept = [.. inForce.Select(step => $"{step.Id} {(step.Do == StepKind.Stop ? "stopped" : "in force")}")];
        return kept.Length == 0 ? null : $"keep {Figures.List(kept, MostNamed)}";
    }

    private static string Is(int count) => count == 1 ? "is" : "are";
}

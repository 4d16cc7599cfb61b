using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Changes;

/// <summary>What an edit of the plant file changed, figure by figure, and what that does to each hazard.</summary>
/// <param name="From">The hash of the old model.</param>
/// <param name="To">The hash of the new model.</param>
/// <param name="Hazards">Every hazard of either model, those that the edit relaxed first.</param>
public sealed record ModelChange(
    string From,
    string To,
    IReadOnlyList<FigureChange> Changes,
    IReadOnlyList<HazardEffect> Hazards
)
{
    public bool Changed => From != To || Changes.Count > 0;

    /// <summary>Sets two models side by side. Each has its evidence, both under the ids of the new model.</summary>
    public static ModelChange Of(
        Plant before,
        Evidence evidenceBefore,
        Plant after,
        Evidence evidenceAfter,
        IReadOnlyList<FigureChange> changes
    )
    {
        var old = new RiskModel(before, UnderOldIds(before, after, evidenceBefore));
        return new(before.Hash, after.Hash, changes, HazardEffects.Of(old, new RiskModel(after, evidenceAfter)));
    }

    /// <summary>The changes and then their effects, a sentence each, without full stops.</summary>
    /// <param name="most">Of each of the two kinds; the rest are counted.</param>
    public IReadOnlyList<string> Sentences(int most = int.MaxValue)
    {
        if (!Changed)
        {
            return ["The model is unchanged"];
        }

        string[] figures = [.. Changes.Select(change => change.Text)];
        string[] effects = [.. Hazards.Where(hazard => hazard.Affected).Select(hazard => hazard.Text)];
        return
        [
            .. figures.Length == 0 ? ["Only the order of the entries changed"] : First(figures, most, "other change"),
            .. effects.Length == 0 ? ["No hazard is affected"] : First(effects, most, "other affected hazard"),
        ];
    }

    /// <summary>
    /// Undoes the edit's renamings, or the old model would seem to have had no failure and no bypass.
    /// </summary>
    private static Evidence UnderOldIds(Plant before, Plant after, Evidence evidence)
    {
        var renamings =
            from section in Orphans.Sections
            from entry in Orphans.Entries(after, section)
            where Orphans.Find(before, section, entry.Id) is null
            from former in entry.Was.Where(id => Orphans.Find(before, section, id) is not null).Take(1)
            select new Renaming(section, entry.Id, former);
        var counters = new LiveCounters(evidence with { LiveCounters = null });
        foreach (var renaming in renamings)
        {
            counters.Rename(renaming.Section, renaming.From, renaming.To!);
            evidence = evidence with
            {
                Tallies = renaming.Apply(evidence.Tallies),
                Counters = counters.Copy(evidence.Hours),
            };
        }

        return evidence;
    }

    private static string[] First(string[] sentences, int most, string noun) =>
        sentences.Length <= most ? sentences : [.. sentences.Take(most), Figures.Count(sentences.Length - most, noun)];
}

/// <summary>One key of the plant file that was added, removed or given another value.</summary>
/// <param name="Path">The keys that lead to it, as "hazards/fire/target".</param>
/// <param name="From">As the old file has it; null if it was added.</param>
/// <param name="To">As the new file has it; null if it was removed.</param>
public sealed record FigureChange(string Path, string? From, string? To)
{
    public string Text =>
        From is null ? $"{Path} was added: {To}"
        : To is null ? $"{Path} was removed: it was {From}"
        : $"{Path} changed from {From} to {To}";
}

/// <summary>
/// A hazard under both models. Frequencies are per year, and null where a model does not have the hazard.
/// </summary>
public sealed record HazardEffect(string Id, double? TargetBefore, double? TargetAfter, double? Before, double? After)
{
    /// <summary>Its id in the old model, if that was another.</summary>
    public string? Was { get; init; }

    /// <summary>The edit raised its target, took it from over to met, or removed it while it was over.</summary>
    public bool Relaxed { get; init; }

    /// <summary>The edit took it from over to met, or would have with its target left alone.</summary>
    public bool MetByEdit { get; init; }

    public bool Affected => Relaxed || Was is not null || !Same(TargetBefore, TargetAfter) || !Same(Before, After);

    public string Text =>
        (Before, After) switch
        {
            (null, _) => $"{Id} is a new hazard, at {Standing(After, TargetAfter)}",
            (_, null) => $"{Id} is no longer a hazard; it was at {Standing(Before, TargetBefore)}",
            _ when !Affected => $"{Id} stays at {Standing(After, TargetAfter)}",
            _ => $"{Id}{(Was is null ? "" : $", which was {Was},")} goes from {Standing(Before, TargetBefore)} "
                + $"to {Standing(After, TargetAfter)}",
        };

    private static bool Same(double? one, double? other) =>
        one is { } a && other is { } b && Tolerance.Meets(a, b) && Tolerance.Meets(b, a);

    private static string Standing(double? frequency, double? limit)
    {
        var value = frequency.GetValueOrDefault();
        var target = limit.GetValueOrDefault();
        return $"{Figures.Beside(value, target)}/y "
            + $"({(Tolerance.Meets(value, target) ? "within" : "over")} a target of {Figures.Beside(target, value)}/y)";
    }
}

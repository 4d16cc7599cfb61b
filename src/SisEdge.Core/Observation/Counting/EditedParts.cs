namespace SisEdge.Core.Observation.Counting;

/// <summary>
/// A subsystem that a measure did not have at its last trial has been added or renamed since. Its hours begin at that
/// trial, or its first test would close years that it never ran, or that were closed under another id.
/// </summary>
internal static class EditedParts
{
    public static MeasureTally Follow(MeasureTally tally, PlantEvent item)
    {
        if (PartsAt(item) is not { } present)
        {
            return tally;
        }

        var last = tally.LastTrial ?? new(item.Hours, present);
        var parts = tally.Parts;
        foreach (var id in present.Except(last.Ids))
        {
            var part = parts.GetValueOrDefault(id) ?? new();
            parts = parts.SetItem(id, part with { ClosedAt = Tally.Latest(part.ClosedAt, last.At) });
        }

        return tally with
        {
            Parts = parts,
            LastTrial = new(item.Hours, present),
        };
    }

    /// <summary>Null if the event does not show them. One of the first release does only if it covers them all.</summary>
    private static IReadOnlyList<string>? PartsAt(PlantEvent item) =>
        item switch
        {
            _ when !EventTypes.IsTrial(item.Type) => null,
            { Findings: null } => [],
            { UntaggedParts: { } stated } => stated,
            { Parts: null, Type: not EventTypes.Demand } => [.. item.Findings.Select(finding => finding.Part)],
            _ => null,
        };
}

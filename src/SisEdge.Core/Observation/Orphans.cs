using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>An id that the ledger has bad news about, and the plant no longer has.</summary>
/// <param name="Carries">That news, such as "a standing bypass and 2 failed demands".</param>
public sealed record Orphan(PlantSection Section, string Id, string Carries)
{
    /// <summary>A whole sentence, with the two ways out.</summary>
    public string Text =>
        $"The ledger has {Carries} for {Orphans.Noun(Section)} {Id}, which the plant no longer has. "
        + $"If it was renamed, give its successor 'was: {Id}'; if it is gone, record it as retired.";
}

/// <summary>Finds evidence that an edit of the plant file has left behind.</summary>
public static class Orphans
{
    /// <summary>The sections whose entries have evidence.</summary>
    internal static IReadOnlyList<PlantSection> Sections { get; } =
    [
        PlantSection.Measure,
        PlantSection.Instrument,
        PlantSection.Equipment,
        PlantSection.Cause,
        PlantSection.DeviceType,
    ];

    /// <summary>The orphans that carry a failure, a bypass or counted failures, by section and id.</summary>
    public static IReadOnlyList<Orphan> Of(Plant plant, Evidence evidence) =>
        [
            .. from section in Sections
            from id in IdsIn(evidence.Tallies, section)
                .Where(id => Find(plant, section, id) is null)
                .Order(StringComparer.Ordinal)
            let news = BadNews(evidence, section, id).OfType<string>().ToList()
            where news.Count > 0
            select new Orphan(section, id, Figures.List(news)),
        ];

    internal static string Noun(PlantSection section) =>
        section == PlantSection.DeviceType ? "device type" : section.ToString().ToLowerInvariant();

    internal static IReadOnlyList<Entry> Entries(Plant plant, PlantSection section) =>
        section switch
        {
            PlantSection.Measure => plant.Measures,
            PlantSection.Instrument => plant.Instruments,
            PlantSection.Equipment => plant.Equipment,
            PlantSection.Cause => plant.Causes,
            PlantSection.DeviceType => plant.DeviceTypes,
            _ => plant.Hazards,
        };

    internal static Entry? Find(Plant plant, PlantSection section, string id) =>
        section switch
        {
            PlantSection.Measure => plant.Measures.Find(id),
            PlantSection.Instrument => plant.Instruments.Find(id),
            PlantSection.Equipment => plant.Equipment.Find(id),
            PlantSection.Cause => plant.Causes.Find(id),
            PlantSection.DeviceType => plant.DeviceTypes.Find(id),
            _ => plant.Hazards.Find(id),
        };

    /// <summary>The ids of one section that events have been counted for.</summary>
    internal static IEnumerable<string> IdsIn(Tallies tallies, PlantSection section) =>
        section switch
        {
            PlantSection.Measure => tallies.Measures.Keys,
            PlantSection.Instrument => tallies.Instruments.Keys,
            PlantSection.Equipment => tallies.Equipment.Keys,
            PlantSection.Cause => tallies.Failures.Keys,
            PlantSection.DeviceType => tallies.DeviceTypes.Keys,
            _ => [],
        };

    private static IEnumerable<string?> BadNews(Evidence evidence, PlantSection section, string id)
    {
        static string? Counted(int count, string noun) => count > 0 ? Figures.Count(count, noun) : null;

        var tallies = evidence.Tallies;
        foreach (var kind in new[] { SpanKind.Fault, SpanKind.Bypass })
        {
            var noun = kind == SpanKind.Fault ? "failure" : "bypass";
            var spans = evidence
                .SpansOfPastYear()
                .Where(span => span.Kind == kind && span.Section == section && span.Id == id)
                .ToList();
            yield return spans.Exists(span => span.To is null) ? $"a standing {noun}"
            : spans.Count > 0 ? $"a {noun} in the past year"
            : null;
        }

        if (section == PlantSection.Measure)
        {
            yield return Counted(tallies.Measures[id].FailedDemands, "failed demand");
            yield return Counted(tallies.Measures[id].TestsFailed, "failed test");
        }

        yield return section switch
        {
            PlantSection.Cause => Counted(tallies.Failures[id], "failure"),
            PlantSection.Instrument => Counted(tallies.Instruments[id].Failures, "hidden failure"),
            PlantSection.DeviceType => Counted(tallies.DeviceTypes[id].Failures, "hidden failure"),
            _ => null,
        };
    }
}

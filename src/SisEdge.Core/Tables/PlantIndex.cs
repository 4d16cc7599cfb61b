using SisEdge.Core.Plants;

namespace SisEdge.Core.Tables;

/// <summary>Finds the entry behind any id of a plant, and the hazards and areas that it bears on.</summary>
public class PlantIndex(Plant plant)
{
    private ILookup<string, Hazard>? hazardsOf;

    public Plant Plant => plant;

    /// <summary>
    /// The entry that an id names. An option ("S2:redundant") or a part ("F3/valve") names its measure.
    /// </summary>
    public Entry? Find(string id)
    {
        var whole = id.IndexOfAny([':', '/']) is > 0 and var end ? id[..end] : id;
        return plant.Measures.Find(whole)
            ?? plant.Instruments.Find(id)
            ?? plant.Hazards.Find(id)
            ?? plant.Causes.Find(id)
            ?? plant.Equipment.Find(id)
            ?? (Entry?)plant.DeviceTypes.Find(id);
    }

    /// <summary>The id as a link, or as plain text if the plant no longer has it.</summary>
    public Cell Link(string id) => Find(id) is { } entry ? Cell.Link(entry, id) : Cell.Plain(id);

    /// <summary>The hazards that an entry bears on, in the plant's order.</summary>
    public IEnumerable<Hazard> HazardsOf(Entry entry)
    {
        hazardsOf ??= plant
            .Hazards.SelectMany(hazard => hazard.Scenarios.SelectMany(IdsIn).Distinct(), (hazard, id) => (hazard, id))
            .ToLookup(pair => pair.id, pair => pair.hazard);
        return entry is Hazard itself ? [itself] : hazardsOf[entry.Id];
    }

    /// <summary>The areas of the hazards that an entry bears on; null if none has one.</summary>
    public string? AreasOf(Entry? entry)
    {
        string[] areas = entry is null ? [] : [.. HazardsOf(entry).Select(h => h.Area).OfType<string>().Distinct()];
        return areas.Length == 0 ? null : Units.Figures.List(areas, most: 2);
    }

    private IEnumerable<string> IdsIn(Scenario scenario)
    {
        var measures = scenario.Measures.Select(id => plant.Measures[id]).ToList();
        var parts = measures.SelectMany(measure => measure.Options).SelectMany(option => option.Subsystems).ToList();
        var tags = parts.SelectMany(part => part.Tags()).ToList();
        return
        [
            scenario.Cause,
            .. plant.Causes[scenario.Cause].Equipment is { } source ? [source] : Array.Empty<string>(),
            .. scenario.Measures,
            .. measures.SelectMany(measure => measure.DependsOn),
            .. measures.SelectMany(measure => measure.Requires).Select(required => required.Measure),
            .. tags,
            .. tags.Select(tag => plant.Instruments[tag].Type),
            .. parts.Select(part => part.Type),
        ];
    }
}

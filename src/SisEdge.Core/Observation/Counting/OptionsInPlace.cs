using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Counting;

/// <summary>
/// Follows which option of each measure was in place as events pass in the order in which they happened. A test that
/// was entered before the installation that it came after was taken for one of the wrong option, and is stated again.
/// </summary>
internal sealed class OptionsInPlace
{
    private readonly Plant plant;

    /// <summary>
    /// For each measure with an installation on record: the option in place, and the event that put it in.
    /// </summary>
    private readonly Dictionary<string, (string? Option, long Sequence)> inPlace = [];

    private readonly HashSet<string> removed = [];

    /// <param name="events">In the order of entry, voided ones included.</param>
    public OptionsInPlace(Plant plant, IEnumerable<PlantEvent> events)
    {
        this.plant = plant;
        foreach (var item in events.Where(item => item is { Type: EventTypes.Installed, Was: not null }))
        {
            inPlace.TryAdd(item.Subject, (MeasureReference.Parse(item.Was!).Option, 0));
        }
    }

    public PlantEvent Restate(PlantEvent item)
    {
        var isFormatOne = item.Recorded is null;
        if (item.Type == EventTypes.Installed)
        {
            inPlace[item.Subject] = (item.Option, item.Sequence);
            return isFormatOne ? item with { Was = WasInPlantFile(item) } : item;
        }

        if (item.Type == EventTypes.Removed && isFormatOne)
        {
            removed.Add(item.Subject);
            return item with { Option = InPlantFile(item.Subject)?.Option };
        }

        if (item.Equipment == true || item.Instrument == true || !inPlace.TryGetValue(item.Subject, out var present))
        {
            return item;
        }

        var mistaken = isFormatOne ? present.Sequence > item.Sequence : present.Option != item.Option;
        var namesOption = EventTypes.IsTrial(item.Type) || item.Type is EventTypes.Replacement or EventTypes.Removed;
        return mistaken && namesOption ? Findings.Complete(item with { Option = present.Option }, plant) : item;
    }

    /// <summary>
    /// The first release did not store this. It refused to install what was in place, so a plant file that agrees with
    /// an installation has been brought up to date since, unless the measure had been removed.
    /// </summary>
    private string? WasInPlantFile(PlantEvent installed) =>
        InPlantFile(installed.Subject) is { } choice
        && (choice.Option != installed.Option || removed.Contains(installed.Subject))
            ? choice.ToString()
            : null;

    private MeasureReference? InPlantFile(string id) =>
        plant.Measures.Find(id) is { Installed: { } option } measure ? new(id, measure.Options[option].Id) : null;
}

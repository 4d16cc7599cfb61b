using SisEdge.Core.Live;
using SisEdge.Core.Observation.Records;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>Checks what a person reports against the plant, and turns it into events.</summary>
/// <param name="history">Every event that the journal has handed over.</param>
internal sealed class Recorder(
    Plant plant,
    Journal journal,
    Func<Evidence> evidence,
    Func<IReadOnlyList<PlantEvent>> history
)
{
    private readonly DeviceRecords devices = new(plant, journal);
    private readonly FittingRecords fittings = new(plant, journal);
    private readonly DecisionRecords decisions = new(plant, journal, evidence);

    public static BadInputException Unknown(string id, string kind, IReadOnlyList<Entry> known)
    {
        var reference = MeasureReference.Parse(id);
        if (reference.Option is not null && known.Any(entry => entry is Measure && entry.Id == reference.Measure))
        {
            return new($"An option is named only to install it; write {reference.Measure}.");
        }

        var named = known.Where(entry => string.Equals(entry.Name, id, StringComparison.OrdinalIgnoreCase)).ToList();
        return named is [var only]
            ? new($"'{id}' is the name of {only.Id}; write that id.")
            : Unknown(id, kind, known.Select(entry => entry.Id));
    }

    public static BadInputException Unknown(string id, string kind, IEnumerable<string> known)
    {
        string[] nearestFirst = [.. known.Distinct().OrderByDescending(other => other.AsSpan().CommonPrefixLength(id))];
        var others = nearestFirst.Length == 0 ? "" : $" It has {Figures.List(nearestFirst)}.";
        return new($"The plant has no {kind} '{id}'.{others}");
    }

    /// <param name="batch">The sequence of the batch that it belongs to.</param>
    /// <exception cref="BadInputException">Nothing has been recorded.</exception>
    public PlantEvent Record(Command command, string source, long? batch = null)
    {
        var request = CommandChecks.ForRecord(command, journal.Time);
        PlantEvent Signed(PlantEvent draft) =>
            draft with
            {
                By = command.By!.Trim(),
                Source = source,
                Note = command.Note,
                Id = command.Id,
                WorkOrder = CommandChecks.WorkOrderOf(command),
                Forced = request.WasQuestioned ? true : null,
                Batch = batch,
            };

        var added = Drafts(request).ConvertAll(draft => journal.Add(Signed(draft), request.Ago))[0];
        var valve = added.Type == EventTypes.Stroke ? plant.Measures[added.Subject] : null;
        if (added.Seconds > valve?.Stroke?.Limit.TotalSeconds)
        {
            journal.Add(MeasureEvents.SlowStroke(valve!) with { Batch = batch }, request.Ago);
        }

        return added;
    }

    /// <summary>
    /// Installs several measures in an order that their exclusions allow: moves away from an option go first.
    /// </summary>
    public void InstallTogether(IEnumerable<string> choices, Action<string> install)
    {
        bool IsAbsent(string choice) => fittings.InPlace(fittings.Find(MeasureReference.Parse(choice).Measure)) is null;
        choices.OrderBy(IsAbsent).ToList().ForEach(install);
    }

    private List<PlantEvent> Drafts(RecordRequest request) =>
        request.Type switch
        {
            EventTypes.Void => [Voids.Draft(request.Subject, [.. history(), .. journal.Fresh])],
            EventTypes.Failure => [MeasureEvents.Failure(FindCause(request.Subject))],
            EventTypes.Installed => [fittings.Install(request)],
            EventTypes.Removed => [fittings.Remove(request)],
            EventTypes.Retired => decisions.Retire(request.Subject),
            EventTypes.IntervalSet => [decisions.SetInterval(request)],
            EventTypes.Accepted or EventTypes.Deferred or EventTypes.Rejected => [decisions.Answer(request)],
            EventTypes.Applied or EventTypes.Lifted => [devices.Cover(request)],
            _ => [devices.Draft(request)],
        };

    private Cause FindCause(string id)
    {
        Entry? other = plant.Measures.Find(id) ?? plant.Equipment.Find(id) ?? (Entry?)plant.Instruments.Find(id);
        return plant.Causes.Find(id)
            ?? throw (
                other is null
                    ? Unknown(id, "cause", plant.Causes)
                    : new BadInputException(
                        $"A failure is recorded against a cause, and {id} is not one. "
                            + "For a measure, an instrument or equipment that is out of order, record a fault."
                    )
            );
    }
}

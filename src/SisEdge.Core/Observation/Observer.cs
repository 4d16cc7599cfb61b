using SisEdge.Core.Changes;
using SisEdge.Core.Live;
using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Observation.Records;
using SisEdge.Core.Observation.Watching;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Observation;

/// <summary>
/// Builds a plant's evidence from signals and records. It has no clock of its own, and belongs to one thread.
/// Store the events and the evidence together, and nothing is counted twice after a restart.
/// </summary>
public sealed class Observer
{
    private readonly Journal journal;
    private readonly Watchers watchers;
    private readonly DateTimeOffset origin;
    private readonly Tallies inherited;
    private bool wasInTouch;
    private double hoursInTouch;

    /// <param name="start">
    /// Where to go on from: <see cref="Evidence.None"/>, or a snapshot, which may be of an earlier model.
    /// </param>
    /// <param name="lastSequence">Of the last event that <paramref name="start"/> holds.</param>
    /// <param name="deviceOf">The device that a signal comes from.</param>
    /// <param name="valueOf">A signal's value, or null unless it is good.</param>
    public Observer(
        Plant plant,
        Evidence start,
        long lastSequence,
        Func<string, string?> deviceOf,
        Func<string, double?> valueOf
    )
        : this(plant, start, lastSequence, deviceOf, valueOf, history: () => []) { }

    /// <param name="history">
    /// Every event up to <paramref name="lastSequence"/>. It is asked for only after a renaming or an upgrade.
    /// </param>
    public Observer(
        Plant plant,
        Evidence start,
        long lastSequence,
        Func<string, string?> deviceOf,
        Func<string, double?> valueOf,
        Func<IReadOnlyList<PlantEvent>> history
    )
    {
        Plant = plant;
        origin = start.Origin;
        journal = new(plant, start, lastSequence);
        CarryOverRenamed();
        journal.Counters.Admit(plant, start.Hours);
        NoteUnwatched(plant);
        try
        {
            journal.Settle(history);
        }
        catch (IOException)
        {
            // The saved sum stands until the events can be read, since a damaged old page must not stop the advice.
        }

        inherited = journal.Tallies;
        watchers = new(plant, journal, deviceOf, valueOf);
    }

    public Plant Plant { get; }

    /// <summary>Set it where the samples come from a record of every change, and not from polls.</summary>
    internal bool SeesEveryChange
    {
        init => watchers.View.SeesEveryChange = value;
    }

    /// <summary>Moves time on. The plant clock never goes back.</summary>
    /// <param name="inTouch">
    /// Whether the gateway sees the plant at all, which is when causes without a signal earn hours.
    /// </param>
    public void Advance(double hours, DateTimeOffset time, bool inTouch)
    {
        var step = new HourSpan(journal.Hours, Math.Max(hours, journal.Hours));
        var observed = inTouch && wasInTouch;
        journal.Counters.Step(step, observed);
        hoursInTouch += observed ? step.To - step.From : 0;
        journal.Hours = step.To;
        journal.Time = time;
        wasInTouch = inTouch;
    }

    /// <summary>Looks at the signals of a device that has just been read, or has gone quiet.</summary>
    public void Sample(string device) => watchers.Sample(device, readAt: null, changed: null);

    /// <summary>Looks at values that were read earlier, such as those that have waited for a heartbeat.</summary>
    /// <param name="readAt">Their plant hour. It times conditions and counts hours; events are dated now.</param>
    /// <param name="changed">The only signals that need a look; null for all of the device's.</param>
    public void Sample(string device, double readAt, IEnumerable<string>? changed = null) =>
        watchers.Sample(device, readAt, changed);

    /// <param name="history">
    /// Every event taken so far; asked for only by a void, or by a record that comes late.
    /// </param>
    /// <exception cref="BadInputException">The record is refused, and nothing has changed.</exception>
    public PlantEvent Record(Command command, string source, Func<IReadOnlyList<PlantEvent>> history) =>
        journal.AllOrNothing(() =>
        {
            var once = new Lazy<IReadOnlyList<PlantEvent>>(history);
            var added = new Recorder(Plant, journal, Snapshot, () => once.Value).Record(command, source);
            journal.Settle(() => once.Value);
            return added;
        });

    /// <summary>Records all of a batch or, if any of it is refused, none.</summary>
    /// <param name="history">Every event taken so far.</param>
    public BatchResult Record(Batch batch, string source, IReadOnlyList<PlantEvent> history)
    {
        BatchResult? result = null;
        try
        {
            return journal.AllOrNothing(() =>
            {
                var recorder = new Recorder(Plant, journal, Snapshot, () => history);
                var batches = new BatchRecorder(journal, recorder, [.. history, .. journal.Fresh]);
                result = batches.Add(batch, source, Snapshot().Counters.Periods ?? []);
                if (!result.Ok)
                {
                    throw new BadInputException(result.Message);
                }

                journal.Settle(() => history);
                return result;
            });
        }
        catch (BadInputException error)
        {
            return result ?? new(Ok: false, error.Message);
        }
    }

    /// <summary>
    /// Where a second observer starts that runs through past values: the states of that date, and no hours. Its plant
    /// clock goes on from the <see cref="Evidence.Hours"/> of the result.
    /// </summary>
    /// <param name="history">Every event taken so far.</param>
    public Evidence StartOfPast(DateTimeOffset date, IReadOnlyList<PlantEvent> history)
    {
        var hours = (date - journal.HourZero).TotalHours;
        var then = Recount.Of([.. history, .. journal.Fresh], Plant, journal.Counters.View(), upTo: hours);
        return new()
        {
            Origin = origin,
            Hours = hours,
            Time = date,
            Tallies = then with { Ingested = null },
        };
    }

    /// <summary>Adds an event about the gateway itself.</summary>
    public void Note(string type, string subject, string message) => journal.Add(type, subject, message);

    /// <summary>
    /// Puts the edit that led to this plant on the record, with a caution for each hazard that it relaxed.
    /// </summary>
    /// <param name="before">The model that this observer's plant has taken the place of.</param>
    public void NoteEdit(Plant before, IReadOnlyList<FigureChange> changes)
    {
        NoteUnwatched(before);

        // The edit itself may have ended a bypass or a fault, by taking its condition away.
        var now = Snapshot();
        var change = ModelChange.Of(before, now with { Tallies = inherited }, Plant, now, changes);
        foreach (var item in ChangeEvents.Of(change, Plant, journal.Tallies))
        {
            journal.Add(item);
        }
    }

    /// <summary>
    /// Raises the events that follow from the figures: tests due, bypasses run out, design rates contradicted.
    /// </summary>
    public void Review(Assessment assessment)
    {
        Notices.Raise(Plant, assessment, journal);
        AllowedTimeNotices.Raise(Plant, assessment, journal);
    }

    /// <summary>The events since the last call, in order.</summary>
    public IReadOnlyList<PlantEvent> TakeEvents() => journal.HandOver();

    public Evidence Snapshot()
    {
        watchers.CreditUnsignalled(hoursInTouch);
        hoursInTouch = 0;
        var live = journal.Counters.Copy(journal.Hours);
        var ingested = journal.Tallies.Ingested;
        return new()
        {
            Origin = origin,
            Hours = journal.Hours,
            Time = journal.Time,
            Counters = CounterSums.WithIngested(live, ingested, journal.Hours),
            LiveCounters = ingested is null ? null : live,
            Tallies = journal.Tallies,
            Unknown = [.. watchers.Unknown],
        };
    }

    /// <summary>What its maker should know about a record that has just been made; null if there is nothing.</summary>
    public string? RemarkOn(PlantEvent record) => Remarks.On(record, journal.Tallies);

    /// <param name="model">This observer's plant, or the one that it has taken the place of.</param>
    private void NoteUnwatched(Plant model) =>
        journal.Counters.NoteUnwatched(
            from cause in Plant.Causes
            where cause.Was.Prepend(cause.Id).Any(id => model.Causes.Find(id) is { IsWatched: false })
            select cause.Id
        );

    /// <summary>Gives each entry the evidence of the ids that its <c>was</c> names, once.</summary>
    private void CarryOverRenamed()
    {
        var renamings =
            from section in Orphans.Sections
            from entry in Orphans.Entries(Plant, section)
            from former in entry.Was
            where Orphans.Find(Plant, section, former) is null
            where journal.Counters.Has(section, former) || Orphans.IdsIn(journal.Tallies, section).Contains(former)
            select MeasureEvents.About(entry, EventTypes.Renamed, $"carries on the evidence of {former}") with
            {
                Section = section,
                Was = former,
            };
        foreach (var renaming in renamings)
        {
            journal.Counters.Rename(renaming.Section!.Value, renaming.Was!, renaming.Subject);
            journal.Add(renaming);
        }
    }
}

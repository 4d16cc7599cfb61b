using SisEdge.Core.Live;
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
    private readonly Dictionary<string, EquipmentCounter> equipment;
    private readonly Dictionary<string, CauseCounter> causes;
    private readonly Watchers watchers;
    private readonly DateTimeOffset origin;
    private bool wasInTouch;
    private double hoursInTouch;

    /// <param name="start">Where to go on from: <see cref="Evidence.None"/>, or a snapshot, which may be of an earlier model.</param>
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
    {
        (Plant, origin, journal) = (plant, start.Origin, new(start, lastSequence));
        (equipment, causes) = (new(start.Counters.Equipment), new(start.Counters.Causes));
        foreach (var item in plant.Equipment)
        {
            equipment.TryAdd(item.Id, new(Since: start.Hours));
        }

        foreach (var cause in plant.Causes)
        {
            causes.TryAdd(cause.Id, new(Since: start.Hours));
        }

        foreach (var measure in plant.Measures.Where(measure => measure.Installed is not null))
        {
            journal.MeasuresSince.TryAdd(measure.Id, start.Hours);
        }

        watchers = new(plant, journal, equipment, causes, deviceOf, valueOf);
    }

    public Plant Plant { get; }

    /// <summary>Moves time on. The plant clock never goes back.</summary>
    /// <param name="inTouch">Whether the gateway sees the plant at all, which is when causes without a signal earn hours.</param>
    public void Advance(double hours, DateTimeOffset time, bool inTouch)
    {
        hours = Math.Max(hours, journal.Hours);
        hoursInTouch += inTouch && wasInTouch ? hours - journal.Hours : 0;
        (journal.Hours, journal.Time, wasInTouch) = (hours, time, inTouch);
    }

    /// <summary>Looks at the signals of a device that has just been read, or has gone quiet.</summary>
    public void Sample(string device) => watchers.Sample(device);

    /// <param name="history">Every event taken so far; asked for only by a void.</param>
    /// <exception cref="BadInputException">The record is refused, and nothing has changed.</exception>
    public PlantEvent Record(Command command, string source, Func<IReadOnlyList<PlantEvent>> history) =>
        new Recorder(Plant, journal, Snapshot, history).Record(command, source);

    /// <summary>Adds an event about the gateway itself.</summary>
    public void Note(string type, string subject, string message) => journal.Add(type, subject, message);

    /// <summary>Raises the events that follow from the figures: tests due, bypasses run out, design rates contradicted.</summary>
    public void Review(Assessment assessment) => Notices.Raise(Plant, assessment, journal);

    /// <summary>The events since the last call, in order.</summary>
    public IReadOnlyList<PlantEvent> TakeEvents() => journal.HandOver();

    public Evidence Snapshot()
    {
        watchers.CreditUnsignalled(hoursInTouch);
        hoursInTouch = 0;
        return new()
        {
            Origin = origin,
            Hours = journal.Hours,
            Time = journal.Time,
            Counters = new(
                equipment.ToDictionary(),
                causes.ToDictionary(),
                journal.MeasuresSince.ToDictionary(),
                [.. journal.Episodes]
            ),
            Tallies = journal.Tallies,
            Unknown = [.. watchers.Unknown],
        };
    }
}

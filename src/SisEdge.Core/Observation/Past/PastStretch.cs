using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Past;

/// <summary>An observer of its own for one stretch of the past, which the ledger has either observed or not.</summary>
internal sealed class PastStretch
{
    private readonly Observer observer;
    private readonly PastSignals signals;
    private readonly Evidence start;
    private readonly List<PlantEvent> events = [];
    private long now;

    /// <param name="end">In UTC ticks.</param>
    public PastStretch(Plant plant, PastSignals signals, Evidence start, long end, bool isNew)
    {
        this.signals = signals;
        this.start = start;
        End = end;
        IsNew = isNew;
        now = start.Time.UtcTicks;

        // Each signal stands for a device of its own, so that a change wakes only the watchers that read it.
        observer = new(plant, start, lastSequence: 0, deviceOf: signal => signal, signals.ValueOf)
        {
            SeesEveryChange = true,
        };
    }

    public long End { get; }

    /// <summary>The ledger has not observed it.</summary>
    public bool IsNew { get; }

    public void MoveTo(long ticks, bool inTouch)
    {
        now = Math.Max(now, ticks);
        var time = new DateTimeOffset(now, TimeSpan.Zero);
        observer.Advance(start.Hours + (time - start.Time).TotalHours, time, inTouch);
    }

    public void Sample(TrackedCondition condition)
    {
        foreach (var signal in condition.Wakes)
        {
            observer.Sample(signal);
        }

        KeepEvents();
    }

    public void SampleAll()
    {
        Array.ForEach(signals.Ids, observer.Sample);
        KeepEvents();
    }

    public ObservedPast Finish() => new(events, observer.Snapshot());

    private void KeepEvents()
    {
        events.AddRange(observer.TakeEvents());
        if (events.Count > PastObserver.MostEvents)
        {
            throw new BadInputException(
                $"The values give more than {PastObserver.MostEvents:N0} events, the limit for one file, "
                    + "and the last is "
                    + $"'{events[^1].Message}'. Check that condition and its signals, or export a shorter time."
            );
        }
    }
}

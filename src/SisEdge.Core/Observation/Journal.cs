using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>Numbers and dates events, adds them up, and remembers which episodes are under way.</summary>
internal sealed class Journal(Plant plant, Evidence start, long lastSequence)
{
    /// <summary>Two readings of the clocks give one date plant hours that differ by less than this.</summary>
    private const double ClockJitter = 1.0 / 3600;

    private readonly List<PlantEvent> fresh = [];
    private long sequence = lastSequence;

    /// <summary>The tallies are not those of the events in the order in which they happened.</summary>
    private bool outdated = start.Tallies.Version != Tallies.CurrentVersion;

    public double Hours { get; set; } = start.Hours;

    public DateTimeOffset Time { get; set; } = start.Time;

    /// <summary>The date of plant hour zero, by which the times in files are put on the plant clock.</summary>
    public DateTimeOffset HourZero =>
        Tallies.Ingested?.HourZero ?? Time.AddHours(-Math.Min(Hours, (Time - DateTimeOffset.MinValue).TotalHours));

    public Tallies Tallies { get; private set; } = start.Tallies;

    public LiveCounters Counters { get; } = new(start);

    public HashSet<string> Episodes => Counters.Episodes;

    /// <summary>Not yet handed over.</summary>
    public IReadOnlyList<PlantEvent> Fresh => fresh;

    /// <summary>
    /// Adds an event to the tallies as if it were the latest. If it is not, <see cref="Settle"/> mends them.
    /// </summary>
    /// <param name="ago">How long before now it happened.</param>
    public PlantEvent Add(PlantEvent draft, TimeSpan ago = default) => Add(draft, Time - ago, Hours - ago.TotalHours);

    public PlantEvent Add(PlantEvent draft, DateTimeOffset time, double hours)
    {
        var added = Findings.Complete(draft, plant) with
        {
            Sequence = ++sequence,
            Time = time,
            Hours = hours,
            Recorded = Time,
        };
        fresh.Add(added);
        var isOutOfOrder = added.IsLate && added.Hours - ClockJitter <= Tallies.LatestAt && Tally.Counts(added);
        outdated |= isOutOfOrder || added.Type is EventTypes.Void or EventTypes.Renamed or EventTypes.Ingested;
        Tallies = Tally.Add(Tallies, added, InService(added));
        return added;
    }

    public PlantEvent Add(string type, string subject, string message) =>
        Add(
            new()
            {
                Type = type,
                Subject = subject,
                Message = message,
            }
        );

    /// <summary>Notes whether an episode is under way. True when it has just begun.</summary>
    public bool Begins(string episode, bool holds)
    {
        if (!holds)
        {
            Episodes.Remove(episode);
        }

        return holds && Episodes.Add(episode);
    }

    /// <summary>Adds up every event again, if one has come late or has been voided.</summary>
    /// <param name="history">Every event that has been handed over.</param>
    public void Settle(Func<IReadOnlyList<PlantEvent>> history)
    {
        if (!outdated)
        {
            return;
        }

        // A caller that keeps no history is left with the running sum, which is better than a sum of too few events.
        IReadOnlyList<PlantEvent> all = [.. history(), .. fresh];
        if (all.Count >= sequence)
        {
            Tallies = Recount.Of(all, plant, Counters.View());
            outdated = false;
        }
    }

    /// <summary>Makes all of a change or, if it throws, none of it.</summary>
    public T AllOrNothing<T>(Func<T> change)
    {
        var before = (Tallies, Outdated: outdated, fresh.Count);
        try
        {
            return change();
        }
        catch
        {
            sequence -= fresh.Count - before.Count;
            fresh.RemoveRange(before.Count, fresh.Count - before.Count);
            Tallies = before.Tallies;
            outdated = before.Outdated;
            throw;
        }
    }

    public PlantEvent[] HandOver()
    {
        PlantEvent[] events = [.. fresh];
        fresh.Clear();
        return events;
    }

    /// <summary>Only a look at a device needs to know since when it has been in service.</summary>
    private Counters InService(PlantEvent item) =>
        item.Findings is null || outdated
            ? Counters.View()
            : CounterSums.WithIngested(Counters.View(), Tallies.Ingested, Hours);
}

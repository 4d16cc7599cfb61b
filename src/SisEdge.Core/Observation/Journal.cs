namespace SisEdge.Core.Observation;

/// <summary>Numbers and dates new events, adds them up, and remembers which episodes are under way.</summary>
internal sealed class Journal(Evidence start, long lastSequence)
{
    private readonly List<PlantEvent> fresh = [];
    private long sequence = lastSequence;

    public double Hours { get; set; } = start.Hours;

    public DateTimeOffset Time { get; set; } = start.Time;

    public Tallies Tallies { get; private set; } = start.Tallies;

    public HashSet<string> Episodes { get; } = [.. start.Counters.Episodes];

    public Dictionary<string, double> MeasuresSince { get; } = new(start.Counters.MeasuresSince);

    /// <summary>Not yet handed over.</summary>
    public IReadOnlyList<PlantEvent> Fresh => fresh;

    /// <param name="ago">How long before now it happened.</param>
    public PlantEvent Add(PlantEvent draft, TimeSpan ago = default)
    {
        var added = draft with { Sequence = ++sequence, Time = Time - ago, Hours = Hours - ago.TotalHours };
        fresh.Add(added);
        Tallies = Tally.Add(Tallies, added, MeasuresSince);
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

    /// <summary>Adds up every event again, leaving out those that are voided.</summary>
    public void Recount(IReadOnlyList<PlantEvent> all)
    {
        var voided = all.Select(e => e.Voids).OfType<long>().ToHashSet();
        Tallies = all.Where(e => !voided.Contains(e.Sequence))
            .Aggregate(Tallies.None, (tallies, e) => Tally.Add(tallies, e, MeasuresSince));
    }

    public PlantEvent[] HandOver()
    {
        PlantEvent[] events = [.. fresh];
        fresh.Clear();
        return events;
    }
}

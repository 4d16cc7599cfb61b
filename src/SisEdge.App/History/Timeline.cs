using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.App.History;

/// <summary>An event or an advice; one of the two is set.</summary>
/// <param name="VoidedBy">The later event that voids this one.</param>
internal sealed record TimelineEntry(PlantEvent? Event, Advice? Advice, PlantEvent? VoidedBy = null)
{
    /// <summary>What stands in the place of an event's type for an advice.</summary>
    public const string AdviceType = "advice";

    public DateTimeOffset Time => Event?.Time ?? Advice!.Time.GetValueOrDefault();

    public DateTimeOffset Entered => Event?.Recorded ?? Time;

    public long Sequence => Event?.Sequence ?? Advice!.Sequence.GetValueOrDefault();

    public string Type => Event?.Type ?? AdviceType;

    public string Subject => Event?.Subject ?? Advice!.Plant;

    public string Message => Event?.Message ?? Advice!.Summary;
}

/// <summary>Events and advice in one list, oldest first.</summary>
internal static class Timeline
{
    public static IReadOnlyList<TimelineEntry> Read(
        IHistory history,
        HistoryQuery query,
        bool withEvents,
        bool withAdvice
    )
    {
        var events = withEvents ? history.Events(query) : [];
        var advice = withAdvice ? history.Advice(query) : [];

        // A void counts whenever it was made, also outside the period asked for.
        var voids = (events.Count == 0 ? [] : history.Events(new HistoryQuery(Type: EventTypes.Void))).ToLookup(item =>
            item.Voids
        );
        var entries = Interleave(
            new(
                events.Select(item => new TimelineEntry(
                    item,
                    null,
                    voids[item.Sequence].Concat(voids[item.Batch ?? 0]).FirstOrDefault()
                ))
            ),
            new(advice.Select(item => new TimelineEntry(null, item)))
        );
        return [.. entries.TakeLast(query.Last ?? int.MaxValue)];
    }

    // No sort: events stay in the order recorded, also when one was entered late or the clock was set back.
    private static IEnumerable<TimelineEntry> Interleave(Queue<TimelineEntry> events, Queue<TimelineEntry> advice)
    {
        while (events.Count + advice.Count > 0)
        {
            var eventIsNext = advice.Count == 0 || (events.Count > 0 && events.Peek().Entered <= advice.Peek().Time);
            yield return (eventIsNext ? events : advice).Dequeue();
        }
    }
}

using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.Core.Reviewing;

/// <summary>From one hour of the plant clock to another.</summary>
internal readonly record struct HourSpan(double From, double To);

/// <summary>A period of the ledger, on the calendar and on the plant clock, with the events that still count.</summary>
internal sealed class ReviewedPeriod
{
    private readonly List<PlantEvent> events;

    /// <summary>
    /// Dates whose plant hours are known. A simulated plant's clock runs faster, and stops with the service.
    /// </summary>
    private readonly List<(DateTimeOffset Time, double Hours)> clock;

    public ReviewedPeriod(Evidence evidence, IHistory history, DateTimeOffset? from, DateTimeOffset? to)
    {
        From = from;
        To = to;
        var all = history.Events(new());
        AsEntered = all;
        var voided = all.Select(happened => happened.Voids).OfType<long>().ToHashSet();
        events =
        [
            .. all.Where(happened => !voided.Contains(happened.Sequence) && !voided.Contains(happened.Batch ?? -1))
                .Where(happened => !(happened.Time >= to))
                .OrderBy(happened => happened.Hours),
        ];
        var marks = all.Where(happened => happened.By is null && !happened.IsLate).Select(e => (e.Time, e.Hours));
        clock = [.. marks.Append((evidence.Time, evidence.Hours)).OrderBy(mark => mark.Time)];

        // A report on a stopped simulation is made later than its plant clock says.
        var known = Math.Max(evidence.Hours, all.Count == 0 ? 0 : all.Max(happened => happened.Hours));
        End = to is { } end ? Math.Min(HourOf(end), known) : evidence.Hours;
        var earliest = Math.Min(0, events.Count == 0 ? 0 : events[0].Hours);
        Start = Math.Min(End, from is { } start ? Math.Max(HourOf(start), earliest) : earliest);
    }

    /// <summary>Every event of the ledger, voided ones included.</summary>
    public IReadOnlyList<PlantEvent> AsEntered { get; }

    public DateTimeOffset? From { get; }

    public DateTimeOffset? To { get; }

    public double Start { get; }

    public double End { get; }

    public bool Holds(PlantEvent happened) => !(happened.Time < From);

    /// <summary>In the order in which they happened, those before the period included.</summary>
    public IEnumerable<PlantEvent> UpToEnd(params string[] types) => events.Where(e => types.Contains(e.Type));

    public IEnumerable<PlantEvent> Within(params string[] types) => UpToEnd(types).Where(Holds);

    public double HourOf(DateTimeOffset time)
    {
        var found = clock.BinarySearch((time, double.NegativeInfinity));
        var next = found < 0 ? ~found : found;
        if (next == 0 || next == clock.Count)
        {
            var nearest = clock[Math.Min(next, clock.Count - 1)];
            return nearest.Hours + (time - nearest.Time).TotalHours;
        }

        var before = clock[next - 1];
        var after = clock[next];
        return before.Hours + ((after.Hours - before.Hours) * ((time - before.Time) / (after.Time - before.Time)));
    }

    /// <summary>The hours of the period that lie in at least one of these spans.</summary>
    public double Covered(IEnumerable<HourSpan> spans)
    {
        var hours = 0.0;
        var reached = Start;
        foreach (var span in spans.OrderBy(span => span.From))
        {
            var to = Math.Min(span.To, End);
            hours += Math.Max(0, to - Math.Max(span.From, reached));
            reached = Math.Max(reached, to);
        }

        return hours;
    }
}

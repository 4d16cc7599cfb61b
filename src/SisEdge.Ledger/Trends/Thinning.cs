using SisEdge.Core.Live;

namespace SisEdge.Ledger.Trends;

/// <summary>How trend points get fewer with age. Time is counted in slots of 30 seconds on the plant clock.</summary>
internal static class Thinning
{
    private const long Hour = 120;
    private const long Day = 24 * Hour;

    /// <summary>
    /// Past each age, one point stands for each span. A span is a multiple of the one before, so merges nest.
    /// </summary>
    private static readonly (long Age, long Span)[] Tiers =
    [
        (6 * Hour, Hour / 4),
        (3 * Day, 2 * Hour),
        (30 * Day, Day),
        (365 * Day, 7 * Day),
        (3650 * Day, 28 * Day),
    ];

    public static long Slot(double hours) => (long)(hours * Hour);

    /// <summary>
    /// The slots, from inclusive to exclusive, that pass into an older tier as the newest point moves on.
    /// </summary>
    public static IEnumerable<(long From, long To, long Span)> Due(long newestBefore, long newest) =>
        Tiers
            .Select(tier => (From: Horizon(newestBefore, tier), To: Horizon(newest, tier), tier.Span))
            .Where(range => range.From < range.To);

    /// <summary>
    /// One point for several, given oldest first, that hides nothing bad: it has the time of the last, the highest of
    /// each frequency and rate, and is degraded if any was.
    /// </summary>
    public static TrendPoint Merge(IEnumerable<TrendPoint> points)
    {
        var hazards = new Dictionary<string, double>();
        var causes = new Dictionary<string, RatePoint>();
        var degraded = false;
        TrendPoint? last = null;
        foreach (var point in points)
        {
            foreach (var (id, frequency) in point.Hazards)
            {
                hazards[id] = Math.Max(frequency, hazards.GetValueOrDefault(id));
            }

            foreach (var (id, rate) in point.Causes)
            {
                if (
                    !causes.TryGetValue(id, out var highest)
                    || (rate.Used, rate.Estimate).CompareTo((highest.Used, highest.Estimate)) >= 0
                )
                {
                    causes[id] = rate;
                }
            }

            degraded |= point.Degraded;
            last = point;
        }

        ArgumentNullException.ThrowIfNull(last, nameof(points));
        return new TrendPoint(last.Time, last.Hours, degraded, hazards, causes);
    }

    /// <summary>
    /// Shares rising slots among at most <paramref name="most"/> equal spans. The newest stays alone, so that a chart
    /// ends on the latest figures.
    /// </summary>
    public static IEnumerable<IEnumerable<long>> Spread(List<long> slots, int most)
    {
        if (slots.Count <= most)
        {
            return slots.Chunk(1);
        }

        var (first, last) = (slots[0], slots[^1]);
        return slots.GroupBy(slot => (slot - first) * (most - 1) / (last - first));
    }

    private static long Horizon(long newest, (long Age, long Span) tier) =>
        Math.Max(0, newest - tier.Age) / tier.Span * tier.Span;
}

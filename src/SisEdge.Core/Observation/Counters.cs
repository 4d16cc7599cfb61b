using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace SisEdge.Core.Observation;

/// <summary>What the gateway has measured over time. It cannot be worked out again from events.</summary>
public sealed record Counters(
    IReadOnlyDictionary<string, EquipmentCounter> Equipment,
    IReadOnlyDictionary<string, CauseCounter> Causes,
    IReadOnlyDictionary<string, double> MeasuresSince,
    IReadOnlyList<string> Episodes
)
{
    /// <summary>The plant hour at which the ledger first saw each measure installed.</summary>
    public IReadOnlyDictionary<string, double> MeasuresSince { get; init; } = MeasuresSince;

    /// <summary>
    /// Conditions that are true and notices that stand, so that a restart does not report them again.
    /// </summary>
    public IReadOnlyList<string> Episodes { get; init; } = Episodes;

    /// <summary>The plant hour at which the ledger first saw each instrument in an installed measure.</summary>
    public IReadOnlyDictionary<string, double>? InstrumentsSince { get; init; }

    /// <summary>
    /// When the gateway was in touch with the plant, oldest first. The first release kept no such list.
    /// </summary>
    public IReadOnlyList<HourSpan>? Periods { get; init; }

    public static Counters None { get; } =
        new(
            ImmutableDictionary<string, EquipmentCounter>.Empty,
            ImmutableDictionary<string, CauseCounter>.Empty,
            ImmutableDictionary<string, double>.Empty,
            []
        );
}

/// <param name="Since">The plant hour at which the ledger first saw it.</param>
/// <param name="Observed">Hours for which we know whether it ran.</param>
/// <param name="Operating">Those of the observed hours in which it ran.</param>
/// <param name="Starts">Starts of a pump, or cycles of a valve.</param>
/// <param name="Meter">The PLC's hour meter when the equipment was last observed.</param>
/// <param name="MeterAt">The plant hour of that reading.</param>
public sealed record EquipmentCounter(
    double Since = 0,
    double Observed = 0,
    double Operating = 0,
    long Starts = 0,
    double? Meter = null,
    double MeterAt = 0
)
{
    /// <summary>Its latest observed year, month by month.</summary>
    public RecentUse? Recent { get; init; }

    /// <summary>How much older batches from files have shown it to be.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double IngestedAge { get; init; }

    /// <summary>Unobserved time counts as age, since the equipment may have run through it.</summary>
    internal double Aged(double now) => Math.Max(Operating, now - Since - (Observed - Operating));
}

/// <param name="Since">The plant hour at which the ledger first saw it.</param>
/// <param name="Operating">Hours in which its equipment ran, and its condition, if it had one, could be told.</param>
public sealed record CauseCounter(double Since = 0, double Operating = 0)
{
    /// <summary>Those of the operating hours in which it had no condition and was not said to be reported.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Unwatched { get; init; }
}

/// <summary>A stretch of the plant clock.</summary>
public readonly record struct HourSpan(double From, double To)
{
    /// <summary>The shortest span that holds another and an hour.</summary>
    internal static HourSpan Including(HourSpan? span, double hour) =>
        new(Math.Min(span?.From ?? hour, hour), Math.Max(span?.To ?? hour, hour));

    /// <summary>
    /// The hours that events from this span stand for, if they have been counted since some hour. The time after the
    /// last is left out, since silence alone shows nothing.
    /// </summary>
    internal double HoursCovered(double since) => Math.Max(To, since) - Math.Min(From, since);
}

/// <summary>The hours that batches from files have observed.</summary>
/// <param name="Periods">Oldest first, and apart from each other.</param>
/// <param name="Causes">The operating hours of each cause.</param>
public sealed record IngestedHours(
    IReadOnlyList<HourSpan> Periods,
    IReadOnlyDictionary<string, EquipmentCounter> Equipment,
    IReadOnlyDictionary<string, double> Causes
)
{
    /// <summary>The part of <see cref="Causes"/> that nothing watched; null if there is none.</summary>
    public IReadOnlyDictionary<string, double>? Unwatched { get; init; }

    /// <summary>The episodes that were under way at the end of one batch, for a file that goes on from there.</summary>
    public IReadOnlyList<string>? UnderWay { get; init; }

    /// <summary>
    /// The date of plant hour zero when the first batch came in. Later files are placed by it, so that a period stays
    /// observed however the calendar and the plant clock drift apart.
    /// </summary>
    public DateTimeOffset? HourZero { get; init; }
}

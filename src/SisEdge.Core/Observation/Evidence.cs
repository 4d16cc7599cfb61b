using System.Collections.Immutable;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>
/// All that is known of a plant beyond its model, at one instant. Entries are kept by id, so they outlive edits of the
/// plant file; one that is missing means "nothing seen yet".
/// </summary>
public sealed record Evidence
{
    /// <summary>The plant as its file describes it, with nothing observed.</summary>
    public static Evidence None(DateTimeOffset now) => new() { Origin = now, Time = now };

    /// <summary>The date at which <see cref="Hours"/> was zero.</summary>
    public required DateTimeOffset Origin { get; init; }

    /// <summary>The plant clock: monotonic time since the ledger began, downtime included. It never steps back.</summary>
    public double Hours { get; init; }

    /// <summary>The wall clock when this was taken.</summary>
    public DateTimeOffset Time { get; init; }

    public Counters Counters { get; init; } = Counters.None;

    public Tallies Tallies { get; init; } = Tallies.None;

    /// <summary>Signals that are not good.</summary>
    public ImmutableArray<string> Stale { get; init; } = [];

    /// <summary>Measures that may be bypassed or failed without our knowing.</summary>
    public ImmutableArray<string> Unknown { get; init; } = [];

    /// <summary>The <see cref="MethodVersion"/> that judges this evidence: the current one, except in a replay.</summary>
    internal int Method { get; init; } = MethodVersion.Current;

    /// <summary>The date so many hours from now, kept inside the calendar whatever the clock says.</summary>
    internal DateTimeOffset DateIn(double hours) =>
        new(
            (long)Math.Clamp(Time.UtcTicks + (hours * TimeSpan.TicksPerHour), 0, DateTimeOffset.MaxValue.Date.Ticks),
            TimeSpan.Zero
        );

    /// <summary>
    /// The plant hour of a date, or null if it has not come yet. It is reckoned from the origin, so that a step of the clock
    /// changes no age; but from the present where the ledger began on a clock that had not been set.
    /// </summary>
    internal double? HourOf(DateTimeOffset date) =>
        (date - Origin).TotalHours is var hour && hour <= Hours ? hour
        : date <= Time ? Hours - (Time - date).TotalHours
        : null;

    internal MeasureTally Of(Measure measure) => Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);

    internal EquipmentTally Of(Equipment equipment) =>
        Tallies.Equipment.GetValueOrDefault(equipment.Id, EquipmentTally.None);
}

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

    /// <summary>Conditions that are true and notices that stand, so that a restart does not report them again.</summary>
    public IReadOnlyList<string> Episodes { get; init; } = Episodes;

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
    /// <summary>Unobserved time counts as age, since the equipment may have run through it.</summary>
    internal double Aged(double now) => Math.Max(Operating, now - Since - (Observed - Operating));
}

/// <param name="Since">The plant hour at which the ledger first saw it.</param>
/// <param name="Operating">Hours in which its equipment ran and a failure would have been seen.</param>
public sealed record CauseCounter(double Since = 0, double Operating = 0);

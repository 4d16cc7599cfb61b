using System.Collections.Immutable;
using System.Text.Json.Serialization;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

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

    /// <summary>
    /// The plant clock: monotonic time since the ledger began, downtime included. It never steps back.
    /// </summary>
    public double Hours { get; init; }

    /// <summary>The wall clock when this was taken.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>What the gateway has measured, together with the hours of batches from files.</summary>
    public Counters Counters { get; init; } = Counters.None;

    /// <summary>What the gateway has measured itself; null where that is all of <see cref="Counters"/>.</summary>
    public Counters? LiveCounters { get; init; }

    public Tallies Tallies { get; init; } = Tallies.None;

    /// <summary>Signals that are not good.</summary>
    public ImmutableArray<string> Stale { get; init; } = [];

    /// <summary>Measures that may be bypassed or failed without our knowing.</summary>
    public ImmutableArray<string> Unknown { get; init; } = [];

    /// <summary>No service is reading the signals.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NotRunning { get; init; }

    /// <summary>
    /// The <see cref="MethodVersion"/> that judges this evidence: the current one, except in a replay.
    /// </summary>
    internal int Method { get; init; } = MethodVersion.Current;

    /// <summary>The spans that reach into the last 365 days, open ones included. They may begin earlier.</summary>
    public IEnumerable<StateSpan> SpansOfPastYear() =>
        Tallies.EndedSpans.Where(span => span.To > Hours - Rate.HoursPerYear).Concat(Tallies.OpenSpans);

    /// <summary>The plant hour since which something has been bypassed or failed; null if it is neither.</summary>
    public double? OutSince(PlantSection section, string id) =>
        Tallies
            .OpenSpans.Where(span =>
                span.Section == section && span.Id == id && span.Kind is SpanKind.Bypass or SpanKind.Fault
            )
            .Min(span => (double?)span.From);

    /// <summary>
    /// Whether a stop for safety is in force. A lost signal shows none, and where a signal says whether the equipment
    /// runs, that must agree.
    /// </summary>
    public bool IsStopped(Equipment equipment) =>
        Of(equipment).Stopped is { Holds: true } stop
        && (stop.ByRecord || equipment.StoppedWhen?.Signals.Any(Stale.Contains) != true)
        && (
            equipment.RunningWhen is not { } running
            || (Counters.Episodes.Contains("stopped:" + equipment.Id) && !running.Signals.Any(Stale.Contains))
        );

    /// <summary>The adopted intervals, as <see cref="TestIntervals.WithIntervals"/> takes them.</summary>
    public IReadOnlyDictionary<string, TimeSpan> AdoptedIntervals() =>
        Tallies.Intervals.ToDictionary(pair => pair.Key, pair => TimeSpan.FromHours(pair.Value.Hours));

    /// <summary>The answers that stand: a deferral ends on its date.</summary>
    public IEnumerable<RecordedAnswer> StandingAnswers() => Tallies.Answers.Where(answer => !(answer.Until <= Time));

    /// <summary>
    /// The parts of a period that the ledger has not observed, live or from a file. The future is left out.
    /// </summary>
    public IReadOnlyList<Period> Unobserved(Period period)
    {
        List<Period> gaps = [];
        var hourZero = Tallies.Ingested?.HourZero ?? DateIn(-Hours);
        var from = period.From;
        var end = period.To < Time ? period.To : Time;
        foreach (var seen in (Counters.Periods ?? []).Append(new(Hours, Hours)))
        {
            var seenFrom = hourZero.AddHours(seen.From);
            var seenTo = hourZero.AddHours(seen.To);
            var to = seenFrom < end ? seenFrom : end;
            if ((to - from).TotalHours > Counting.CounterSums.LeastGap)
            {
                gaps.Add(new(from, to));
            }

            from = seenTo > from ? seenTo : from;
        }

        return gaps;
    }

    /// <summary>The date so many hours from now, kept inside the calendar whatever the clock says.</summary>
    internal DateTimeOffset DateIn(double hours) =>
        new(
            (long)Math.Clamp(Time.UtcTicks + (hours * TimeSpan.TicksPerHour), 0, DateTimeOffset.MaxValue.Date.Ticks),
            TimeSpan.Zero
        );

    /// <summary>
    /// The plant hour of a date, or null if it has not come yet. It is reckoned from the origin, so that a step of the
    /// clock changes no age; but from the present where the ledger began on a clock that had not been set.
    /// </summary>
    internal double? HourOf(DateTimeOffset date) =>
        (date - Origin).TotalHours is var hour && hour <= Hours ? hour
        : date <= Time ? Hours - (Time - date).TotalHours
        : null;

    internal MeasureTally Of(Measure measure) => Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);

    internal InstrumentTally Of(Instrument instrument) =>
        Tallies.Instruments.GetValueOrDefault(instrument.Id, InstrumentTally.None);

    internal EquipmentTally Of(Equipment equipment) =>
        Tallies.Equipment.GetValueOrDefault(equipment.Id, EquipmentTally.None);
}

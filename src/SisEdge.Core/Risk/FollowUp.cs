using System.Text.Json.Serialization;
using SisEdge.Core.Observation;

namespace SisEdge.Core.Risk;

/// <summary>What an installed measure has done in service.</summary>
/// <param name="Test">Null if it has no test interval.</param>
/// <param name="Stroke">Null until a stroke has been timed.</param>
public sealed record FollowUp(
    double ServiceHours,
    DemandRecord Demands,
    int SpuriousTrips,
    int TestsPassed,
    int TestsFailed,
    TestSchedule? Test,
    BypassRecord Bypass,
    StrokeTrend? Stroke
);

/// <param name="Count">Failed ones included.</param>
/// <param name="DesignRate">Per year.</param>
/// <param name="ObservedRate">Per year; null before any time in service.</param>
/// <param name="Contradicted">So many demands have under 5 % probability at the design rate.</param>
public sealed record DemandRecord(int Count, int Failed, double DesignRate, double? ObservedRate, bool Contradicted);

[JsonConverter(typeof(SnakeCaseConverter<TestStatus>))]
public enum TestStatus
{
    Ok,

    /// <summary>In the last tenth of its interval, and within 30 days of the end.</summary>
    Due,

    Overdue,
}

/// <summary>The part whose test falls due first.</summary>
/// <param name="DueInHours">Negative when overdue.</param>
public sealed record TestSchedule(
    TestStatus Status,
    double IntervalHours,
    double SinceHours,
    double DueInHours,
    DateTimeOffset Due
);

/// <param name="TotalHours">The bypass under way included.</param>
/// <param name="CurrentHours">Null unless it is bypassed now.</param>
/// <param name="AddedEvents">
/// The hazardous events to be expected because of all its bypass time, at today's rates.
/// </param>
public sealed record BypassRecord(
    int Count,
    double TotalHours,
    double? CurrentHours,
    double? AllowedHours,
    double AddedEvents
)
{
    public bool Expired => CurrentHours > AllowedHours;
}

/// <param name="SecondsPerYear">The least-squares slope of the recent strokes; null until there are three.</param>
public sealed record StrokeTrend(
    double LastSeconds,
    double? LimitSeconds,
    double? SecondsPerYear,
    IReadOnlyList<StrokeSample> Recent
);

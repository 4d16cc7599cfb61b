using System.Text.Json.Serialization;

namespace SisEdge.Core.Observation;

[JsonConverter(typeof(SnakeCaseConverter<SpanKind>))]
public enum SpanKind
{
    Bypass,

    /// <summary>A measure or an instrument was known to have failed, or equipment was lost.</summary>
    Fault,

    /// <summary>A measure was taken out of the plant.</summary>
    Removed,

    /// <summary>A temporary measure was in force.</summary>
    Applied,

    /// <summary>Equipment was stopped for safety.</summary>
    Stopped,
}

/// <summary>A time, in plant hours, for which one entry was in one state.</summary>
/// <param name="From">Negative if a record dates it before the ledger began.</param>
/// <param name="To">Null while it lasts.</param>
public sealed record StateSpan(SpanKind Kind, PlantSection Section, string Id, double From, double? To = null);

/// <param name="Hours">The length of the interval.</param>
/// <param name="Time">When it was adopted.</param>
public sealed record AdoptedInterval(double Hours, string? By, string? Note, DateTimeOffset Time);

/// <summary>What someone has answered to a step of the advice.</summary>
/// <param name="Id">The step's id, such as "M4", "S2:redundant", "F3/valve" or a tag.</param>
/// <param name="Type">The event type: accepted, deferred or rejected.</param>
/// <param name="IntervalHours">The one interval that it is about; null for the step whatever its interval.</param>
/// <param name="Until">The end of a deferral.</param>
public sealed record RecordedAnswer(
    string Id,
    string Type,
    double? IntervalHours,
    string? By,
    string? Note,
    DateTimeOffset Time,
    DateTimeOffset? Until
);

/// <summary>Someone has accepted a hazard's cautions as they stood.</summary>
/// <param name="At">The plant hour.</param>
/// <param name="PastYearRatio">Its past year as a multiple of its target, at that time.</param>
public sealed record Acceptance(double At, DateTimeOffset Time, string? By, string? Note, double PastYearRatio)
{
    /// <summary>The part of <see cref="PastYearRatio"/> that fell in outages.</summary>
    public double OutageRatio { get; init; }
}

/// <param name="At">The plant hour.</param>
/// <param name="Message">What the edit did to the hazard, in words.</param>
public sealed record RelaxedTarget(double At, DateTimeOffset Time, string Message, Changes.Relaxation? Relaxation);

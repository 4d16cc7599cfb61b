using System.Text.Json;
using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Verdicts;

namespace SisEdge.Scada.Fleet;

/// <summary>A reason not to take a plant as safe and its figures as live. The gravest come first.</summary>
[JsonConverter(typeof(SnakeCaseConverter<FleetAlert>))]
public enum FleetAlert
{
    OverTarget,

    /// <summary>Two gateways publish under its topic, so the advice may be either's.</summary>
    Clash,
    Offline,

    /// <summary>
    /// It is not known whether the gateway is online: the broker has no status for it, or we have no broker.
    /// </summary>
    NoStatus,
    NoAdvice,

    /// <summary>Its advice topic holds something other than advice of schema 1.</summary>
    Unreadable,

    /// <summary>Two heartbeats have been missed.</summary>
    Old,

    /// <summary>The advice is dated in the future, so its age is not known.</summary>
    ClockAhead,

    /// <summary>Its figures meet every target, but there is a reason not to rely on that.</summary>
    Caution,
    Degraded,
    NotRecording,
    Simulated,
}

/// <summary>One gateway as its broker shows it. What comes from its advice is null if that cannot be read.</summary>
public sealed record FleetPlant(string Topic, IReadOnlyList<FleetAlert> Alerts)
{
    /// <summary>A real plant, online, with fresh and good advice, whose verdict is met.</summary>
    public bool Ok => Alerts.Count == 0;

    /// <summary>Whether its advice may be taken for the present.</summary>
    [JsonIgnore]
    public bool Live { get; init; }

    public string? Plant { get; init; }

    /// <summary>Never met unless the advice is current.</summary>
    public Verdict Verdict { get; init; } = Verdict.Caution;

    /// <summary>The verdict and its reasons in one line.</summary>
    public string? Headline { get; init; }

    /// <summary>How long things may stay as they are, as of the advice; null if nothing limits it.</summary>
    public double? AllowedHours { get; init; }

    /// <summary>Of those with the worst verdict, the one with the highest frequency over target.</summary>
    public HazardAdvice? WorstHazard { get; init; }

    public string? Summary { get; init; }

    public long? Sequence { get; init; }

    public DateTimeOffset? Time { get; init; }

    public double? AgeSeconds { get; init; }
}

/// <param name="Problem">Why there is no connection to the broker; null while there is one.</param>
/// <param name="Plants">Those that need attention first.</param>
public sealed record FleetView(DateTimeOffset Time, string? Problem, IReadOnlyList<FleetPlant> Plants)
{
    public bool Ok => Problem is null && Plants.Count > 0 && Plants.All(plant => plant.Ok);

    /// <summary>On one line.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, ScadaJson.Compact.FleetView);
}

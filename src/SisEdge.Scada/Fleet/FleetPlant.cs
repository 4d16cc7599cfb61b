using System.Text.Json;
using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Core.Advising;

namespace SisEdge.Scada.Fleet;

/// <summary>A reason not to take a plant as safe and its figures as live. The gravest come first.</summary>
[JsonConverter(typeof(SnakeCaseConverter<FleetAlert>))]
public enum FleetAlert
{
    OverTarget,

    /// <summary>Two gateways publish under its topic, so the advice may be either's.</summary>
    Clash,
    Offline,

    /// <summary>It is not known whether the gateway is online: the broker has no status for it, or we have no broker.</summary>
    NoStatus,
    NoAdvice,

    /// <summary>Its advice topic holds something other than advice of schema 1.</summary>
    Unreadable,

    /// <summary>Two heartbeats have been missed.</summary>
    Old,

    /// <summary>The advice is dated in the future, so its age is not known.</summary>
    ClockAhead,
    Degraded,
    NotRecording,
    Simulated,
}

/// <summary>One gateway as its broker shows it. Members from <see cref="Plant"/> on are null without readable advice.</summary>
public sealed record FleetPlant(string Topic, IReadOnlyList<FleetAlert> Alerts)
{
    /// <summary>A real plant, online, with fresh and good advice, that meets every target.</summary>
    public bool Ok => Alerts.Count == 0;

    public string? Plant { get; init; }

    /// <summary>The one with the highest frequency over target.</summary>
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

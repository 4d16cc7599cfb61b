using System.Text.Json.Serialization;

namespace SisEdge.Core.Signals;

[JsonConverter(typeof(SnakeCaseConverter<Quality>))]
public enum Quality
{
    /// <summary>Never read, or the device answered with something that is not a value.</summary>
    Bad,

    /// <summary>It was good, but the device no longer answers or its heartbeat has stopped.</summary>
    Stale,

    Good,
}

/// <summary>One look at one signal. Bits read as 0 and 1.</summary>
/// <param name="Value">Scaled and finite; meaningful only when the quality is good.</param>
/// <param name="Problem">Why it is not good, and what to check.</param>
public readonly record struct Reading(string Signal, double Value, Quality Quality, string? Problem = null);

/// <summary>What one poll of a device found, or one edge on a GPIO line. The receiver may keep it.</summary>
/// <param name="Timestamp">From <see cref="TimeProvider.GetTimestamp"/>, when the values were read.</param>
public sealed record ReadingBatch(string Device, long Timestamp, Reading[] Readings)
{
    /// <summary>Set when the device is the simulator: plant seconds for each real second.</summary>
    public double? SimulatedSpeed { get; init; }

    /// <summary>
    /// The polls before this one could not be believed, so the time since the last batch was not observed.
    /// </summary>
    public bool AfterGap { get; init; }
}

/// <summary>A signal as it is published.</summary>
/// <param name="Value">The last good value; null if there has been none.</param>
/// <param name="Time">The last good read.</param>
public sealed record SignalState(
    string Id,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Value,
    Quality Quality,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? Time
)
{
    public string? Units { get; init; }

    public string? Problem { get; init; }
}

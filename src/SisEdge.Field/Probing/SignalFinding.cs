using System.Text.Json.Serialization;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Field.Probing;

/// <summary>One signal as the integrator needs to see it while commissioning.</summary>
public sealed record SignalFinding
{
    public SignalFinding(SignalSettings signal, Reading reading, string address)
    {
        Id = signal.Id;
        Device = signal.Device;
        Address = address;
        Units = signal.Units;
        Value = reading.Quality == Quality.Good ? reading.Value : null;
        Quality = reading.Quality;
        Problem = reading.Problem;
    }

    public string Id { get; }

    public string Device { get; }

    /// <summary>Such as "holding 10 (40011)", "line 17" or "channel 0".</summary>
    public string Address { get; }

    /// <summary>
    /// What the device gave: registers as they came on the wire, a line's level, or a loop's current.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Raw { get; internal init; }

    /// <summary>Scaled. A Modbus number is shown even if it is not good, since it hints at what is wrong.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Value { get; internal init; }

    public string? Units { get; }

    public Quality Quality { get; }

    public string? Problem { get; }

    /// <summary>It came from the simulator.</summary>
    public bool Simulated { get; init; }

    /// <summary>Its number is implausible in the configured byte order, even if its quality is good.</summary>
    public bool LooksWrong { get; internal init; }

    /// <summary>A number from Modbus registers, in every byte order.</summary>
    public IReadOnlyList<OrderDecoding>? Orders { get; internal init; }
}

/// <param name="Order">As the gateway file spells it.</param>
/// <param name="Value">Scaled; null if it is not a finite number.</param>
/// <param name="Plausible">Within the signal's range, and of a size that a plant could measure.</param>
public sealed record OrderDecoding(
    string Order,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Value,
    bool Plausible
);

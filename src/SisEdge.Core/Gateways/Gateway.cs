namespace SisEdge.Core.Gateways;

/// <summary>The integrator's wiring. Every path is absolute and every reference resolves.</summary>
public sealed record Gateway
{
    public required string PlantPath { get; init; }

    public required string DataFolder { get; init; }

    /// <summary>The devices are a test rig: advice is marked as simulated, and a real ledger is refused.</summary>
    public bool Simulated { get; init; }

    public IReadOnlyList<DeviceSettings> Devices { get; init; } = [];

    public IReadOnlyList<SignalSettings> Signals { get; init; } = [];

    public LampSettings? Lamp { get; init; }

    public MqttSettings? Mqtt { get; init; }

    public HttpSettings? Http { get; init; }
}

/// <summary>A password or token. It prints as stars, so that it cannot reach a log by accident.</summary>
public sealed class Secret(string value)
{
    /// <summary>Reads it again from its file, and gives null if that cannot be done just now.</summary>
    public Func<string?>? Reread { get; init; }

    public string Reveal() => value = Reread?.Invoke() ?? value;

    public override string ToString() => "***";
}

/// <summary>The status lamp, which is the only output.</summary>
/// <param name="Device">The id of a <see cref="GpioDevice"/>.</param>
public sealed record LampSettings(string Device, int Line, bool ActiveLow = false);

namespace SisEdge.Core.Gateways;

public enum MqttVersion
{
    V311,
    V5,
}

/// <summary>How to reach a broker.</summary>
public sealed record BrokerSettings(string Host, int Port)
{
    public MqttVersion Version { get; init; }

    public string? Username { get; init; }

    public Secret? Password { get; init; }

    /// <summary>Set for mqtts://.</summary>
    public TlsSettings? Tls { get; init; }

    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The deadline for connecting, for a ping, and for each acknowledgement.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);
}

/// <summary>Paths of PEM files. The broker's certificate is always verified.</summary>
/// <param name="Ca">A private CA to trust instead of the system's.</param>
public sealed record TlsSettings(string? Ca = null, string? Certificate = null, string? Key = null);

public sealed record MqttSettings
{
    public required BrokerSettings Broker { get; init; }

    /// <summary>The prefix of every topic: no wildcard, and no closing slash.</summary>
    public required string Topic { get; init; }

    /// <summary>Without it, one is derived from the topic.</summary>
    public string? ClientId { get; init; }

    public TimeSpan Heartbeat { get; init; } = TimeSpan.FromSeconds(60);

    public bool Commands { get; init; }

    /// <summary>The most messages that wait for the broker. Older ones are dropped and counted.</summary>
    public int OutboxLimit { get; init; } = 100_000;

    public SparkplugSettings? Sparkplug { get; init; }
}

public sealed record SparkplugSettings(string Group, string Node, string? PrimaryHost = null);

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

    /// <summary>Set for mqtts:// and wss://.</summary>
    public TlsSettings? Tls { get; init; }

    /// <summary>Set for ws:// and wss://, as in "/mqtt".</summary>
    public string? WebSocketPath { get; init; }

    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The deadline for connecting, for a ping, and for each acknowledgement.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);
}

/// <summary>Paths of PEM files. The broker's certificate is always verified.</summary>
/// <param name="Ca">A private CA to trust instead of the system's.</param>
public sealed record TlsSettings(string? Ca = null, string? Certificate = null, string? Key = null)
{
    /// <summary>The protocol name to offer in the handshake, for a broker that shares port 443 with HTTPS.</summary>
    public string? Alpn { get; init; }
}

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

    /// <summary>
    /// The most messages a second. With it, each topic also gets at most one retained message a second.
    /// </summary>
    public double? MaxRate { get; init; }

    /// <summary>
    /// The least time between messages for signals that have only moved. Without it, their number decides.
    /// </summary>
    public TimeSpan? SignalsInterval { get; init; }

    /// <summary>Between heartbeats, only the signals that have moved go out, on a topic of their own.</summary>
    public bool SignalChangesOnly { get; init; }

    /// <summary>
    /// Whether the gateway listens to its own topics, to confirm Sparkplug messages and to find a clash.
    /// </summary>
    public bool ReadBack { get; init; } = true;

    public SparkplugSettings? Sparkplug { get; init; }
}

public sealed record SparkplugSettings(string Group, string Node, string? PrimaryHost = null)
{
    public SparkplugNames Names { get; init; }
}

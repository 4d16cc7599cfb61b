namespace SisEdge.Core.Gateways;

/// <summary>A broker on which another program publishes the plant's signals.</summary>
public sealed record MqttDevice : DeviceSettings
{
    public required BrokerSettings Broker { get; init; }

    /// <summary>Without it, each run of the service makes up its own.</summary>
    public string? ClientId { get; init; }

    /// <summary>How long a message on a plain topic stays fresh.</summary>
    public TimeSpan MessageLife { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Whether a Sparkplug node may be asked to send its births again.</summary>
    public bool AsksForRebirth { get; init; } = true;

    public Heartbeat? Heartbeat { get; init; }

    public override bool ProvesContact => true;

    /// <summary>Readings wait for the heartbeat.</summary>
    protected override TimeSpan LongestSilence => base.LongestSilence + (Heartbeat?.Within ?? TimeSpan.Zero);
}

/// <summary>A signal that arrives from an <see cref="MqttDevice"/>.</summary>
public abstract record BrokerSignal : SignalSettings
{
    /// <summary>Where it is found on the broker, for a person to read.</summary>
    public abstract string Address { get; }

    /// <summary>One bit of a whole number, where 0 is the least significant.</summary>
    public int? Bit { get; init; }

    /// <summary>A state or a bit that arrives as 0 when it is true.</summary>
    public bool ActiveLow { get; init; }

    /// <summary>value = raw x scale + offset.</summary>
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>A scaled value outside it is bad.</summary>
    public ValueRange? Range { get; init; }

    /// <summary>Raw values that mean "no reading".</summary>
    public IReadOnlyList<double> Invalid { get; init; } = [];
}

/// <summary>A signal on a plain topic. A path names members of a JSON payload, with dots between them.</summary>
public sealed record TopicSignal : BrokerSignal
{
    public required string Topic { get; init; }

    /// <summary>Without it, the whole payload is the value.</summary>
    public string? ValuePath { get; init; }

    public string? TimePath { get; init; }

    public string? QualityPath { get; init; }

    /// <summary>The qualities that count as good, in place of the usual ones.</summary>
    public IReadOnlyList<string> GoodQualities { get; init; } = [];

    /// <summary>Outranks <see cref="MqttDevice.MessageLife"/>.</summary>
    public TimeSpan? MessageLife { get; init; }

    public override string Address => ValuePath is null ? Topic : $"{Topic} {ValuePath}";
}

/// <summary>A metric of a Sparkplug B edge node, or of a device behind that node.</summary>
public sealed record SparkplugSignal : BrokerSignal
{
    public required string Group { get; init; }

    public required string Node { get; init; }

    /// <summary>Null for a metric of the node itself.</summary>
    public string? NodeDevice { get; init; }

    public required string Metric { get; init; }

    public override string Address => $"{Group}/{Node}{(NodeDevice is null ? "" : "/" + NodeDevice)} {Metric}";
}

namespace SisEdge.Core.Gateways;

public abstract record DeviceSettings
{
    public required string Id { get; init; }

    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>The deadline of each request.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>A reading older than this is stale, even if its poller has said nothing.</summary>
    public TimeSpan StaleAfter => LongestSilence;

    /// <summary>
    /// Whether a good reading proves that the plant is being watched, as a reply from its control system does.
    /// A pin of the gateway proves nothing, because it reads well with nothing wired to it.
    /// </summary>
    public virtual bool ProvesContact => false;

    /// <summary>How long the source of its readings may hand over none before they are stale.</summary>
    protected virtual TimeSpan LongestSilence => (3 * Poll) + (2 * Timeout) + TimeSpan.FromSeconds(1);
}

public sealed record ModbusDevice : DeviceSettings
{
    /// <summary>Devices with equal endpoints share one connection.</summary>
    public required ModbusEndpoint Endpoint { get; init; }

    /// <summary>Further addresses of a redundant PLC. The one that works is kept until it fails.</summary>
    public IReadOnlyList<ModbusEndpoint> Standbys { get; init; } = [];

    /// <summary>The connection is closed after each poll, for a device that takes only one.</summary>
    public bool CloseAfterPoll { get; init; }

    public byte Unit { get; init; } = 1;

    /// <summary>How many unused registers or bits a merged read may span.</summary>
    public int MaxGap { get; init; }

    /// <summary>The most registers in one read, 1 to 125.</summary>
    public int MaxRegisters { get; init; } = 125;

    public TimeSpan ConnectDelay { get; init; }

    public TimeSpan RequestDelay { get; init; }

    public Heartbeat? Heartbeat { get; init; }

    public override bool ProvesContact => true;

    /// <summary>Readings wait for the heartbeat, and each address is tried twice before the next.</summary>
    protected override TimeSpan LongestSilence =>
        base.LongestSilence + (Heartbeat?.Within ?? TimeSpan.Zero) + (2 * Standbys.Count * Timeout);
}

/// <summary>A signal of the device that keeps changing while its program runs.</summary>
public sealed record Heartbeat(string Signal, TimeSpan Within);

public abstract record ModbusEndpoint;

/// <param name="RtuFraming">RTU frames through a serial device server, instead of Modbus TCP.</param>
public sealed record TcpEndpoint(string Host, int Port, bool RtuFraming = false) : ModbusEndpoint;

/// <param name="Echo">The adapter hears its own requests.</param>
public sealed record SerialEndpoint(
    string Path,
    int Baud = 19200,
    SerialParity Parity = SerialParity.Even,
    int StopBits = 1,
    bool Echo = false
) : ModbusEndpoint;

public enum SerialParity
{
    None,
    Even,
    Odd,
}

public sealed record GpioDevice : DeviceSettings
{
    /// <summary>The chip's label, which stays the same when a new kernel renumbers the chips.</summary>
    public required string Chip { get; init; }
}

public sealed record Ads1115Device : DeviceSettings
{
    /// <summary>The N of /dev/i2c-N.</summary>
    public int Bus { get; init; } = 1;

    /// <summary>0x48 to 0x4B.</summary>
    public int Address { get; init; } = 0x48;

    /// <summary>An input cannot read higher than this, whatever the chip's range.</summary>
    public double SupplyVolts { get; init; } = 3.3;
}

public sealed record Mcp3008Device : DeviceSettings
{
    /// <summary>The B of /dev/spidevB.C.</summary>
    public int Bus { get; init; }

    /// <summary>The C of /dev/spidevB.C.</summary>
    public int ChipSelect { get; init; }

    public double ReferenceVolts { get; init; } = 3.3;
}

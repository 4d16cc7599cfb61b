using SisEdge.Core.Conditions;

namespace SisEdge.Core.Gateways;

public abstract record SignalSettings
{
    public required string Id { get; init; }

    public required string Device { get; init; }

    public string? Units { get; init; }

    /// <summary>Its name in a historian's export, where that is not its id.</summary>
    public string? Tag { get; init; }

    /// <summary>An analogue value is published again once it has moved this far. Conditions see every change.</summary>
    public double? Deadband { get; init; }

    /// <summary>
    /// The signal is bad unless this holds, such as a test of its status word. It reads the same device.
    /// </summary>
    public Condition? GoodWhen { get; init; }

    /// <summary>
    /// A change counts once it has lasted this long. A GPIO line has its own, which is timed by its edges.
    /// </summary>
    public TimeSpan SteadyFor { get; init; }
}

public sealed record ValueRange(double Low, double High);

public enum ModbusTable
{
    Coil,
    Discrete,
    Input,
    Holding,
}

[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Naming",
    "CA1720",
    Justification = "These are the names in the gateway file."
)]
public enum RegisterType
{
    UInt16,
    Int16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,

    /// <summary>Four decimal digits, one in each half of a byte.</summary>
    Bcd16,

    /// <summary>Eight decimal digits.</summary>
    Bcd32,
}

/// <summary>The order of a value's bytes on the wire, where A is the most significant.</summary>
public enum ByteOrder
{
    Abcd,
    Cdab,
    Badc,
    Dcba,
}

public sealed record ModbusSignal : SignalSettings
{
    public required ModbusTable Table { get; init; }

    /// <summary>The number on the wire, from 0.</summary>
    public required ushort Address { get; init; }

    public RegisterType Type { get; init; }

    public ByteOrder Order { get; init; }

    /// <summary>One bit of an integer, where 0 is the least significant.</summary>
    public int? Bit { get; init; }

    /// <summary>A coil, discrete input or bit that reads 0 when it is true.</summary>
    public bool ActiveLow { get; init; }

    /// <summary>value = raw x scale + offset.</summary>
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>A scaled value outside it is bad.</summary>
    public ValueRange? Range { get; init; }

    /// <summary>Raw bit patterns, after byte ordering and cut to the type's width, that mean "no reading".</summary>
    public IReadOnlyList<ulong> Invalid { get; init; } = [];

    /// <summary>How many registers, or bits, it takes up.</summary>
    public int Width =>
        Table is ModbusTable.Coil or ModbusTable.Discrete
            ? 1
            : Type switch
            {
                RegisterType.UInt16 or RegisterType.Int16 or RegisterType.Bcd16 => 1,
                RegisterType.Int32 or RegisterType.UInt32 or RegisterType.Float32 or RegisterType.Bcd32 => 2,
                _ => 4,
            };
}

public enum Pull
{
    None,
    Up,
    Down,
}

public sealed record GpioSignal : SignalSettings
{
    public required int Line { get; init; }

    public bool ActiveLow { get; init; }

    public Pull Pull { get; init; }

    public TimeSpan Debounce { get; init; }
}

/// <summary>A 4-20 mA transmitter, read as the voltage over a shunt.</summary>
public sealed record CurrentLoopSignal : SignalSettings
{
    public required int Channel { get; init; }

    public required double ShuntOhms { get; init; }

    /// <summary>The values at 4 mA and at 20 mA.</summary>
    public required ValueRange Span { get; init; }

    /// <summary>
    /// In mA; a current at or beyond either is a failure. NAMUR NE 43 measures from 3.8 to 20.5 and fails to 3.6 or 21,
    /// and many transmitters fail to 3.75. These lie in between, so that a converter's error does not decide.
    /// </summary>
    public ValueRange Limits { get; init; } = new(3.77, 20.75);
}

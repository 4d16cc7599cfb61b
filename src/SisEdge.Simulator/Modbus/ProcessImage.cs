namespace SisEdge.Simulator.Modbus;

/// <summary>Everything that can be read from the plant at one instant.</summary>
internal sealed class ProcessImage
{
    /// <summary>Each table has the addresses below this. Those that a plant does not use read 0.</summary>
    public const int Size = 32;

    public bool[] Coils { get; } = new bool[Size];

    public bool[] Discretes { get; } = new bool[Size];

    public ushort[] Inputs { get; } = new ushort[Size];

    public ushort[] Holdings { get; } = new ushort[Size];

    /// <summary>The level switch that is wired to the gateway itself is wet.</summary>
    public bool HighHighSwitch { get; init; }

    /// <summary>
    /// A float32 in two input registers. It is rounded down, so that it never shows a trip level early.
    /// </summary>
    public void SetLevel(int address, double percent) =>
        SetUInt32(address, BitConverter.SingleToUInt32Bits((float)(Math.Floor(percent * 100) / 100)));

    /// <summary>Two input registers, high word first.</summary>
    public void SetUInt32(int address, uint value)
    {
        Inputs[address] = (ushort)(value >> 16);
        Inputs[address + 1] = (ushort)value;
    }

    /// <summary>An int16 input register with a scale of 0.1.</summary>
    public void SetTenths(int address, double value) => Inputs[address] = (ushort)(short)Math.Round(value * 10);

    /// <summary>The bits of a holding register, from bit 0.</summary>
    public void SetFlags(int address, params ReadOnlySpan<bool> flags)
    {
        for (var bit = 0; bit < flags.Length; bit++)
        {
            Holdings[address] |= (ushort)(flags[bit] ? 1 << bit : 0);
        }
    }
}

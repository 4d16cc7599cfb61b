namespace SisEdge.Core.Signals;

/// <summary>
/// The input registers by which the simulated PLC gives itself away, so that its readings stay out of a real ledger.
/// It listens on loopback only, so no other address is ever asked for them.
/// </summary>
public static class SimulatorSignature
{
    public const ushort Address = 65000;

    public const int Length = 6;

    // "SisEdSim" in ASCII, followed by the speed as a float32.
    private static ReadOnlySpan<ushort> Mark => [0x5369, 0x7345, 0x6453, 0x696D];

    public static ushort[] Encode(double speed)
    {
        var bits = BitConverter.SingleToUInt32Bits((float)speed);
        return [.. Mark, (ushort)(bits >> 16), (ushort)bits];
    }

    /// <summary>The simulator's speed, or null if the registers are not a simulator's.</summary>
    public static double? Decode(ReadOnlySpan<ushort> registers)
    {
        if (registers.Length != Length || !registers.StartsWith(Mark))
        {
            return null;
        }

        var speed = BitConverter.UInt32BitsToSingle(((uint)registers[4] << 16) | registers[5]);
        return float.IsFinite(speed) && speed > 0 ? speed : 1;
    }
}

using System.Buffers.Binary;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Field.Modbus;

/// <summary>From registers to numbers.</summary>
internal static class RegisterValue
{
    /// <summary>A value's bits, most significant first.</summary>
    /// <param name="wire">Its bytes in the order that they came, the last one lowest.</param>
    public static ulong Reorder(ulong wire, int registers, ByteOrder order) =>
        order switch
        {
            ByteOrder.Abcd => wire,
            ByteOrder.Badc => SwapBytesOfEachRegister(wire),
            ByteOrder.Dcba => Reverse(wire, registers),
            _ => SwapBytesOfEachRegister(Reverse(wire, registers)),
        };

    public static double Number(ulong bits, RegisterType type) =>
        type switch
        {
            RegisterType.Int16 => (short)bits,
            RegisterType.Int32 => (int)bits,
            RegisterType.Int64 => (long)bits,
            RegisterType.Float32 => Scaling.Widen(BitConverter.UInt32BitsToSingle((uint)bits)),
            RegisterType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            _ => (double)bits,
        };

    private static ulong Reverse(ulong bits, int registers) =>
        BinaryPrimitives.ReverseEndianness(bits) >> (64 - (16 * registers));

    private static ulong SwapBytesOfEachRegister(ulong bits) =>
        ((bits & 0x00FF00FF00FF00FF) << 8) | ((bits >> 8) & 0x00FF00FF00FF00FF);
}

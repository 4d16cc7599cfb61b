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
            RegisterType.Bcd16 or RegisterType.Bcd32 => FromBcd(bits),
            _ => (double)bits,
        };

    /// <summary>Not a number if any half of a byte is above 9.</summary>
    private static double FromBcd(ulong bits)
    {
        double value = 0;
        for (double place = 1; bits != 0; bits >>= 4, place *= 10)
        {
            var digit = bits & 0xF;
            value += digit <= 9 ? digit * place : double.NaN;
        }

        return value;
    }

    private static ulong Reverse(ulong bits, int registers) =>
        BinaryPrimitives.ReverseEndianness(bits) >> (64 - (16 * registers));

    private static ulong SwapBytesOfEachRegister(ulong bits) =>
        ((bits & 0x00FF00FF00FF00FF) << 8) | ((bits >> 8) & 0x00FF00FF00FF00FF);
}

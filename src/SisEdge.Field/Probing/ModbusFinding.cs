using System.Globalization;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Field.Modbus;

namespace SisEdge.Field.Probing;

/// <summary>Shows a Modbus signal's registers, and what they would mean in another byte order.</summary>
internal static class ModbusFinding
{
    /// <param name="received">Null if the device gave nothing.</param>
    public static SignalFinding For(ModbusPoint point, ulong? received, Reading reading)
    {
        var signal = point.Signal;
        var finding = new SignalFinding(
            signal,
            reading,
            signal.Bit is { } bit ? $"{point.Address} bit {bit}" : point.Address
        );
        if (received is not { } wire)
        {
            return finding;
        }

        finding = finding with
        {
            Raw = point.InBitTable ? wire.ToString(CultureInfo.InvariantCulture) : Registers(wire, signal.Width),
        };
        if (point.IsMarkedInvalid(wire))
        {
            return finding;
        }

        var configured = Decode(point, wire, signal.Order);
        if (point.InBitTable || signal.Bit is not null)
        {
            return finding with { Value = configured.Value };
        }

        ByteOrder[] orders = signal.Width == 1 ? [ByteOrder.Abcd, ByteOrder.Badc] : Enum.GetValues<ByteOrder>();
        return finding with
        {
            Value = configured.Value,
            LooksWrong = !configured.Plausible,
            Orders = [.. orders.Select(order => Decode(point, wire, order))],
        };
    }

    private static string Registers(ulong wire, int count) =>
        string.Join(' ', Enumerable.Range(1, count).Select(i => $"0x{(ushort)(wire >> (16 * (count - i))):X4}"));

    private static OrderDecoding Decode(ModbusPoint point, ulong wire, ByteOrder order)
    {
        var signal = point.Signal;
        var value = point.Decode(wire, order);
        var bits = RegisterValue.Reorder(wire, signal.Width, order);
        var looksMeasured = signal.Type switch
        {
            // Swapped bytes scramble a float's exponent, and leave a small integer with nothing in its lower half.
            RegisterType.Float32 or RegisterType.Float64 => Math.Abs(RegisterValue.Number(bits, signal.Type))
                is 0
                    or (> 1e-9 and < 1e9),
            _ => signal.Width == 1 || signal.Range is not null || bits == 0 || bits << (64 - (8 * signal.Width)) != 0,
        };
        return new OrderDecoding(
            order.ToString().ToUpperInvariant(),
            double.IsFinite(value) ? value : null,
            looksMeasured && point.IsInRange(value)
        );
    }
}

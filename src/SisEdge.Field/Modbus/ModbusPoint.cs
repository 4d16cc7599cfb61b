using System.Globalization;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Field.Modbus.Protocol;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus;

/// <summary>One Modbus signal and its latest reading.</summary>
internal sealed class ModbusPoint(ModbusSignal signal)
{
    public ModbusSignal Signal => signal;

    /// <summary>The address after its last.</summary>
    public int End { get; } = signal.Address + signal.Width;

    public bool InBitTable => signal.Table is ModbusTable.Coil or ModbusTable.Discrete;

    public string Address => ReadRequest.Spell(signal.Table, signal.Address, signal.Width);

    /// <summary>Its bytes in the order that they came, or its one bit; null if the device gave none.</summary>
    public ulong? Wire { get; private set; }

    /// <summary>Whether the device gave zero for it, or nothing.</summary>
    public bool IsBlank =>
        Wire is not { } wire || (signal.Bit is { } bit ? (Bits(wire, signal.Order) >> bit) & 1 : wire) == 0;

    public Reading Reading { get; private set; }

    /// <param name="data">Of a read that began at <paramref name="start"/>.</param>
    public void Take(ReadOnlySpan<byte> data, int start)
    {
        var offset = signal.Address - start;
        ulong wire = 0;
        if (InBitTable)
        {
            wire = (ulong)(data[offset / 8] >> (offset % 8)) & 1;
        }
        else
        {
            foreach (var next in data[(2 * offset)..(2 * (End - start))])
            {
                wire = (wire << 8) | next;
            }
        }

        if (wire != Wire)
        {
            Wire = wire;
            Reading = Judge(wire);
        }
    }

    public void Refuse(string problem)
    {
        Wire = null;
        Reading = Bad(problem);
    }

    /// <summary>The scaled value that these bytes have in a byte order. It need not be finite.</summary>
    public double Decode(ulong wire, ByteOrder order)
    {
        var bits = Bits(wire, order);
        return InBitTable || signal.Bit is not null
            ? ((bits >> (signal.Bit ?? 0)) & 1) ^ (signal.ActiveLow ? 1UL : 0UL)
            : Scaling.Apply(RegisterValue.Number(bits, signal.Type), signal.Scale, signal.Offset);
    }

    public bool IsMarkedInvalid(ulong wire) => signal.Invalid.Contains(Bits(wire, signal.Order));

    public bool IsInRange(double value) => signal.Range is not { } range || (value >= range.Low && value <= range.High);

    private ulong Bits(ulong wire, ByteOrder order) =>
        InBitTable ? wire : RegisterValue.Reorder(wire, signal.Width, order);

    // A problem does not quote the value, so that it stays the same while the fault does.
    private Reading Judge(ulong wire)
    {
        if (IsMarkedInvalid(wire))
        {
            return Bad($"The device marks {Address} as having no value. Check its sensor.");
        }

        var value = Decode(wire, signal.Order);
        if (!double.IsFinite(value))
        {
            return Bad(
                $"The value at {Address} is not a number. Check its sensor, and the signal's address, type and order."
            );
        }

        return IsInRange(value)
            ? new Reading(signal.Id, value, Quality.Good)
            : Bad(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The value at {Address} is outside its range of {signal.Range!.Low} to {signal.Range.High}. "
                        + $"Check its sensor, and the signal's address, type, order and scale."
                )
            );
    }

    private Reading Bad(string problem) => new(signal.Id, 0, Quality.Bad, problem);
}

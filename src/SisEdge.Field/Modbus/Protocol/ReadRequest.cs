using System.Buffers.Binary;
using System.Globalization;
using SisEdge.Core.Gateways;

namespace SisEdge.Field.Modbus.Protocol;

/// <summary>
/// The only request there is. Its function code follows from the table, so a write cannot be expressed.
/// </summary>
/// <param name="Count">Registers, or bits.</param>
internal readonly record struct ReadRequest(byte Unit, ModbusTable Table, ushort Address, ushort Count)
{
    /// <summary>The bytes that <see cref="WriteTo"/> writes.</summary>
    public const int Length = 6;

    /// <summary>Set in the function code of a reply that refuses the request.</summary>
    public const byte ExceptionFlag = 0x80;

    public byte Function =>
        Table switch
        {
            ModbusTable.Coil => 1,
            ModbusTable.Discrete => 2,
            ModbusTable.Holding => 3,
            ModbusTable.Input => 4,
            _ => throw new InvalidOperationException($"{Table} is not a Modbus table."),
        };

    public bool ReadsBits => Table is ModbusTable.Coil or ModbusTable.Discrete;

    /// <summary>The bytes of data in its reply.</summary>
    public int DataLength => ReadsBits ? (Count + 7) / 8 : Count * 2;

    /// <summary>Both spellings of an address: "holding 10 (40011)" or "input 0-1 (30001-30002)".</summary>
    public static string Spell(ModbusTable table, int address, int count)
    {
        var last = address + count - 1;
        var (name, prefix) = table switch
        {
            ModbusTable.Coil => ("coil", '0'),
            ModbusTable.Discrete => ("discrete", '1'),
            ModbusTable.Input => ("input", '3'),
            _ => ("holding", '4'),
        };
        return count == 1
            ? $"{name} {address} ({Modicon(address)})"
            : $"{name} {address}-{last} ({Modicon(address)}-{Modicon(last)})";

        string Modicon(int number) =>
            prefix + (number + 1).ToString(last < 9999 ? "D4" : "D5", CultureInfo.InvariantCulture);
    }

    /// <summary>Writes the part that TCP and RTU frames have in common.</summary>
    public void WriteTo(Span<byte> frame)
    {
        frame[0] = Unit;
        frame[1] = Function;
        BinaryPrimitives.WriteUInt16BigEndian(frame[2..], Address);
        BinaryPrimitives.WriteUInt16BigEndian(frame[4..], Count);
    }

    /// <summary>
    /// The length of a reply to this request, from its first three bytes; null if they are not the start of one.
    /// </summary>
    public int? ReplyLength(ReadOnlySpan<byte> start) =>
        start[0] != Unit ? null
        : start[1] == (Function | ExceptionFlag) ? 3
        : start[1] == Function && start[2] == DataLength ? 3 + DataLength
        : null;

    /// <summary>Whether this is a whole body that answers the request with four bytes for each register.</summary>
    public bool HasWideRegisters(ReadOnlySpan<byte> body) =>
        !ReadsBits
        && body.Length == 3 + (2 * DataLength)
        && body[0] == Unit
        && body[1] == Function
        && body[2] == 2 * DataLength;

    public override string ToString() => Spell(Table, Address, Count);
}

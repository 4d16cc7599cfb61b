using System.Globalization;
using SisEdge.Core.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal static class ModbusSignalReader
{
    // The first digit of a Modicon register number, in the order of ModbusTable.
    private const string TableDigits = "0134";

    public static ModbusSignal Read(Value entry, ModbusDevice device, Fields fields)
    {
        var place = ReadPlace(fields);
        var signal = new ModbusSignal
        {
            Id = entry.Key,
            Device = device.Id,
            Table = place?.Table ?? ModbusTable.Holding,
            Address = (ushort)(place?.Address ?? 0),
            ActiveLow = SignalReader.ReadActiveLow(fields),
        };
        if (signal.Table is ModbusTable.Coil or ModbusTable.Discrete)
        {
            fields.Refuse(
                "a coil or discrete input is a single bit; remove this, or correct the table",
                "type",
                "order",
                "bit",
                "scale",
                "offset",
                "range",
                "invalid"
            );
            return signal;
        }

        var type = fields["type"]?.Choice<RegisterType>();
        signal = signal with { Type = type ?? default, Order = fields["order"]?.Choice<ByteOrder>() ?? default };
        if (signal.Address + signal.Width - 1 > ushort.MaxValue)
        {
            entry.Error(
                $"its {signal.Width} registers from {Describe(signal.Table, signal.Address)} run past address 65535; "
                    + "check the address and the type"
            );
        }

        if (signal.Width > device.MaxRegisters)
        {
            entry.Error(
                $"its {signal.Width} registers must come in one read, or they could be from different scans, "
                    + $"but '{device.Id}' has 'max_registers: {device.MaxRegisters}'; raise that, "
                    + "or use a narrower type"
            );
        }

        if (place is null || (type is null && fields.Has("type")))
        {
            // What else it may have depends on what could not be read.
            return signal;
        }

        signal = signal with
        {
            Invalid = [.. (fields["invalid"]?.Items() ?? []).SelectMany(item => ReadMarker(item, signal))],
        };
        return fields["bit"] is { } bit ? WithBit(signal, bit, fields) : WithScaling(signal, fields);
    }

    private static bool IsFloat(ModbusSignal signal) => signal.Type is RegisterType.Float32 or RegisterType.Float64;

    private static string Describe(ModbusTable table, int address) =>
        $"{Scalars.Words<ModbusTable>()[(int)table]} address {address} (register "
        + $"{TableDigits[(int)table]}{(address + 1).ToString(address < 9999 ? "D4" : "D5", CultureInfo.InvariantCulture)})";

    private static ModbusSignal WithBit(ModbusSignal signal, Value bit, Fields fields)
    {
        fields.Refuse("a bit is true or false; remove this, or 'bit'", "scale", "offset", "range");
        return signal with
        {
            Bit =
                IsFloat(signal) || signal.Type is RegisterType.Bcd16 or RegisterType.Bcd32
                    ? bit.Fail<int?>(
                        $"a {(IsFloat(signal) ? "float" : "BCD number")} has no bits to pick; use an integer type"
                    )
                    : bit.Integer(0, (16 * signal.Width) - 1),
        };
    }

    private static ModbusSignal WithScaling(ModbusSignal signal, Fields fields)
    {
        fields.Refuse("only a coil, a discrete input or a 'bit' has a polarity; remove this, or add 'bit'", "active");
        signal = signal with
        {
            Scale = fields["scale"]?.Number(Bounds.Any) ?? 1,
            Offset = fields["offset"]?.Number(Bounds.Any) ?? 0,
            Range = SignalReader.ReadPair(fields["range"]),
        };
        if (signal.Scale == 0)
        {
            fields["scale"]!.Error("a scale of zero would hide every reading; give another");
        }

        if (signal.Range?.Low > signal.Range?.High)
        {
            fields["range"]!.Error("its ends are the wrong way round; write [low, high]");
        }

        return signal;
    }

    private static (ModbusTable Table, int Address)? ReadPlace(Fields fields)
    {
        if (fields["register"] is not { } register)
        {
            var given = fields.Require("table", "holding")?.Choice<ModbusTable>();
            return ReadAddress(fields.Require("address", "0"), given) is { } number && given is not null
                ? (given.Value, number)
                : null;
        }

        var place = register.Text() is { } text
            ? ParseRegister(text)
                ?? register.Fail<(ModbusTable, int)?>(
                    $"{Problems.Quote(text)} is not a Modicon number, in which 40001 or 400001 is holding address 0; "
                        + "write five or six digits that start with 0, 1, 3 or 4, or use 'table' and 'address'"
                )
            : null;
        var (table, address) = (fields["table"]?.Choice<ModbusTable>(), fields["address"]?.Integer(0, ushort.MaxValue));
        if (
            place is var (ownTable, ownAddress)
            && (table ?? ownTable, address ?? ownAddress) is var other
            && other != place
        )
        {
            register.Error(
                $"it is {Describe(ownTable, ownAddress)}, but the other keys say {Describe(other.Item1, other.Item2)}; "
                    + "keep the one that is right"
            );
        }

        return place;
    }

    private static int? ReadAddress(Value? value, ModbusTable? table)
    {
        if (
            value?.Node is not ScalarNode { Text: var text }
            || ParseRegister(text) is not { } meant
            || meant.Table != table
            || table == ModbusTable.Coil
        )
        {
            return value?.Integer(0, ushort.MaxValue);
        }

        var advice = $"if {Describe(meant.Table, meant.Address)} is meant, write 'register: {text}'";
        if (text.Length > 5)
        {
            return value.Fail<int?>($"{text} is past the last address, 65535; {advice}");
        }

        value.Warn($"{text} goes on the wire as it stands, but looks like a Modicon number; {advice}");
        return value.Integer(0, ushort.MaxValue);
    }

    private static (ModbusTable Table, int Address)? ParseRegister(string text) =>
        text.Length is 5 or 6
        && TableDigits.IndexOf(text[0]) is >= 0 and var table
        && int.TryParse(text.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number is >= 1 and <= ushort.MaxValue + 1
            ? ((ModbusTable)table, number - 1)
            : null;

    /// <summary>
    /// The bit patterns of one invalid marker. Hex is the pattern itself; anything else is a value of the signal's
    /// type.
    /// </summary>
    private static ulong[] ReadMarker(Value item, ModbusSignal signal)
    {
        if (item.Text() is not { } text)
        {
            return [];
        }

        var bits = 16 * signal.Width;
        if (!IsFloat(signal) || Scalars.IsHex(text))
        {
            var size = Int128.One << bits;
            return Scalars.TryParseInteger(text, out var whole) && whole >= -size / 2 && whole < size
                ? [(ulong)(whole & (size - 1))]
                : item.Fail<ulong[]>(
                    $"{Problems.Quote(text)} is not a whole number that fits {bits} bits; "
                        + "give the raw value before scaling, such as 0x8000 or -1"
                ) ?? [];
        }

        if (text.TrimStart('.').Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            // The quiet NaN, with either sign.
            return bits == 32 ? [0x7FC0_0000, 0xFFC0_0000] : [0x7FF8_0000_0000_0000, 0xFFF8_0000_0000_0000];
        }

        if (item.Node is ScalarNode { MayBeDecimals: true })
        {
            return item.Fail<ulong[]>(
                $"the comma before {Problems.Quote(text)} could be a decimal comma; write decimals with a point, "
                    + "and a space between values"
            ) ?? [];
        }

        return
            item.Number(bits == 32 ? Bounds.Any with { Least = -3.4028235e38, Most = 3.4028235e38 } : Bounds.Any)
                is not { } number
            ? []
            : [bits == 32 ? BitConverter.SingleToUInt32Bits((float)number) : BitConverter.DoubleToUInt64Bits(number)];
    }
}

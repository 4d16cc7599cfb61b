using System.Globalization;
using SisEdge.Files.Editing;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>A signal of a gateway file. Its values are YAML, and null where the map says nothing.</summary>
internal sealed record MappedSignal(
    CellLocation Where,
    string Id,
    string? Description,
    List<(string Key, string? Value)> Fields
)
{
    /// <summary>The keys for which the map has a column, but no value in this row.</summary>
    public List<string> Unset { get; init; } = [];
}

/// <summary>Turns the rows of a Modbus register map into signals.</summary>
internal sealed class RegisterReader(SheetTable table, string device)
{
    private const string Bool = "bool";

    private static readonly Role[] Resettable = [Role.Type, Role.Bit, Role.Scale, Role.Offset];

    private readonly HashSet<string> said = [];

    /// <summary>
    /// "Type" may head the tables as well as the data types, and "Name" the descriptions beside "Tag".
    /// </summary>
    public static void Settle(Header header, ColumnContents contents)
    {
        foreach (
            var column in header.Columns.Where(column => column is { Role: Role.Type or Role.Table, IsMapped: false })
        )
        {
            column.Role =
                contents.Given(column).Any(cell => TypeOf(cell.Text) is not null) ? Role.Type
                : contents.Given(column).Any(cell => RegisterAddress.TableOf(cell.Text) is not null) ? Role.Table
                : column.Role;
        }

        var tags = header.Columns.FindAll(column => column is { Role: Role.Tag, IsMapped: false });
        if (tags.Count > 1)
        {
            tags.FindAll(column => column.Heading.Is(["name"])).ForEach(column => column.Role = Role.Description);
            tags.FindAll(column => column.Heading.Is(["id"])).ForEach(column => column.Role = Role.Ignore);
        }
    }

    public List<MappedSignal> Read() => [.. table.Entries().Select(Read).OfType<MappedSignal>()];

    private static string? TypeOf(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
        {
            "bool" or "boolean" or "bit" or "digital" or "binary" => Bool,
            "int" or "int16" or "i16" or "s16" or "sint16" or "short" or "signed16" or "16bitsigned" => "int16",
            "uint" or "uint16" or "u16" or "word" or "ushort" or "unsigned16" or "16bitunsigned" => "uint16",
            "dint" or "int32" or "i32" or "s32" or "sint32" or "long" or "signed32" or "32bitsigned" => "int32",
            "udint" or "uint32" or "u32" or "dword" or "ulong" or "unsigned32" or "32bitunsigned" => "uint32",
            "lint" or "int64" or "i64" or "s64" => "int64",
            "ulint" or "uint64" or "u64" or "lword" => "uint64",
            "real" or "float" or "float32" or "f32" or "single" or "32bitfloat" => "float32",
            "lreal" or "double" or "float64" or "f64" => "float64",
            "bcd" or "bcd16" => "bcd16",
            "bcd32" => "bcd32",
            _ => null,
        };

    private static string? OrderOf(CellLocation at)
    {
        var order = string.Concat(at.Cell.Text.Where(char.IsLetter)).ToUpperInvariant() switch
        {
            var letters and ("ABCD" or "CDAB" or "BADC" or "DCBA") => letters,
            "BIGENDIAN" or "HIGHWORDFIRST" => "ABCD",
            "WORDSWAP" or "WORDSWAPPED" or "LOWWORDFIRST" => "CDAB",
            "BYTESWAP" or "BYTESWAPPED" => "BADC",
            _ => null,
        };
        if (order is null && at.IsGiven)
        {
            at.Error($"{at.Quoted} does not say in which order the bytes come; write ABCD, CDAB, BADC or DCBA");
        }

        return order;
    }

    private MappedSignal? Read(Row row)
    {
        var name = table.At(row, Role.Tag);
        if (name.Text is not { } tag || Glossary.Phrase(tag).Split(' ')[0] is "spare" or "reserved" or "unused")
        {
            name.Warn("the row names no signal, and was skipped");
            return null;
        }

        var typeCell = table.At(row, Role.Type);
        var type = TypeOf(typeCell.Cell.Text);
        if (type is null && typeCell.IsGiven)
        {
            typeCell.Error(
                $"{typeCell.Quoted} is no known data type; write one such as BOOL, INT16, UINT32 or FLOAT32"
            );
        }

        if (RegisterAddress.Read(table.At(row, Role.Address), table.At(row, Role.Table)) is not { } place)
        {
            return null;
        }

        if (place.IsBare)
        {
            WarnOnce(
                "plain addresses go on the wire as they stand, counted from 0; if the map counts from 1, "
                    + "head their column 'Address (1-based)'"
            );
        }

        var id = Ids.IsValid(tag) && !char.IsDigit(tag[0]) ? tag : Names.Slug(tag, "signal").Replace('-', '_');
        id = char.IsDigit(id[0]) ? $"s{id}" : id;
        List<(string Key, string? Value)> fields =
        [
            ("device", YamlText.Scalar(Names.Slug(table.At(row, Role.Device).Text ?? device, device))),
            ("table", place.Table),
            ("address", place.Address.ToString(CultureInfo.InvariantCulture)),
            .. place.IsBit ? OfBit(row, type) : OfRegister(row, type, place.Bit),
            ("units", YamlText.Optional(table.At(row, Role.Unit).Text)),
            ("tag", id == tag ? null : YamlText.Scalar(tag)),
        ];
        return new(name, id, table.At(row, Role.Description).Text, fields)
        {
            Unset =
            [
                .. Resettable
                    .Where(table.Has)
                    .Select(TableKind.Word)
                    .Except(fields.Where(field => field.Value is not null).Select(field => field.Key)),
            ],
        };
    }

    private List<(string, string?)> OfBit(Row row, string? type)
    {
        if (type is not (null or Bool))
        {
            table
                .At(row, Role.Type)
                .Error("a coil or a discrete input is a single bit; correct the type, or the address");
        }

        return [];
    }

    private List<(string, string?)> OfRegister(Row row, string? type, string? bitOfAddress)
    {
        var bitCell = table.At(row, Role.Bit);
        var bit = table
            .Figures.Read(bitCell, value => double.IsInteger(value) && value is >= 0 and < 64, "a bit from 0 to 63")
            ?.ToString();
        bit ??= bitOfAddress?.TrimStart('0').PadLeft(1, '0');
        var order = OrderOf(table.At(row, Role.Order));
        if (order is null && type is not (null or Bool) && !type.EndsWith("16", StringComparison.Ordinal))
        {
            WarnOnce(
                "values of several registers are read high word first (ABCD); check one with 'sisedge probe', "
                    + "or add a column 'Byte order'"
            );
        }

        if (type is null && bit is null)
        {
            WarnOnce(
                "a register without a data type is read as uint16; give the type if it can be negative or is wider"
            );
        }

        List<(string, string?)> fields = [("type", type is Bool ? null : type), ("order", order), ("bit", bit)];
        if (bit is not null)
        {
            return fields;
        }

        var scale = table.Figures.Read(
            table.At(row, Role.Scale),
            value => value != 0,
            "a factor other than 0, such as 0.1"
        );
        var offset = Number(row, Role.Offset);
        var low = Number(row, Role.Low);
        var high = Number(row, Role.High);
        fields.Add(("scale", scale is null or { Value: 1 } ? null : $"{scale}"));
        fields.Add(("offset", offset is null or { Value: 0 } ? null : $"{offset}"));
        fields.Add(("range", low is null || high is null ? null : $"[{low}, {high}]"));
        if (low is null != high is null)
        {
            (low ?? high)!.Where.Warn("a range needs both its ends, so this one is not used");
        }

        return fields;
    }

    private StatedFigure? Number(Row row, Role role) => table.Figures.Read(table.At(row, role), _ => true, "a number");

    private void WarnOnce(string message)
    {
        if (said.Add(message))
        {
            table.Problems.Warn(table.HeaderRow, message);
        }
    }
}

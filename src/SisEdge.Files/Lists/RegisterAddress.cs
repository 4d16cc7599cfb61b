using System.Globalization;
using System.Text.RegularExpressions;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>Where a register map places a signal.</summary>
/// <param name="Table">As a gateway file spells it.</param>
/// <param name="Address">On the wire, from 0.</param>
/// <param name="IsBare">The map gave a plain number, which may have been counted from 1.</param>
internal sealed partial record RegisterAddress(string Table, int Address, string? Bit, bool IsBare = false)
{
    public bool IsBit => Table is "coil" or "discrete";

    /// <summary>Null after a fault, which has been reported.</summary>
    public static RegisterAddress? Read(CellLocation at, CellLocation tableCell)
    {
        var named = tableCell.IsGiven ? TableOf(tableCell.Cell.Text) : TableOf(at.Column!.Heading.Text);
        if (tableCell.IsGiven && named is null)
        {
            tableCell.Error($"{tableCell.Quoted} is no Modbus table; write coil, discrete, input or holding");
            return null;
        }

        var match = Written().Match(at.Cell.Text.ToLowerInvariant());
        var bit = match.Groups["bit"].Success ? match.Groups["bit"].Value : null;
        if (bit is "1" && at.Cell.Kind == CellKind.Number)
        {
            at.Error($"as a number, {at.Quoted} could mean bit 1 or bit 10; give the bit in a column 'Bit'");
            return null;
        }

        var place = match.Success ? Place(match, named, at.Column!.Heading) : null;
        if (place is null or { Address: < 0 or > ushort.MaxValue } || (named ?? place.Table) != place.Table)
        {
            at.Error(
                $"{at.Quoted} does not say which register is meant; write a Modicon number such as 40001, "
                    + "or the address from 0 with coil, discrete, input or holding in a column 'Table'"
            );
            return null;
        }

        return place with
        {
            Bit = bit,
        };
    }

    public static string? TableOf(string text) =>
        Glossary.Phrase(text) switch
        {
            "1" or "01" or "fc 1" or "fc 01" or "0 x" => "coil",
            "2" or "02" or "fc 2" or "fc 02" or "1 x" or "di" or "input status" => "discrete",
            "3" or "03" or "fc 3" or "fc 03" or "4 x" or "hr" => "holding",
            "4" or "04" or "fc 4" or "fc 04" or "3 x" or "ir" => "input",
            var words => Array.Find(["coil", "discrete", "holding", "input"], table =>
                words.Contains(table, StringComparison.Ordinal)
            ),
        };

    private static RegisterAddress? Place(Match match, string? named, Heading heading)
    {
        var digits = match.Groups["digits"].Value;
        var prefix = match.Groups["prefix"].Value;
        var isDecimal = int.TryParse(digits, CultureInfo.InvariantCulture, out var number);
        if (prefix is "0x")
        {
            // For a coil, 0x0010 is as often the tenth as the sixteenth.
            return named is null or "coil" ? null : new(named, Convert.ToInt32(digits, 16), null);
        }

        var modicon = digits.Length is 5 or 6 ? ByDigit(digits[0]) : null;
        var statesBase = heading.Has(["based", "pdu"]);
        return !isDecimal ? null
            : prefix is "%mw" or "%m" ? new(prefix is "%m" ? "coil" : "holding", number, null)
            : prefix is not "" ? new(ByDigit(prefix[0])!, number - 1, null)
            : modicon is not null && !statesBase
                ? new(modicon, int.Parse(digits[1..], CultureInfo.InvariantCulture) - 1, null)
            : named is null ? null
            : new(named, statesBase && heading.Number is "1" ? number - 1 : number, null, IsBare: !statesBase);
    }

    private static string? ByDigit(char digit) =>
        digit switch
        {
            '0' => "coil",
            '1' => "discrete",
            '3' => "input",
            '4' => "holding",
            _ => null,
        };

    [GeneratedRegex("^(?<prefix>[0134]x|%mw|%m)? ?(?<digits>[0-9a-f]{1,6})(?:[.:/]x?(?<bit>[0-9]{1,2}))?$")]
    private static partial Regex Written();
}

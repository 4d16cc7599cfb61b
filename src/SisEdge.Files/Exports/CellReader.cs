using System.Globalization;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Files.Input;

namespace SisEdge.Files.Exports;

/// <summary>
/// Reads values and qualities. What is not plainly a good value becomes NaN, and is counted for the user to see.
/// </summary>
internal sealed class CellReader(ExportRequest request, char delimiter, Func<string, BadInputException> refuse)
{
    /// <summary>OPC DA and WinCC set this bit in every good quality, and in no other.</summary>
    private const int GoodBit = 0x80;

    private static readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> States = Lookup(
        on: "on true active yes set running run alarm ein an wahr aktiv vrai verdadero verdadeiro",
        off: "off false cleared inactive no clear reset stopped stop normal aus falsch inaktiv faux falso"
    );

    private readonly Dictionary<string, long> unreadable = [];
    private char? mark = request.DecimalMark;

    public IReadOnlyDictionary<string, long> Unreadable => unreadable;

    public double Value(ReadOnlySpan<char> cell, SignalSettings signal) =>
        PlainNumber.Parse(cell, mark ?? '\0')
        ?? (States.TryGetValue(cell, out var state) ? state : Unusual(cell, signal));

    /// <param name="heading">Of the quality's column. It says what 0 and 1 mean, on which historians disagree.</param>
    public bool IsGood(ReadOnlySpan<char> quality, string heading)
    {
        var good = quality switch
        {
            "" or "192" or "Good" => true,
            "0" => heading == "statuscode",
            "1" => heading is "validity" or "valid",
            ['0', 'x' or 'X', .. var hex] when int.TryParse(hex, NumberStyles.HexNumber, null, out var code) => IsGood(
                code.ToString(CultureInfo.InvariantCulture),
                heading
            ),
            _ when byte.TryParse(quality, out var code) => (code & GoodBit) != 0,
            _ => quality.StartsWith("good", StringComparison.OrdinalIgnoreCase)
                || quality.ToString().ToLowerInvariant() is "ok" or "true" or "valid" or "gut" or "wahr",
        };
        if (!good)
        {
            Count($"quality {Problems.Quote(quality.ToString())}");
        }

        return good;
    }

    private static Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> Lookup(string on, string off) =>
        on.Split(' ')
            .Select(word => KeyValuePair.Create(word, 1.0))
            .Concat(off.Split(' ').Select(word => KeyValuePair.Create(word, 0.0)))
            .ToDictionary(StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();

    private double Unusual(ReadOnlySpan<char> cell, SignalSettings signal)
    {
        var bare = signal.Units is { } units && cell.EndsWith(units) ? cell[..^units.Length].TrimEnd() : cell;
        var text = bare.ToString().Replace('−', '-');
        if (Number(text) is { } number)
        {
            return number;
        }

        Count(cell.IsEmpty ? "an empty value" : Problems.Quote(cell.ToString()));
        return double.NaN;
    }

    /// <summary>
    /// The first number with a mark settles the file's decimal mark. The other mark can then only part thousands.
    /// </summary>
    private double? Number(string text)
    {
        var last = text.LastIndexOfAny(['.', ',']);
        if (last < 0)
        {
            return PlainNumber.Parse(text, '.');
        }

        var written = text[last];
        var other = written == ',' ? '.' : ',';
        if (request.DecimalMark == other && IsGrouped(text, written))
        {
            return PlainNumber.Parse(text.Replace($"{written}", ""), other);
        }

        var plain = IsGrouped(text[..last], other) ? text.Replace($"{other}", "") : text;
        if (PlainNumber.Parse(plain, written) is not { } number)
        {
            return null;
        }

        if (mark == other || (mark is null && written == delimiter && IsGrouped(text, written)))
        {
            throw refuse(
                $"the '{written}' in {Problems.Quote(text)} could mark decimals or thousands; write all numbers "
                    + "alike, and give --decimal comma or --decimal point"
            );
        }

        mark = written;
        return number;
    }

    private static bool IsGrouped(string whole, char separator) =>
        whole.TrimStart('-').Split(separator) is [{ Length: >= 1 and <= 3 }, .. { Length: > 0 } groups]
        && groups.All(group => group.Length == 3);

    private void Count(string kind)
    {
        var listed = unreadable.Count < ExportLimits.UnreadableKindsListed || unreadable.ContainsKey(kind);
        var key = listed ? kind : "other text";
        unreadable[key] = unreadable.GetValueOrDefault(key) + 1;
    }
}

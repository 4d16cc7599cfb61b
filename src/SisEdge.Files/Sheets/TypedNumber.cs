using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SisEdge.Files.Sheets;

/// <summary>A number as people type it: 0,01, 1E-02, 1x10^-2, 1/100, 1 in 100 or 1 %.</summary>
/// <param name="Value">NaN if the text is no number, or could be two.</param>
/// <param name="Mark">The decimal mark that it shows beyond doubt.</param>
/// <param name="Doubt">Why it could be two numbers, and the remedy.</param>
internal readonly partial record struct TypedNumber(
    double Value,
    bool IsPercent = false,
    char? Mark = null,
    string? Doubt = null
)
{
    private const int Longest = 64;
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const string Lowered = "0123456789-+";

    private static TypedNumber None => new(double.NaN);

    public bool IsNumber => !double.IsNaN(Value) || Doubt is not null;

    /// <param name="decimalMark">Settles 1,500 and 1.500 where it is that mark.</param>
    /// <param name="otherGroups">The other mark is known to part thousands.</param>
    public static TypedNumber Parse(string text, char? decimalMark = null, bool otherGroups = false)
    {
        if (text.Length > Longest)
        {
            return None;
        }

        text = Plain(text);
        if (Fraction().Match(text) is not { Success: true } fraction)
        {
            return ParseOne(text, decimalMark, otherGroups);
        }

        var (above, below) = (
            ParseOne(fraction.Groups[1].Value, decimalMark, otherGroups),
            ParseOne(fraction.Groups[2].Value, decimalMark, otherGroups)
        );
        return above.IsPercent || below.IsPercent || below.Value == 0 || !above.IsNumber || !below.IsNumber
            ? None
            : new(
                Rounded(above.Value / below.Value),
                Mark: above.Mark ?? below.Mark,
                Doubt: above.Doubt ?? below.Doubt
            );
    }

    /// <summary>Without the last digits that division leaves.</summary>
    public static double Rounded(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>In lower case, with one kind of space, dash and digit, and ^ before what was raised.</summary>
    public static string Plain(string text)
    {
        var plain = new StringBuilder(text.Length);
        var wasRaised = false;
        foreach (var c in text)
        {
            var raised = Raised.IndexOf(c);
            plain
                .Append(raised >= 0 && !wasRaised ? "^" : "")
                .Append(
                    c switch
                    {
                        _ when raised >= 0 => Lowered[raised],
                        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
                        >= '\uFF01' and <= '\uFF5E' => char.ToLowerInvariant((char)(c - 0xFEE0)),
                        '\u2019' => '\'',
                        '\u2044' => '/',
                        '\n' => '\n',
                        _ => char.IsWhiteSpace(c) ? ' ' : char.ToLowerInvariant(c),
                    }
                );
            wasRaised = raised >= 0;
        }

        // A leading apostrophe is how a spreadsheet is told to keep a number as text.
        return plain.ToString().Trim().TrimStart('\'');
    }

    private static TypedNumber ParseOne(string text, char? decimalMark, bool otherGroups)
    {
        if (Scientific().Match(text) is not { Success: true } match)
        {
            return None;
        }

        var (digits, power, percent) = (
            match.Groups["digits"].Value,
            match.Groups["power"].Value,
            match.Groups["percent"].Success
        );
        if (digits == "10" && match.Groups["e"].Success)
        {
            return None with
            {
                Doubt = $"is 10 x 10^{power}, but is often typed for 10^{power}; write it with one digit before the E",
            };
        }

        // Nobody parts thousands before an exponent or a per cent sign.
        var (bare, mark, doubt) =
            digits.Length == 0
                ? ("1", null, null)
                : Digits(digits, power.Length > 0 || percent, decimalMark, otherGroups);
        var exponent = (power.Length > 0 ? int.Parse(power, CultureInfo.InvariantCulture) : 0) - (percent ? 2 : 0);
        return
            double.TryParse(
                $"{match.Groups["sign"].Value}{bare}e{exponent}",
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            ) && double.IsFinite(value)
            ? new(value + 0.0, percent, mark)
            : None with
            {
                Doubt = doubt,
            };
    }

    private static (string? Bare, char? Mark, string? Doubt) Digits(
        string digits,
        bool ungrouped,
        char? decimalMark,
        bool otherGroups
    )
    {
        if (ungrouped || Grouped().Match(digits) is not { Success: true } grouped)
        {
            return (
                digits.Replace(',', '.'),
                digits.Contains(',') ? ','
                : digits.Contains('.') ? '.'
                : null,
                null
            );
        }

        var (separator, mark) = (grouped.Groups["separator"].Value, grouped.Groups["mark"].Value);
        var whole = digits.Replace(separator, "", StringComparison.Ordinal).Replace(',', '.');
        if (mark.Length > 0 || separator is " " or "'" || digits.Length > whole.Length + 1)
        {
            return (mark == separator ? null : whole, mark.Length > 0 ? mark[0] : null, null);
        }

        return separator[0] == decimalMark ? (digits.Replace(',', '.'), null, null)
            : otherGroups ? (whole, null, null)
            : (
                null,
                null,
                $"could be {whole} or {digits.Replace(',', '.').TrimEnd('0').TrimEnd('.')}; write it so, "
                    + "or give --decimal point or --decimal comma"
            );
    }

    [GeneratedRegex("^([^/]+?) *(?:/| in | per ) *([^/]+)$")]
    private static partial Regex Fraction();

    [GeneratedRegex(
        """
            ^(?<sign>[+-])?
            (?: (?<digits>[0-9.,](?:[0-9.,'\ ]*[0-9.,])?)
                (?: \ *(?<e>e)\ *(?<power>[+-]?[0-9]{1,3})
                  | \ *[x×*·⋅]\ *10\ *(?:(?:\^|\*\*)\ *\(?(?<power>[+-]?[0-9]{1,3})\)?|(?<power>-[0-9]{1,3})) )?
              | 10\ *(?:\^|\*\*)\ *\(?(?<power>[+-]?[0-9]{1,3})\)? )
            \ *(?<percent>%)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?<separator>[.,' ])[0-9]{3}(?:\k<separator>[0-9]{3})*(?:(?<mark>[.,])[0-9]+)?$")]
    private static partial Regex Grouped();
}

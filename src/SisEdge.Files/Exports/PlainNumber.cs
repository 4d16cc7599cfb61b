using System.Globalization;

namespace SisEdge.Files.Exports;

/// <summary>A number with no thousands separator, as a program writes it.</summary>
internal static class PlainNumber
{
    /// <summary>
    /// Up to this many digits, a whole number is exact as a double, so one division rounds it correctly.
    /// </summary>
    private const int ExactDigits = 15;

    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Null unless it is a finite number with this decimal mark.</summary>
    public static double? Parse(ReadOnlySpan<char> text, char mark)
    {
        var digits = text is ['-', ..] ? text[1..] : text;
        if (digits.Length is 0 or > ExactDigits || !char.IsAsciiDigit(digits[0]))
        {
            return ByLibrary(text, mark);
        }

        var whole = 0L;
        var decimals = -1;
        for (var index = 0; index < digits.Length; index++)
        {
            if (char.IsAsciiDigit(digits[index]))
            {
                whole = (whole * 10) + (digits[index] - '0');
            }
            else if (digits[index] == mark && decimals < 0)
            {
                decimals = digits.Length - index - 1;
            }
            else
            {
                return ByLibrary(text, mark);
            }
        }

        var size = decimals > 0 ? whole / Powers[decimals] : whole;
        return digits.Length == text.Length ? size : -size;
    }

    private static double? ByLibrary(ReadOnlySpan<char> text, char mark) =>
        (mark == '.' || !text.Contains('.'))
        && double.TryParse(
            text,
            NumberStyles.Float,
            mark == ',' ? Comma : NumberFormatInfo.InvariantInfo,
            out var number
        )
        && double.IsFinite(number)
            ? number
            : null;
}

using System.Globalization;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using static SisEdge.Files.Input.Problems;

namespace SisEdge.Files.Yaml;

/// <summary>Reads a value as a number, a quantity, a word or an id. Null means that a problem was noted.</summary>
internal static class Scalars
{
    public static bool TryParseNumber(string text, out double number) =>
        double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
        && double.IsFinite(number);

    /// <summary>Reads decimal digits with a sign, or hexadecimal ones after 0x.</summary>
    public static bool TryParseInteger(string text, out Int128 number)
    {
        if (!IsHex(text))
        {
            return Int128.TryParse(
                text.Replace('\u2212', '-'),
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out number
            );
        }

        var parsed = ulong.TryParse(
            text.AsSpan(2),
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var bits
        );
        number = bits;
        return parsed;
    }

    public static bool IsHex(string text) => text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);

    public static bool? ParseFlag(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => null,
        };

    /// <param name="suffixes">Units that may follow the number and change nothing.</param>
    public static double? Number(this Value value, Bounds bounds, params ReadOnlySpan<string> suffixes)
    {
        if (value.Text() is not { } text)
        {
            return null;
        }

        WarnOfTenfold(value, text);
        var percent = bounds.IsShare && text.EndsWith('%');
        if (!TryParseNumber(percent ? text[..^1] : WithoutSuffix(text, suffixes), out var number))
        {
            return value.Fail<double?>(
                text.Contains(',')
                    ? $"{Quote(text)} holds a comma; write decimals with a point, and no thousands separator"
                    : $"{Quote(text)} is not a number; give {bounds.Wanted}"
            );
        }

        // Decimal arithmetic keeps 0.07 % the very double that 0.0007 is.
        number =
            !percent ? number
            : Math.Abs(number) is > 1e-9 and < 1e9 ? (double)((decimal)number / 100)
            : number / 100;
        return bounds.Holds(number)
            ? number + 0.0
            : value.Fail<double?>($"{Quote(text)} is out of range; give {bounds.Wanted}");
    }

    public static int? Integer(this Value value, int least, int most)
    {
        if (value.Text() is not { } text)
        {
            return null;
        }

        return TryParseInteger(text, out var number) && number >= least && number <= most
            ? (int)number
            : value.Fail<int?>(
                $"{Quote(text)} does not fit; give a whole number "
                    + $"{(most == int.MaxValue ? $"of {least} or more" : $"from {least} to {most}")}"
            );
    }

    public static Rate? Rate(this Value value, bool mayBeZero = false)
    {
        if (value.Text() is not { } text)
        {
            return null;
        }

        WarnOfTenfold(value, text);
        return !Quantity.TryParseRate(text, out var rate, out var problem) ? value.Fail<Rate?>(problem)
            : rate.PerYear > 0 || mayBeZero ? rate
            : value.Fail<Rate?>($"{Quote(text)} is zero; give a rate above zero");
    }

    public static TimeSpan? Duration(this Value value, bool mayBeZero = false) =>
        value.Text() is not { } text ? null
        : !Quantity.TryParseDuration(text, out var duration, out var problem) ? value.Fail<TimeSpan?>(problem)
        : duration > TimeSpan.Zero || mayBeZero ? duration
        : value.Fail<TimeSpan?>($"{Quote(text)} is zero; give a duration above zero");

    public static TimeSpan? Duration(this Value value, TimeSpan least, TimeSpan most) =>
        value.Duration(mayBeZero: true) switch
        {
            { } duration when duration < least || duration > most => value.Fail<TimeSpan?>(
                $"{Quote(value.Text()!)} is out of range; give from {Spell(least)} to {Spell(most)}"
            ),
            var duration => duration,
        };

    public static DateTimeOffset? Date(this Value value)
    {
        string[] formats =
        [
            "yyyy-MM-dd",
            "yyyy-MM-dd'T'HH:mmK",
            "yyyy-MM-dd HH:mmK",
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
            "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        ];
        return value.Text() is not { } text ? null
            : DateTimeOffset.TryParseExact(
                text,
                formats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var date
            )
            && date.Year >= 1900
                ? date
            : value.Fail<DateTimeOffset?>($"{Quote(text)} is not a date; write year, month and day, as in 2026-03-01");
    }

    public static bool? Flag(this Value value) =>
        value.Text() is { } text
            ? ParseFlag(text) ?? value.Fail<bool?>($"{Quote(text)} is neither true nor false; write one of them")
            : null;

    /// <summary>The position of the value among these words, whatever its letter case.</summary>
    public static int? Choice(this Value value, params string[] words)
    {
        if (value.Text() is not { } text)
        {
            return null;
        }

        var index = Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : value.Fail<int?>($"{Quote(text)} is not known; write one of {string.Join(", ", words)}");
    }

    public static T? Choice<T>(this Value value)
        where T : struct, Enum => value.Choice(Words<T>()) is { } index ? Enum.GetValues<T>()[index] : null;

    public static string[] Words<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];

    public static string? Id(this Value value) =>
        value.Text() is { } text ? (Ids.IsValid(text) ? text : value.Fail<string>(Ids.Refusal(text))) : null;

    private static void WarnOfTenfold(Value value, string text)
    {
        if (text.StartsWith("10e-", StringComparison.OrdinalIgnoreCase))
        {
            value.Warn(
                $"{Quote(text)} is ten times {Quote(text.Remove(1, 1))}, which is often what is meant; "
                    + "write it with one digit before the e"
            );
        }
    }

    private static string Spell(TimeSpan span) =>
        span.TotalSeconds is > 0 and < 1
            ? $"{Figures.Number(span.TotalMilliseconds)} ms"
            : Figures.Hours(span.TotalHours);

    private static string WithoutSuffix(string text, ReadOnlySpan<string> suffixes)
    {
        var end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return
            end < text.Length
            && suffixes.Contains(string.Concat(text[end..].Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant())
            ? text[..end]
            : text;
    }
}

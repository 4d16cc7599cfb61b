using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace SisEdge.Core.Units;

/// <summary>Reads rates and durations. Letter case and spacing are free; a unit is never assumed.</summary>
public static class Quantity
{
    private const double LongestYears = 1000;
    private const double MostMoney = 1e15;

    /// <summary>Reads 0.1/y, 1e-5 per hour or 250 FIT. The problem says how to mend the text.</summary>
    public static bool TryParseRate(string text, out Rate rate, [NotNullWhen(false)] out string? problem)
    {
        rate = default;
        const string Examples = "0.1/y, 1e-5/h or 250 FIT";
        if (!TrySplit(text, Examples, out var number, out var unit, out problem))
        {
            return false;
        }

        var per =
            unit.StartsWith('/') ? unit[1..]
            : unit.StartsWith("per", StringComparison.Ordinal) ? unit[3..]
            : "";
        var hours = unit is "fit" or "fits" ? 1e9 : HoursIn(per);
        if (hours is null)
        {
            problem = $"'{text}' has {(unit.Length == 0 ? "no unit" : "an unknown unit")}; write a rate as {Examples}";
            return false;
        }

        rate = Rate.FromPerYear(number * (Rate.HoursPerYear / hours.Value));
        problem = rate.PerYear <= 1e12 ? null : $"'{text}' is too high to be a rate; check the exponent";
        return problem is null;
    }

    /// <summary>Reads 50ms, 10s, 5min, 8h, 30d, 6mo or 1y. A year is 8,760 h and a month a twelfth of it.</summary>
    public static bool TryParseDuration(string text, out TimeSpan duration, [NotNullWhen(false)] out string? problem)
    {
        duration = default;
        const string Examples = "50ms, 10s, 5min, 8h, 30d, 6mo or 1y";
        if (!TrySplit(text, Examples, out var number, out var unit, out problem))
        {
            return false;
        }

        if (HoursIn(unit) is not { } hours)
        {
            problem =
                unit == "m"
                    ? $"'{text}' could be minutes or months; write min or mo"
                    : $"'{text}' has {(unit.Length == 0 ? "no unit" : "an unknown unit")}; "
                        + $"write a duration as {Examples}";
            return false;
        }

        if (number * hours > LongestYears * Rate.HoursPerYear)
        {
            problem = $"'{text}' is over the limit of {LongestYears} years; check the number and its unit";
            return false;
        }

        duration = TimeSpan.FromTicks((long)Math.Round(number * hours * TimeSpan.TicksPerHour));
        return true;
    }

    /// <summary>Reads a sum of money, zero or more, with a decimal point and no thousands separator.</summary>
    public static bool TryParseMoney(string text, out double sum, [NotNullWhen(false)] out string? problem)
    {
        var plain = text.Trim();
        var parsed = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out sum);
        if (
            plain.Split('.', ',') is [[>= '1' and <= '9', ..] and { Length: <= 3 } whole, { Length: 3 } rest]
            && (whole + rest).All(char.IsAsciiDigit)
        )
        {
            var small = $"{whole}.{rest}0".TrimEnd('0').TrimEnd('.');
            small = small.Length == plain.Length ? small + "0" : small;
            problem =
                $"'{text}' is ambiguous, as its mark may part thousands or decimals; write {whole}{rest} or {small}";
            return false;
        }

        problem =
            parsed && sum is >= 0 and <= MostMoney
                ? null
                : $"'{text}' is not a number from 0 to {Figures.Number(MostMoney)}; write decimals with a point, "
                    + "and no thousands separator or currency";
        return problem is null;
    }

    private static double? HoursIn(string unit) =>
        unit switch
        {
            "ms" or "msec" => 1.0 / 3_600_000,
            "s" or "sec" or "secs" or "second" or "seconds" => 1.0 / 3600,
            "min" or "mins" or "minute" or "minutes" => 1.0 / 60,
            "h" or "hr" or "hrs" or "hour" or "hours" => 1,
            "d" or "day" or "days" => 24,
            "w" or "wk" or "week" or "weeks" => 168,
            "mo" or "month" or "months" => Rate.HoursPerYear / 12,
            "y" or "yr" or "yrs" or "a" or "year" or "years" or "annum" => Rate.HoursPerYear,
            _ => null,
        };

    private static bool TrySplit(
        string text,
        string examples,
        out double number,
        out string unit,
        [NotNullWhen(false)] out string? problem
    )
    {
        var plain = text.Trim().Replace('\u2212', '-');
        var end = Math.Max(plain.AsSpan().LastIndexOfAnyInRange('0', '9'), plain.LastIndexOf('.')) + 1;
        unit = string.Concat(plain[end..].Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant();
        var parsed = double.TryParse(
            plain.AsSpan(0, end),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out number
        );
        problem =
            plain.Contains(',') ? $"'{text}' holds a comma; write decimals with a point, and no thousands separator"
            : !parsed || !double.IsFinite(number) ? $"'{text}' is not a number with a unit; write it as {examples}"
            : number < 0 ? $"'{text}' is negative; give zero or more"
            : null;
        return problem is null;
    }
}

using System.Globalization;

namespace SisEdge.Core.Units;

/// <summary>Numbers as an engineer writes them, the same in tables, reasons and pages.</summary>
public static class Figures
{
    /// <summary>Three significant digits: 0.06, 125, 6.5e-6.</summary>
    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            0 => "0",
            < 0.009995 or >= 1e7 => value.ToString("0.##e-0", CultureInfo.InvariantCulture),
            >= 100 => value.ToString("0", CultureInfo.InvariantCulture),
            _ => value.ToString("G3", CultureInfo.InvariantCulture),
        };

    /// <summary>
    /// With as many more digits as it takes to tell it from a limit that it is not equal to: 1.002e-5 beside 1e-5.
    /// </summary>
    public static string Beside(double value, double limit)
    {
        if (
            Number(value) != Number(limit)
            || (Risk.Tolerance.Meets(value, limit) && Risk.Tolerance.Meets(limit, value))
        )
        {
            return Number(value);
        }

        static string Written(double number, int digits) =>
            number.ToString(
                number is >= 0.01 and < 100 ? $"G{digits}" : $"0.{new string('#', digits - 1)}e-0",
                CultureInfo.InvariantCulture
            );
        return Written(
            value,
            Enumerable.Range(4, 8).FirstOrDefault(digits => Written(value, digits) != Written(limit, digits), 12)
        );
    }

    public static string PerYear(double frequency) => Number(frequency) + "/y";

    public static string Percent(double share) =>
        (share * 100).ToString(share is > 0 and < 0.01 or > 0.99 and < 1 ? "0.##" : "0", CultureInfo.InvariantCulture)
        + " %";

    /// <summary>A sampled probability. Sampling cannot show that something is certain.</summary>
    public static string Chance(double probability) =>
        probability switch
        {
            > 0.99 => "> 99 %",
            < 0.01 => "< 1 %",
            _ => Percent(probability),
        };

    /// <summary>
    /// As "80,000 EUR". Large sums lose their fractions, and none has three decimals, which read as thousands.
    /// </summary>
    public static string Cost(double cost, string? currency = null)
    {
        var format = Math.Abs(cost) switch
        {
            < 1 => "0.####",
            < 10_000 => "#,0.##",
            _ => "#,0",
        };
        return cost.ToString(format, CultureInfo.InvariantCulture) + (currency is null ? "" : " " + currency);
    }

    /// <summary>"at 25 EUR", or "at a cost of 25" for a plant that names no currency.</summary>
    public static string At(double cost, string? currency) =>
        (currency is null ? "at a cost of " : "at ") + Cost(cost, currency);

    public static string CostPerDay(double cost, string? currency = null) => Cost(cost, currency) + " a day";

    /// <summary>A span in the unit that reads best: 20 s, 12 h, 45 d, 2.5 y.</summary>
    public static string Hours(double hours) =>
        Math.Abs(hours) switch
        {
            0 => "0 h",
            < 0.05 / 3600 => "under 0.1 s",
            < 2.0 / 60 => Math.Round(hours * 3600, 1).ToString(CultureInfo.InvariantCulture) + " s",
            < 1 => Number(hours * 60) + " min",
            < 24 * 10 => Number(hours) + " h",
            < Rate.HoursPerYear => Number(hours / 24) + " d",
            _ => Number(hours / Rate.HoursPerYear) + " y",
        };

    /// <summary>What was seen, and in how long: "2 failures in 235 h", "no failure in 3 y".</summary>
    internal static string Seen(long count, string noun, double hours) =>
        $"{(count > 0 ? Count(count, noun) : $"no {noun}")} "
        + $"{(hours > 0 ? $"in {Hours(hours)}" : "with no hours watched")}";

    /// <summary>A count of hours for a column headed "hours": 0, 0.4 or 12,500, and never an exponent.</summary>
    public static string HourCount(double hours) =>
        hours.ToString(Math.Abs(hours) < 100 ? "0.#" : "#,0", CultureInfo.InvariantCulture);

    /// <summary>A test interval as it is spoken: "every year", "every 6 months", "every 45 d".</summary>
    public static string Every(double hours)
    {
        var months = hours / (Rate.HoursPerYear / 12);
        var whole = (long)Math.Round(months);
        return whole switch
        {
            _ when whole == 0 || Math.Abs(months - whole) > 1e-6 => $"every {Hours(hours)}",
            1 => "every month",
            12 => "every year",
            _ when whole % 12 == 0 => $"every {Count(whole / 12, "year")}",
            _ => $"every {Count(whole, "month")}",
        };
    }

    public static string Count(long count, string noun) =>
        count.ToString(CultureInfo.InvariantCulture) + " " + noun + (count == 1 ? "" : "s");

    /// <summary>"A", "A and B", "A, B and C"; past <paramref name="most"/> the rest are counted.</summary>
    public static string List(IReadOnlyList<string> items, int most = 12) =>
        items.Count switch
        {
            0 => "nothing",
            1 => items[0],
            _ when items.Count > most => $"{string.Join(", ", items.Take(most))} and {items.Count - most} more",
            _ => $"{string.Join(", ", items.Take(items.Count - 1))} and {items[^1]}",
        };

    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    public static string Date(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}

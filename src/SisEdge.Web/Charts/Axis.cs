using System.Globalization;
using SisEdge.Core.Units;

namespace SisEdge.Web.Charts;

/// <summary>A scale, with few enough ticks to be read on a phone.</summary>
internal sealed record Axis(
    string Title,
    double Low,
    double High,
    bool IsLog,
    IReadOnlyList<(double Value, string Label)> Ticks
)
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];
    private static readonly double[] TimeSteps =
    [
        5,
        10,
        15,
        30,
        Minute,
        2 * Minute,
        5 * Minute,
        15 * Minute,
        30 * Minute,
        Hour,
        3 * Hour,
        6 * Hour,
        12 * Hour,
        Day,
        2 * Day,
        7 * Day,
        14 * Day,
        30 * Day,
        61 * Day,
        122 * Day,
        182 * Day,
    ];

    /// <summary>Whole decades, with a little room round the values.</summary>
    public static Axis Log(string title, IEnumerable<double> values)
    {
        double[] decades =
        [
            .. values.Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1).Select(Math.Log10),
        ];
        var low = (int)Math.Floor(decades.Min() - 0.05);
        var high = (int)Math.Ceiling(decades.Max() + 0.05);
        var step = (high - low + 5) / 6;
        var ticks = Enumerable
            .Range(low, high - low + 1)
            .Where(decade => decade % step == 0)
            .Select(decade => Math.Pow(10, decade));
        return new(
            title,
            Math.Pow(10, low),
            Math.Pow(10, high),
            IsLog: true,
            [.. ticks.Select(tick => (tick, Short(tick)))]
        );
    }

    /// <summary>From zero, or from a round number below <paramref name="least"/>, to a round number.</summary>
    public static Axis Linear(string title, double most, double leastStep = 1e-3, double least = 0)
    {
        least = Math.Min(0, least);
        most = double.IsFinite(most) && (most > 0 || least < 0) ? Math.Max(0, most) : 1;
        var rough = Math.Max((most - least) / 5, leastStep);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = decade * RoundSteps.First(round => round * decade >= rough * (1 - 1e-9));
        var first = (int)Math.Floor(least / step);
        var last = (int)Math.Clamp(Math.Ceiling((most / step) - 1e-9), first + 1, 5);
        return new(
            title,
            first * step,
            last * step,
            IsLog: false,
            [.. Enumerable.Range(first, last - first + 1).Select(tick => (tick * step, Short(tick * step)))]
        );
    }

    /// <summary>Its values are <see cref="Seconds"/>.</summary>
    /// <param name="offset">How far the reader's clock is ahead of UTC.</param>
    public static Axis Time(DateTimeOffset from, DateTimeOffset to, TimeSpan offset = default)
    {
        var high = Seconds(to);
        var low = Math.Min(Seconds(from), high - 10);
        var rough = (high - low) / 4;
        var step = TimeSteps.FirstOrDefault(
            round => round >= rough,
            Math.Ceiling(rough / (365.25 * Day)) * 365.25 * Day
        );
        var format = step switch
        {
            < Minute => "HH:mm:ss",
            <= 6 * Hour => "HH:mm",
            < Day => "d MMM HH:mm",
            <= 30 * Day => "d MMM",
            _ => "MMM yyyy",
        };
        List<(double, string)> ticks = [];
        var ahead = offset.TotalSeconds;
        for (var tick = Math.Ceiling((low + ahead) / step) * step; tick <= high + ahead; tick += step)
        {
            ticks.Add(
                (tick - ahead, DateTimeOffset.UnixEpoch.AddSeconds(tick).ToString(format, CultureInfo.InvariantCulture))
            );
        }

        var first = Figures.Date(from + offset);
        var last = Figures.Date(to + offset);
        var zone = offset == TimeSpan.Zero ? "UTC" : $"UTC{(ahead < 0 ? "−" : "+")}{offset:hh\\:mm}";
        return new(first == last ? $"{last}, {zone}" : $"{first} to {last}, {zone}", low, high, IsLog: false, ticks);
    }

    /// <summary>The same scale, cut off at this value.</summary>
    public Axis EndingAt(double high) =>
        this with
        {
            High = high,
            Ticks = [.. Ticks.Where(tick => tick.Value <= high * 1.001)],
        };

    public static double Seconds(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).TotalSeconds;

    /// <summary>
    /// From 0 to 1. A value off the scale is pinned to its end, and one that is no number to the high end.
    /// </summary>
    public double Place(double value)
    {
        var place = IsLog ? Math.Log(Math.Max(value, Low) / Low) / Math.Log(High / Low) : (value - Low) / (High - Low);
        return double.IsNaN(place) ? 1 : Math.Clamp(place, 0, 1);
    }

    private static string Short(double tick) =>
        Math.Abs(tick) >= 1e6 ? tick.ToString("0.#e0", CultureInfo.InvariantCulture)
        : Math.Abs(tick) >= 1e4 ? Figures.Cost(tick)
        : Figures.Number(tick);
}

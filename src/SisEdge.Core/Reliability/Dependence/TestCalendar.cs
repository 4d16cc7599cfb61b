using SisEdge.Core.Units;

namespace SisEdge.Core.Reliability.Dependence;

/// <summary>
/// The moments at which a curve is read, and their weights in its time average. Between two tests a curve is smooth,
/// so a few Gauss-Legendre points in each such stretch of the common cycle give its average to many digits.
/// </summary>
internal sealed class TestCalendar
{
    public const int LongestCycleYears = 200;
    public const int MostStretches = 2500;

    private const int MostPointsInStretch = 24;
    private const double SecondsPerHour = 3600;

    private static readonly (double[] Places, double[] Weights)?[] Rules = new (double[], double[])?[
        MostPointsInStretch + 1
    ];

    private readonly double[] moments;

    private TestCalendar(double[] moments, double[] weights, bool isBound, bool ignoresOffsets)
    {
        this.moments = moments;
        Weights = weights;
        IsBound = isBound;
        IgnoresOffsets = ignoresOffsets;
    }

    /// <summary>They add up to 1.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// There is no common cycle short enough, so every test is taken to be equally far through its interval. No real
    /// calendar puts the layers at their worst together more often.
    /// </summary>
    public bool IsBound { get; }

    /// <summary>
    /// The real tests are too far off their planned stagger, so all are taken to fall on the same day.
    /// </summary>
    public bool IgnoresOffsets { get; }

    /// <summary>For what does not change with time.</summary>
    public static TestCalendar Constant { get; } = new([0], [1], false, false);

    /// <param name="order">The most failures that it can take to bring about the top event.</param>
    /// <param name="exposure">The highest λT of any device.</param>
    public static TestCalendar Of(IReadOnlyCollection<TestRegime> regimes, int order, double exposure)
    {
        var (places, weights) = Rule(order, exposure);
        var ignoresOffsets = !Staggering.IsKept(regimes);
        if (CycleOf(regimes) is not { } cycle || TestHours(regimes, cycle, ignoresOffsets) is not { } tests)
        {
            return Bound(order, exposure);
        }

        var moments = new double[(tests.Length - 1) * places.Length];
        var shares = new double[moments.Length];
        for (var point = 0; point < moments.Length; point++)
        {
            var (stretch, place) = Math.DivRem(point, places.Length);
            var length = tests[stretch + 1] - tests[stretch];
            moments[point] = tests[stretch] + (places[place] * length);
            shares[point] = weights[place] * length / cycle;
        }

        return new(moments, shares, isBound: false, ignoresOffsets);
    }

    public static TestCalendar Bound(int order, double exposure)
    {
        var (places, weights) = Rule(order, exposure);
        return new(places, weights, isBound: true, ignoresOffsets: false);
    }

    /// <summary>For drawing a curve at these hours.</summary>
    public static TestCalendar At(IReadOnlyCollection<TestRegime> regimes, double[] hours) =>
        new(hours, Array.ConvertAll(hours, _ => 1.0 / hours.Length), false, !Staggering.IsKept(regimes));

    /// <summary>The hours after which all tests and renewals repeat, or null if that takes too long.</summary>
    public static double? CycleOf(IEnumerable<TestRegime> regimes)
    {
        var cycle = 1L;
        foreach (
            var period in regimes.SelectMany(regime => new[] { regime.Interval, regime.Mission }).Where(p => p > 0)
        )
        {
            var seconds = Seconds(period);
            var factor = cycle / CommonDivisor(cycle, seconds);
            if (period < 1.0 / 60 || (double)factor * seconds > LongestCycleYears * Rate.HoursPerYear * SecondsPerHour)
            {
                return null;
            }

            cycle = factor * seconds;
        }

        return cycle / SecondsPerHour;
    }

    /// <summary>The longest time of which both intervals are whole multiples.</summary>
    public static double CommonStep(double first, double second) =>
        CommonDivisor(Seconds(first), Seconds(second)) / SecondsPerHour;

    /// <summary>
    /// Zero, the hour of every test and renewal within the span, and its end. Null if there are too many.
    /// </summary>
    public static double[]? TestHours(IEnumerable<TestRegime> regimes, double span, bool ignoresOffsets)
    {
        HashSet<double> hours = [0, span];
        foreach (var mode in regimes.SelectMany(regime => regime.Modes()).Select(mode => mode.DownTime).Distinct())
        {
            if (span / mode.Step > MostStretches)
            {
                return null;
            }

            for (var start = (ignoresOffsets ? 0 : mode.Offset) - mode.Period; start < span; start += mode.Period)
            {
                for (var step = 0; step * mode.Step < mode.Period && start + (step * mode.Step) < span; step++)
                {
                    hours.Add(Math.Clamp(Math.Round(start + (step * mode.Step), 6), 0, span));
                }
            }
        }

        return hours.Count > MostStretches + 1 ? null : [.. hours.Order()];
    }

    /// <summary>The down time at each moment.</summary>
    public double[] Read(DownTime downTime)
    {
        var read = IgnoresOffsets ? downTime with { Offset = 0 } : downTime;
        return Array.ConvertAll(moments, moment => IsBound ? read.AtPhase(moment) : read.At(moment));
    }

    private static long Seconds(double hours) => Math.Max(1, (long)Math.Round(hours * SecondsPerHour));

    private static long CommonDivisor(long first, long second) =>
        second == 0 ? first : CommonDivisor(second, first % second);

    private static (double[] Places, double[] Weights) Rule(int order, double exposure)
    {
        var points = Math.Min(MostPointsInStretch, (order / 2) + (exposure > 0.5 ? 12 : 2));
        lock (Rules)
        {
            return Rules[points] ??= GaussLegendre(points);
        }
    }

    // Newton's method on the Legendre polynomial, moved to [0, 1]. MathNet has the rule, but only with its tables of up
    // to 1,024 points, which a gateway would have to hold in memory.
    private static (double[] Places, double[] Weights) GaussLegendre(int points)
    {
        var places = new double[points];
        var weights = new double[points];
        for (var root = 0; root < points; root++)
        {
            var x = Math.Cos(Math.PI * (root + 0.75) / (points + 0.5));
            var slope = 0.0;
            for (var iteration = 0; iteration < 8; iteration++)
            {
                var value = 1.0;
                var previous = 0.0;
                for (var degree = 1; degree <= points; degree++)
                {
                    var next = ((((2 * degree) - 1) * x * value) - ((degree - 1) * previous)) / degree;
                    previous = value;
                    value = next;
                }

                slope = points * ((x * value) - previous) / ((x * x) - 1);
                x -= value / slope;
            }

            places[root] = (1 - x) / 2;
            weights[root] = 1 / ((1 - (x * x)) * slope * slope);
        }

        return (places, weights);
    }
}

using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>A mean with its 5 % and 95 % quantiles.</summary>
internal readonly record struct Interval(double Mean, double Lower, double Upper)
{
    public const double Tail = 0.05;

    /// <summary>
    /// Library inverses work to an absolute accuracy, which a PFD of 1e-7 would lose; bisecting the logarithm keeps it
    /// relative.
    /// </summary>
    public static double Quantile(Func<double, double> distribution, double probability, double most)
    {
        double low = -700,
            high = Math.Log(most);
        while (high - low > 1e-11)
        {
            var middle = (low + high) / 2;
            (low, high) = distribution(Math.Exp(middle)) < probability ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }

    public Interval Times(double factor) => new(Mean * factor, Lower * factor, Upper * factor);

    /// <summary>Bad news counts at once; good news only when the whole interval agrees.</summary>
    public double Used(double design, RatePolicy policy) =>
        policy == RatePolicy.Estimate ? Mean : Math.Max(Mean, Math.Min(design, Upper));
}

/// <summary>What is believed of a Poisson rate, or of the factor between a true rate and its design figure.</summary>
internal readonly record struct GammaBelief(double Shape, double Exposure)
{
    /// <summary>
    /// Beyond this many events the exact quantiles converge slowly, and a closed form is good to nine digits.
    /// </summary>
    public const double Many = 1e5;

    // Quantiles scale with exposure, so they are only ever worked out once for each prior weight plus failure count.
    private static readonly ConcurrentDictionary<double, Interval> AtUnitExposure = new();

    /// <param name="expected">The failures that the design figure predicts for the hours observed.</param>
    public static GammaBelief OfFactor(double weight, int failures, double expected) =>
        new(weight + failures, weight + expected);

    /// <summary>Whether this many events, or more, have under 5 % probability.</summary>
    public static bool Contradicts(int events, double expected) =>
        events > 0 && (expected <= 0 || SpecialFunctions.GammaLowerRegularized(events, expected) < Interval.Tail);

    public Interval Summary()
    {
        var unit = AtUnitExposure.GetOrAdd(Shape, shape =>
            new(shape, Quantile(shape, Interval.Tail), Quantile(shape, 1 - Interval.Tail))
        );
        return new(Shape / Exposure, unit.Lower / Exposure, unit.Upper / Exposure);
    }

    // For many failures, this is the approximation of Wilson and Hilferty.
    private static double Quantile(double shape, double probability) =>
        shape > Many
            ? shape * Math.Pow(1 - (1 / (9 * shape)) + (Normal.InvCDF(0, 1, probability) / (3 * Math.Sqrt(shape))), 3)
            : Interval.Quantile(
                x => SpecialFunctions.GammaLowerRegularized(shape, x),
                probability,
                most: (2 * shape) + 10
            );
}

/// <summary>What is believed of a probability of failure on demand.</summary>
internal readonly record struct BetaBelief(double Failures, double Successes)
{
    private const int MostRemembered = 20_000;

    // The service asks for the same quantiles every second, and each takes some fifty evaluations of the distribution.
    private static readonly ConcurrentDictionary<BetaBelief, Interval> Remembered = new();

    /// <summary>Starts from a prior whose mean is <paramref name="pfd"/>, which must be below 1.</summary>
    public static BetaBelief Of(double pfd, double weight, int failures, int trials) =>
        new(weight + failures, Math.Min(1e300, weight * (1 - pfd) / pfd) + (trials - failures));

    public static bool Contradicts(int failures, int trials, double pfd) =>
        failures > 0 && SpecialFunctions.BetaRegularized(failures, trials - failures + 1, pfd) < Interval.Tail;

    public double Mean => Failures / (Failures + Successes);

    public Interval Summary()
    {
        if (!Remembered.TryGetValue(this, out var summary))
        {
            if (Remembered.Count >= MostRemembered)
            {
                Remembered.Clear();
            }

            Remembered[this] = summary = WorkOut();
        }

        return summary;
    }

    private Interval WorkOut()
    {
        var (a, b) = (Failures, Successes);
        if (Math.Min(a, b) > GammaBelief.Many)
        {
            var reach = Normal.InvCDF(0, 1, 1 - Interval.Tail) * Math.Sqrt(Mean * (1 - Mean) / (a + b + 1));
            return new(Mean, Mean - reach, Mean + reach);
        }

        // The beta function loses its digits out here, where the distribution has become a gamma.
        if (b > 1e9)
        {
            return new GammaBelief(a, a + b).Summary();
        }

        double Below(double x) => SpecialFunctions.BetaRegularized(a, b, x);
        return new(
            Mean,
            Interval.Quantile(Below, Interval.Tail, most: 1),
            Interval.Quantile(Below, 1 - Interval.Tail, most: 1)
        );
    }
}

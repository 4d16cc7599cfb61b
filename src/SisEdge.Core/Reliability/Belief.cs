using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>A mean with its 5 % and 95 % quantiles.</summary>
internal readonly record struct Interval(double Mean, double Lower, double Upper)
{
    public const double Tail = 0.05;

    public Interval Times(double factor) => new(Mean * factor, Lower * factor, Upper * factor);

    /// <summary>Bad news counts at once; good news only when the whole interval agrees.</summary>
    public double Used(double design, RatePolicy policy) => policy == RatePolicy.Estimate ? Mean : Math.Max(Mean, Math.Min(design, Upper));
}

/// <summary>What is believed of a Poisson rate, or of the factor between a true rate and its design figure.</summary>
internal readonly record struct GammaBelief(double Shape, double Exposure)
{
    // Quantiles scale with exposure, so they are only ever worked out once for each prior weight plus failure count.
    private static readonly ConcurrentDictionary<double, Interval> AtUnitExposure = new();

    /// <param name="expected">The failures that the design figure predicts for the hours observed.</param>
    public static GammaBelief OfFactor(double weight, int failures, double expected) => new(weight + failures, weight + expected);

    /// <summary>Whether this many events, or more, have under 5 % probability.</summary>
    public static bool Contradicts(int events, double expected) =>
        events > 0 && (expected <= 0 || SpecialFunctions.GammaLowerRegularized(events, expected) < Interval.Tail);

    public Interval Summary()
    {
        var unit = AtUnitExposure.GetOrAdd(
            Shape, shape => new(shape, Gamma.InvCDF(shape, 1, Interval.Tail), Gamma.InvCDF(shape, 1, 1 - Interval.Tail)));
        return new(Shape / Exposure, unit.Lower / Exposure, unit.Upper / Exposure);
    }

    public double Sample(Random random) => Gamma.Sample(random, Shape, Exposure);
}

/// <summary>What is believed of a probability of failure on demand.</summary>
internal readonly record struct BetaBelief(double Failures, double Successes)
{
    /// <summary>Starts from a prior whose mean is <paramref name="pfd"/>, which must be below 1.</summary>
    public static BetaBelief Of(double pfd, double weight, int failures, int trials) =>
        new(weight + failures, (weight * (1 - pfd) / pfd) + trials - failures);

    public static bool Contradicts(int failures, int trials, double pfd) =>
        failures > 0 && SpecialFunctions.BetaRegularized(failures, trials - failures + 1, pfd) < Interval.Tail;

    public double Mean => Failures / (Failures + Successes);

    public Interval Summary() => new(Mean, Quantile(Interval.Tail), Quantile(1 - Interval.Tail));

    public double Sample(Random random) => Beta.Sample(random, Failures, Successes);

    // Beta.InvCDF works to an absolute accuracy, which a PFD of 1e-7 would lose; bisecting the logarithm keeps it relative.
    private double Quantile(double probability)
    {
        double low = -700, high = 0;
        while (high - low > 1e-10)
        {
            var middle = (low + high) / 2;
            (low, high) = SpecialFunctions.BetaRegularized(Failures, Successes, Math.Exp(middle)) < probability ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }
}

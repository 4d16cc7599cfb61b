using MathNet.Numerics.Distributions;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk.Sampling;

/// <summary>Fills a run of samples, from the one with this number on.</summary>
internal delegate void SampleStream(int first, Span<double> into);

/// <summary>
/// Gives each uncertain figure its own run of samples. Drawing them is the costly part, so figures whose beliefs have
/// the same shape read one pool of draws, each from a random start.
/// </summary>
internal sealed class RandomStreams(int seed)
{
    public const int Length = 5120;

    private const int PoolSize = 3 * Length;
    private const int MostPools = 32;

    /// <summary>
    /// From this shape on, the cube of a normal variable is as good as a gamma one (Wilson and Hilferty).
    /// </summary>
    private const double NearlyNormal = 20;

    private readonly Random random = new(seed);
    private readonly Dictionary<double, double[]> gammaPools = [];
    private double[]? normalPool;

    public SampleStream Of(GammaBelief belief)
    {
        var start = random.Next(PoolSize - Length);
        var scale = 1 / belief.Exposure;
        var isNearlyNormal = belief.Shape >= NearlyNormal;
        var pool = isNearlyNormal ? normalPool ??= Pool(() => Normal.Sample(random, 0, 1)) : GammaPool(belief.Shape);
        var centre = 1 - (1 / (9 * belief.Shape));
        var spread = 1 / (3 * Math.Sqrt(belief.Shape));
        return (first, into) =>
        {
            pool.AsSpan(start + first, into.Length).CopyTo(into);
            foreach (ref var value in into)
            {
                var root = centre + (spread * value);
                value = scale * (isNearlyNormal ? belief.Shape * root * root * root : value);
            }
        };
    }

    public SampleStream Of(BetaBelief belief)
    {
        if (belief.Failures == 1)
        {
            var exposures = Of(new GammaBelief(1, belief.Successes));
            return (first, into) =>
            {
                exposures(first, into);
                foreach (ref var value in into)
                {
                    value = PoissonProcess.AtLeastOne(value);
                }
            };
        }

        var failures = Of(new GammaBelief(belief.Failures, 1));
        var successes = Of(new GammaBelief(belief.Successes, 1));
        return (first, into) =>
        {
            Span<double> passed = stackalloc double[into.Length];
            failures(first, into);
            successes(first, passed);
            for (var sample = 0; sample < into.Length; sample++)
            {
                // With next to no prior weight both draws underflow, and the belief is all or nothing.
                into[sample] =
                    into[sample] + passed[sample] is > 0 and var trials ? into[sample] / trials
                    : random.NextDouble() < belief.Mean ? 1
                    : 0;
            }
        };
    }

    private static double[] Pool(Func<double> draw) => [.. Enumerable.Range(0, PoolSize).Select(_ => draw())];

    private double[] GammaPool(double shape)
    {
        if (!gammaPools.TryGetValue(shape, out var pool))
        {
            if (gammaPools.Count >= MostPools)
            {
                gammaPools.Clear();
            }

            pool = Pool(() => Gamma.Sample(random, shape, 1));
            gammaPools[shape] = pool;
        }

        return pool;
    }
}

using MathNet.Numerics.Distributions;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk.Sampling;

/// <summary>
/// Gives each uncertain figure its own run of samples. Drawing them is the costly part, so figures whose beliefs have
/// the same shape read one pool of draws, each from a random start.
/// </summary>
internal sealed class RandomStreams(int seed)
{
    public const int Length = 5000;

    private const int PoolSize = 3 * Length;
    private const int MostPools = 32;

    /// <summary>From this shape on, the cube of a normal variable is as good as a gamma one (Wilson and Hilferty).</summary>
    private const double NearlyNormal = 20;

    private readonly Random random = new(seed);
    private readonly Dictionary<double, double[]> gammaPools = [];
    private double[]? normalPool;

    public Func<int, double> Of(GammaBelief belief)
    {
        var start = random.Next(PoolSize - Length);
        var scale = 1 / belief.Exposure;
        if (belief.Shape < NearlyNormal)
        {
            var gammas = GammaPool(belief.Shape);
            return sample => gammas[start + sample] * scale;
        }

        var normals = normalPool ??= Pool(() => Normal.Sample(random, 0, 1));
        var centre = 1 - (1 / (9 * belief.Shape));
        var spread = 1 / (3 * Math.Sqrt(belief.Shape));
        return sample =>
        {
            var root = centre + (spread * normals[start + sample]);
            return belief.Shape * scale * root * root * root;
        };
    }

    public Func<int, double> Of(BetaBelief belief)
    {
        if (belief.Failures == 1)
        {
            var exposure = Of(new GammaBelief(1, belief.Successes));
            return sample => PoissonProcess.AtLeastOne(exposure(sample));
        }

        // With next to no prior weight both draws underflow, and the belief is all or nothing.
        var failures = Of(new GammaBelief(belief.Failures, 1));
        var successes = Of(new GammaBelief(belief.Successes, 1));
        return sample =>
            failures(sample) + successes(sample) is > 0 and var trials ? failures(sample) / trials
            : random.NextDouble() < belief.Mean ? 1
            : 0;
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

using SisEdge.Core.Reliability;
using SisEdge.Core.Reliability.Dependence;

namespace SisEdge.Core.Risk;

/// <summary>The time average of the chance that some layers all fail together.</summary>
/// <param name="Bound">Why the figure is only a safe bound, if it is.</param>
/// <param name="IgnoresOffsets">Staggering got no credit, since the real tests do not keep to it.</param>
internal sealed record JointFailure(double Probability, BoundReason? Bound = null, bool IgnoresOffsets = false)
{
    public static JointFailure Of(SupportedLayer[] layers, Layers plant)
    {
        if (AreIndependent(layers))
        {
            return new(Product(layers));
        }

        List<double> key = new(16);
        foreach (var supported in layers)
        {
            foreach (var layer in supported.Layers)
            {
                key.Add(layer.Index);
                key.Add(layer.IsTested ? layer.Serial : layer.CreditedPfd);
            }

            key.Add(-1);
            foreach (var equipment in supported.Equipment)
            {
                key.Add(equipment.Index);
            }

            key.Add(-1);
        }

        return plant.Cache.Joints.Find(key) ?? plant.Cache.Joints.Keep(key, NoBetterThanRestored(layers, plant));
    }

    /// <summary>Nothing is shared, and at most one of them changes with time.</summary>
    public static bool AreIndependent(SupportedLayer[] layers)
    {
        var tested = 0;
        foreach (var supported in layers)
        {
            tested += supported.Own.IsTested ? 1 : 0;
            if (supported.Layers.Length > 1 || supported.Equipment.Length > 0)
            {
                return false;
            }
        }

        return tested <= 1;
    }

    public static double Product(SupportedLayer[] layers)
    {
        var product = 1.0;
        foreach (var supported in layers)
        {
            product *= supported.Own.CreditedPfd;
        }

        return product;
    }

    /// <summary>The best half. Leaving layers out can only raise the figure.</summary>
    public static SupportedLayer[] BetterHalf(SupportedLayer[] layers) =>
        [.. layers.OrderBy(layer => layer.UnionBound).Take(layers.Length / 2)];

    // Where the credit rules set a function's figure, losing a channel changes only the shape of its curve. That must
    // never pass for an improvement.
    private static JointFailure NoBetterThanRestored(SupportedLayer[] layers, Layers plant)
    {
        var failure = WorkOut(layers, plant.Links.BetaBetween);
        if (layers.SelectMany(supported => supported.Layers).All(layer => layer.Restored is null))
        {
            return failure;
        }

        var restored = Array.ConvertAll(layers, supported =>
            supported with
            {
                Layers = Array.ConvertAll(supported.Layers, layer => layer.Restored ?? layer),
            }
        );
        return failure with { Probability = Math.Max(failure.Probability, Of(restored, plant).Probability) };
    }

    private static JointFailure WorkOut(SupportedLayer[] layers, double[] betaBetween)
    {
        if (FaultTrees.Of(layers, betaBetween) is not { } tree)
        {
            var bound =
                layers.Length == 1 ? layers[0].UnionBound : WorkOut(BetterHalf(layers), betaBetween).Probability;
            return new(bound, BoundReason.TooEntangled);
        }

        // Staggering cannot earn a function more than the credit rules allow it. And a further layer never does harm,
        // even where two measures state different betas for the same instruments.
        var least = Product(layers) * layers.Max(layer => ShareThatTestsCannotLower(layer.Own));
        var probability = Math.Min(Math.Max(tree.Average(), least), layers.Min(layer => layer.UnionBound));
        return new(probability, tree.IsBound ? BoundReason.NoCommonCycle : null, tree.IgnoresOffsets);
    }

    private static double ShareThatTestsCannotLower(Layer layer) =>
        layer.Groups.Length > 0 && layer.LeastPfd > 0 ? layer.LeastPfd / layer.CreditedPfd : 0;
}

internal enum BoundReason
{
    /// <summary>The tests repeat too seldom, so they are all taken to fall together.</summary>
    NoCommonCycle,

    /// <summary>The fault tree is too large, so only some of the layers are counted.</summary>
    TooEntangled,
}

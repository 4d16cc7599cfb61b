namespace SisEdge.Core.Reliability.Dependence;

/// <summary>Figures other than those used, as one sample of the uncertainty gives them.</summary>
/// <param name="TypeFactors">For each device type, the factor on its λDU.</param>
/// <param name="Pfds">For each measure, its calculated PFD.</param>
internal sealed record Draw(double[] TypeFactors, double[] Pfds);

/// <summary>A leaf of a fault tree. At any one moment it is independent of all the others.</summary>
internal abstract class BasicEvent
{
    /// <summary>Its probability at these points of the calendar.</summary>
    public abstract void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into);

    protected static double Pfd(Layer layer, Draw? draw) => draw?.Pfds[layer.Index] ?? layer.CalculatedPfd;
}

/// <summary>Shared equipment is out.</summary>
internal sealed class EquipmentOut(double unavailability) : BasicEvent
{
    public override void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into) => into.Fill(unavailability);
}

/// <summary>A layer fails with its average PFD, since nothing else in the tree changes with time beside it.</summary>
internal sealed class AverageFailure(Layer layer) : BasicEvent
{
    public override void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into) =>
        into.Fill(Math.Max(layer.LeastPfd, Pfd(layer, draw)));
}

/// <summary>
/// What the credit rules or its own failures add to a function's calculated PFD. It stands for faults that no test
/// finds.
/// </summary>
/// <param name="curveOverPfd">The average of its curve in this tree, over its calculated PFD.</param>
internal sealed class SystematicFailure(Layer layer, double curveOverPfd) : BasicEvent
{
    public override void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into)
    {
        var pfd = Pfd(layer, draw) * curveOverPfd;
        into.Fill(pfd < layer.LeastPfd ? (layer.LeastPfd - pfd) / (1 - pfd) : 0);
    }
}

/// <summary>A plain PFD with a test interval: a sawtooth with that mean, flattened where it would pass 1.</summary>
/// <param name="phases">At each point, the share of the interval that has gone by.</param>
internal sealed class SawtoothFailure(Layer layer, double[] phases) : BasicEvent
{
    public override void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into)
    {
        var mean = Math.Max(layer.LeastPfd, Pfd(layer, draw));
        var swing = Math.Min(mean, 1 - mean);
        for (var index = 0; index < points.Length; index++)
        {
            into[index] = mean + (swing * ((2 * phases[points[index]]) - 1));
        }
    }
}

/// <summary>A random failure has happened that keeps one set of devices down.</summary>
/// <param name="types">The device types whose λDU its rate follows. None for failures that diagnostics reveal.</param>
internal sealed class RandomFailure(int[] types, int points) : BasicEvent
{
    /// <summary>At each point, the rate times the span in which such a failure could lie.</summary>
    public double[] Exposures { get; } = new double[points];

    public override void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into)
    {
        var factor = draw is null ? 1 : Factor(draw);
        for (var index = 0; index < points.Length; index++)
        {
            into[index] = PoissonProcess.AtLeastOne(Exposures[points[index]] * factor);
        }
    }

    private double Factor(Draw draw)
    {
        var product = 1.0;
        foreach (var type in types)
        {
            product *= draw.TypeFactors[type];
        }

        return types.Length > 1 ? Math.Pow(product, 1.0 / types.Length) : product;
    }
}

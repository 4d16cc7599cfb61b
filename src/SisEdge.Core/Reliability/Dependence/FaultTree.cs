using System.Buffers;

namespace SisEdge.Core.Reliability.Dependence;

/// <summary>The probability of a top event over the test calendar.</summary>
internal sealed class FaultTree(DecisionDiagram.Node[] nodes, BasicEvent[] events, TestCalendar calendar)
{
    /// <summary>How many points are worked on at once, and how many a sampled figure rests on.</summary>
    private const int Batch = 32;

    public bool IsBound => calendar.IsBound;

    public bool IgnoresOffsets => calendar.IgnoresOffsets;

    /// <summary>The probability at each point of the calendar.</summary>
    public double[] Curve()
    {
        var curve = new double[calendar.Weights.Length];
        int[] points = [.. Enumerable.Range(0, curve.Length)];
        for (var first = 0; first < curve.Length; first += Batch)
        {
            var count = Math.Min(Batch, curve.Length - first);
            Read(points.AsSpan(first, count), null, curve.AsSpan(first, count));
        }

        return curve;
    }

    public double Average() => Math.Min(1, Weighted(Curve(), calendar.Weights));

    /// <summary>
    /// The average as a function of other rates, quick enough for sampling. A long calendar is thinned to points
    /// that each stand for an equal part of the average, so that the figure is exact at the rates used.
    /// </summary>
    public Func<Draw, double> Sampler()
    {
        int[] points = [.. Enumerable.Range(0, Math.Min(Batch, calendar.Weights.Length))];
        var weights = calendar.Weights[..points.Length];
        if (calendar.Weights.Length > Batch)
        {
            var curve = Curve();
            var part = Weighted(curve, calendar.Weights) / Batch;
            var passed = 0.0;
            var taken = 0;
            for (var point = 0; point < curve.Length; point++)
            {
                // The golden ratio keeps the picks from falling in step with the tests.
                for (
                    passed += curve[point] * calendar.Weights[point];
                    taken < Batch && passed > (taken + (((taken * 0.618034) + 0.5) % 1)) * part;
                    taken++
                )
                {
                    points[taken] = point;
                    weights[taken] = part / curve[point];
                }
            }
        }

        var values = new double[points.Length];
        return draw =>
        {
            Read(points, draw, values);
            return Math.Min(1, Weighted(values, weights));
        };
    }

    private static double Weighted(double[] values, double[] weights)
    {
        var sum = 0.0;
        for (var index = 0; index < values.Length; index++)
        {
            sum += values[index] * weights[index];
        }

        return sum;
    }

    private void Read(ReadOnlySpan<int> points, Draw? draw, Span<double> into)
    {
        var width = points.Length;
        var rented = ArrayPool<double>.Shared.Rent((events.Length + nodes.Length + 1) * width);
        var chances = rented.AsSpan(0, events.Length * width);
        var values = rented.AsSpan(events.Length * width);
        for (var index = 0; index < events.Length; index++)
        {
            events[index].Read(points, draw, chances.Slice(index * width, width));
        }

        values[..width].Clear();
        values.Slice(width, width).Fill(1);

        // The bound holds for sums of products of rising curves, so it leaves out the chances of not failing.
        var overlap = IsBound ? 0 : 1;
        for (var index = DecisionDiagram.Always + 1; index < nodes.Length; index++)
        {
            var chance = chances.Slice(nodes[index].Event * width, width);
            var ifUp = values.Slice(nodes[index].IfUp * width, width);
            var ifDown = values.Slice(nodes[index].IfDown * width, width);
            var value = values.Slice(index * width, width);
            for (var point = 0; point < value.Length; point++)
            {
                value[point] = ifUp[point] + (chance[point] * (ifDown[point] - (overlap * ifUp[point])));
            }
        }

        values.Slice((nodes.Length - 1) * width, width).CopyTo(into);
        ArrayPool<double>.Shared.Return(rented);
    }
}

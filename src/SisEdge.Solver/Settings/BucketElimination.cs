using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Finds the cheapest choice of ranges by dynamic programming. Each measure in turn is replaced by a table of the least
/// that it costs, for every choice of the measures that it shares a table with. A table whose inputs have not changed
/// since the last solve is kept.
/// </summary>
internal sealed class BucketElimination(LevelRanges ranges, int measureCount)
{
    private const int MaxTableSize = 1 << 21;
    private const int MaxStoredEntries = 6_000_000;

    private readonly Bucket?[] _buckets = new Bucket?[measureCount];

    /// <summary>By measure: its range in the cheapest choice.</summary>
    public int[] Choice { get; } = new int[measureCount];

    /// <summary>Of the cheapest choice; infinity if there is none.</summary>
    public double Cost { get; private set; }

    /// <summary>Roughly the nanoseconds spent so far, by a count that repeats from run to run.</summary>
    public long Effort { get; private set; }

    public static bool Fits(int[] sizes) => Combinations.Count(sizes) <= MaxTableSize;

    /// <returns>False if the tables would be too large, or on cancelling.</returns>
    public bool Solve(List<RangeTable> tables, int[] order, CancellationToken cancel)
    {
        var rank = new int[measureCount];
        var inputs = new List<RangeTable>[measureCount];
        for (var i = 0; i < order.Length; i++)
        {
            rank[order[i]] = i;
            inputs[order[i]] = [ranges.CostsOf(order[i])];
        }

        var cost = 0.0;
        var stored = 0L;
        tables.ForEach(Place);
        foreach (var measure in order)
        {
            if (cancel.IsCancellationRequested || stored > MaxStoredEntries || !Update(measure, inputs[measure]))
            {
                return false;
            }

            cost += _buckets[measure]!.Least;
            Place(_buckets[measure]!.Excess);
        }

        Cost = cost;
        Effort += 500L * order.Length;
        for (var i = order.Length - 1; i >= 0; i--)
        {
            Choose(order[i], inputs[order[i]]);
        }

        return true;

        void Place(RangeTable table)
        {
            stored += table.Values.Length;
            if (table.Measures.Length == 0)
            {
                cost += table.Values[0];
                return;
            }

            var first = table.Measures[0];
            foreach (var measure in table.Measures)
            {
                first = rank[measure] < rank[first] ? measure : first;
            }

            inputs[first].Add(table);
        }
    }

    /// <summary>Takes the least entry out of all, which keeps a table the same when only far-off costs change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TakeOutLeast(double[] values)
    {
        var least = double.PositiveInfinity;
        foreach (var value in values)
        {
            least = double.MinNative(least, value);
        }

        for (var i = 0; i < values.Length && least < double.PositiveInfinity; i++)
        {
            values[i] -= least;
        }

        return least;
    }

    private bool Update(int measure, List<RangeTable> inputs)
    {
        var before = _buckets[measure];
        if (before is not null && before.Inputs.SequenceEqual(inputs))
        {
            return true;
        }

        List<int> others = [];
        foreach (var input in inputs)
        {
            others.AddRange(Array.FindAll(input.Measures, other => other != measure && !others.Contains(other)));
        }

        others.Sort();
        int[] measures = [.. others];
        var sizes = ranges.SizesOf(measures);
        if (!Fits(sizes))
        {
            return false;
        }

        var excess = new RangeTable(measures, sizes, LeastOver(measure, inputs, measures, sizes));
        var least = TakeOutLeast(excess.Values);
        _buckets[measure] = new Bucket(inputs, least, before?.Excess.IsSameAs(excess) == true ? before.Excess : excess);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] LeastOver(int measure, List<RangeTable> inputs, int[] others, int[] sizes)
    {
        var costs = inputs[0].Values;
        var readers = new TableReader[inputs.Count - 1];
        var strides = new int[readers.Length];
        for (var r = 0; r < readers.Length; r++)
        {
            readers[r] = new TableReader(inputs[r + 1], others, sizes);
            strides[r] = inputs[r + 1].StrideOf(measure);
        }

        var values = new double[(int)Combinations.Count(sizes)];
        var entries = new double[TableReader.RunLength(sizes)];
        values.AsSpan().Fill(double.PositiveInfinity);
        for (var run = 0; run < values.Length / entries.Length; run++)
        {
            var least = values.AsSpan(run * entries.Length, entries.Length);
            for (var range = 0; range < costs.Length; range++)
            {
                entries.AsSpan().Fill(costs[range]);
                for (var r = 0; r < readers.Length; r++)
                {
                    readers[r].AddTo(entries, run, range * strides[r]);
                }

                for (var i = 0; i < least.Length; i++)
                {
                    least[i] = double.MinNative(least[i], entries[i]);
                }
            }
        }

        Effort += 2000 + ((long)values.Length * costs.Length * inputs.Count);
        return values;
    }

    private void Choose(int measure, List<RangeTable> inputs)
    {
        var best = 0;
        var least = double.PositiveInfinity;
        for (var range = 0; range < ranges[measure].Length; range++)
        {
            Choice[measure] = range;
            var cost = 0.0;
            foreach (var input in inputs)
            {
                cost += input.At(Choice);
            }

            if (cost < least)
            {
                best = range;
                least = cost;
            }
        }

        Choice[measure] = best;
    }

    /// <param name="Inputs">The measure's costs, and then the tables in which it is the first to be eliminated.</param>
    /// <param name="Excess">What it costs beyond <paramref name="Least"/>, for each choice of the others in them.</param>
    private sealed record Bucket(List<RangeTable> Inputs, double Least, RangeTable Excess);
}

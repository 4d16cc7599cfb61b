using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Finds the cheapest choice of ranges by dynamic programming. Each group in turn is replaced by a table of the least
/// that it costs, for every choice of the groups that it shares a table with. A table whose inputs have not changed
/// since the last solve is kept.
/// </summary>
internal sealed class BucketElimination(LevelRanges ranges)
{
    private const int MaxStoredEntries = 6_000_000;

    private readonly Bucket?[] _buckets = new Bucket?[ranges.GroupCount];

    /// <summary>By group: its range in the cheapest choice.</summary>
    public int[] Choice { get; } = new int[ranges.GroupCount];

    /// <summary>Of the cheapest choice; infinity if there is none.</summary>
    public double Cost { get; private set; }

    /// <summary>Roughly the nanoseconds spent so far, by a count that repeats from run to run.</summary>
    public long Effort { get; private set; }

    /// <summary>
    /// The groups of the largest table that this order needs, if that one or all of them are too large.
    /// </summary>
    public int[]? Widest(List<RangeTable> tables, int[] order, int maxTableSize)
    {
        var rank = RanksIn(order);
        var linked = new List<int>?[order.Length];
        void Link(int[] groups)
        {
            if (groups.Length > 1)
            {
                var first = First(groups, rank);
                var others = linked[first] ??= [];
                others.AddRange(Array.FindAll(groups, other => other != first && !others.Contains(other)));
            }
        }

        tables.ForEach(table => Link(table.Groups));
        int[] widest = [];
        var largest = 0.0;
        var stored = tables.Sum(table => (double)table.Values.Length);
        foreach (var group in order)
        {
            int[] others = [.. linked[group] ?? []];
            var size = Combinations.Count(ranges.SizesOf(others));
            widest = size > largest ? others : widest;
            largest = Math.Max(largest, size);
            stored += size;
            Link(others);
        }

        return largest > maxTableSize || (stored > MaxStoredEntries && largest > 1) ? widest : null;
    }

    /// <summary>After cancelling, the choice and the cost mean nothing.</summary>
    public void Solve(List<RangeTable> tables, int[] order, CancellationToken cancel)
    {
        var rank = RanksIn(order);
        var inputs = new List<RangeTable>[ranges.GroupCount];
        for (var i = 0; i < order.Length; i++)
        {
            inputs[order[i]] = [ranges.CostsOf(order[i])];
        }

        var cost = 0.0;
        tables.ForEach(Place);
        foreach (var group in order)
        {
            if (cancel.IsCancellationRequested)
            {
                return;
            }

            Update(group, inputs[group]);
            cost += _buckets[group]!.Least;
            Place(_buckets[group]!.Excess);
        }

        Cost = cost;
        Effort += 500L * order.Length;
        for (var i = order.Length - 1; i >= 0; i--)
        {
            Choose(order[i], inputs[order[i]]);
        }

        void Place(RangeTable table)
        {
            if (table.Groups.Length == 0)
            {
                cost += table.Values[0];
                return;
            }

            inputs[First(table.Groups, rank)].Add(table);
        }
    }

    private static int[] RanksIn(int[] order)
    {
        var rank = new int[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            rank[order[i]] = i;
        }

        return rank;
    }

    private static int First(int[] groups, int[] rank)
    {
        var first = groups[0];
        foreach (var group in groups)
        {
            first = rank[group] < rank[first] ? group : first;
        }

        return first;
    }

    /// <summary>
    /// Takes the least entry out of all, which keeps a table the same when only far-off costs change.
    /// </summary>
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

    private void Update(int group, List<RangeTable> inputs)
    {
        var before = _buckets[group];
        if (before is not null && before.Inputs.SequenceEqual(inputs))
        {
            return;
        }

        List<int> others = [];
        foreach (var input in inputs)
        {
            others.AddRange(Array.FindAll(input.Groups, other => other != group && !others.Contains(other)));
        }

        others.Sort();
        int[] groups = [.. others];
        var sizes = ranges.SizesOf(groups);
        var excess = new RangeTable(groups, sizes, LeastOver(group, inputs, groups, sizes));
        var least = TakeOutLeast(excess.Values);
        _buckets[group] = new Bucket(inputs, least, before?.Excess.IsSameAs(excess) == true ? before.Excess : excess);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] LeastOver(int group, List<RangeTable> inputs, int[] others, int[] sizes)
    {
        var costs = inputs[0].Values;
        var readers = new TableReader[inputs.Count - 1];
        var strides = new int[readers.Length];
        for (var r = 0; r < readers.Length; r++)
        {
            readers[r] = new TableReader(inputs[r + 1], others, sizes);
            strides[r] = inputs[r + 1].StrideOf(group);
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

    private void Choose(int group, List<RangeTable> inputs)
    {
        var best = 0;
        var least = double.PositiveInfinity;
        for (var range = 0; range < ranges[group].Length; range++)
        {
            Choice[group] = range;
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

        Choice[group] = best;
    }

    /// <param name="Inputs">The group's costs, and then the tables in which it is the first to be eliminated.</param>
    /// <param name="Excess">
    /// What it costs beyond <paramref name="Least"/>, for each choice of the others in them.
    /// </param>
    private sealed record Bucket(List<RangeTable> Inputs, double Least, RangeTable Excess);
}

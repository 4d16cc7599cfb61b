using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Settings;

/// <summary>Reads a table in the order of a larger one that is being filled, a run of entries at a time.</summary>
internal sealed class TableReader
{
    private const int ShortestRun = 48;

    private readonly double[] _values;
    private readonly int[] _inRun;
    private readonly int[] _runStarts;
    private readonly bool _isSameThroughRun;

    /// <param name="groups">Of the table being filled.</param>
    public TableReader(RangeTable table, int[] groups, int[] sizes)
    {
        var firstInRun = FirstInRun(sizes);
        _values = table.Values;
        _runStarts = Offsets(table, groups.AsSpan(..firstInRun), sizes.AsSpan(..firstInRun));
        _inRun = Offsets(table, groups.AsSpan(firstInRun..), sizes.AsSpan(firstInRun..));
        _isSameThroughRun = _inRun[^1] == 0;
    }

    public static int RunLength(int[] sizes) => (int)Combinations.Count(sizes[FirstInRun(sizes)..]);

    /// <param name="shift">Where in the table to read from, for a group that the larger one lacks.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> entries, int run, int shift)
    {
        var values = _values.AsSpan(_runStarts[run] + shift);
        var offsets = _inRun.AsSpan(0, entries.Length);
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] += values[offsets[i]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyInto(Span<double> entries, int run)
    {
        var values = _values.AsSpan(_runStarts[run]);
        var offsets = _inRun.AsSpan(0, entries.Length);
        for (var i = 0; i < entries.Length && !(_isSameThroughRun && values[0] == 1); i++)
        {
            entries[i] *= values[offsets[i]];
        }
    }

    private static int FirstInRun(int[] sizes)
    {
        var first = sizes.Length;
        var length = 1;
        while (first > 0 && length < ShortestRun)
        {
            length *= sizes[--first];
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Offsets(RangeTable table, ReadOnlySpan<int> groups, ReadOnlySpan<int> sizes)
    {
        var count = 1;
        foreach (var size in sizes)
        {
            count *= size;
        }

        var offsets = new int[count];
        var known = 1;
        for (var p = groups.Length - 1; p >= 0; p--)
        {
            var stride = table.StrideOf(groups[p]);
            for (var i = known; i < known * sizes[p]; i++)
            {
                offsets[i] = offsets[i - known] + stride;
            }

            known *= sizes[p];
        }

        return offsets;
    }
}

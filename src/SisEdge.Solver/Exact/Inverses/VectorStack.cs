using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// Sparse vectors, linked by slot too, so that multiplying all of them by a short vector visits only what it meets.
/// </summary>
internal sealed class VectorStack
{
    private readonly List<int> _start = [0];
    private int[] _slots = [];
    private double[] _values = [];

    // By entry: its vector, and one more than the entry before it in the same slot.
    private int[] _owner = [];
    private int[] _earlierPlusOne = [];
    private int[] _latestPlusOne = [];

    public int Count => _start.Count - 1;

    public void Reserve(int slots) => _latestPlusOne = Arrays.Resized(_latestPlusOne, slots);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(SparseVector vector, double factor)
    {
        var (entry, owner) = (_start[^1], Count);
        if (entry + vector.Count > _slots.Length)
        {
            var capacity = 2 * (entry + vector.Count);
            (_slots, _values) = (Arrays.Resized(_slots, capacity), Arrays.Resized(_values, capacity));
            (_owner, _earlierPlusOne) = (Arrays.Resized(_owner, capacity), Arrays.Resized(_earlierPlusOne, capacity));
        }

        for (var i = 0; i < vector.Count; i++)
        {
            var slot = vector.Indices[i];
            (_slots[entry], _values[entry], _owner[entry], _earlierPlusOne[entry]) = (
                slot,
                factor * vector.Values[i],
                owner,
                _latestPlusOne[slot]
            );
            _latestPlusOne[slot] = ++entry;
        }

        _start.Add(entry);
    }

    public void Truncate(int count)
    {
        for (var entry = _start[^1] - 1; entry >= _start[count]; entry--)
        {
            _latestPlusOne[_slots[entry]] = _earlierPlusOne[entry];
        }

        _start.RemoveRange(count + 1, Count - count);
    }

    /// <summary>Adds each vector's product with the weights to its entry of <paramref name="products"/>.</summary>
    /// <returns>The work done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Multiply(SparseVector weights, double[] products)
    {
        var work = 0;
        for (var i = 0; i < weights.Count; i++)
        {
            for (
                var entry = _latestPlusOne[weights.Indices[i]] - 1;
                entry >= 0;
                entry = _earlierPlusOne[entry] - 1, work += 3
            )
            {
                products[_owner[entry]] += weights.Values[i] * _values[entry];
            }
        }

        return work;
    }

    /// <returns>The work done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddTo(double[] sum, ulong[] touched, int vector, double factor)
    {
        var slots = _slots.AsSpan(_start[vector].._start[vector + 1]);
        var values = _values.AsSpan(_start[vector], slots.Length);
        for (var i = 0; i < slots.Length; i++)
        {
            var slot = slots[i];
            sum[slot] += factor * values[i];
            touched[slot >> 6] |= 1UL << slot;
        }

        return slots.Length;
    }
}

using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>For each key, the values that were linked to it, in the order of linking and in one flat array.</summary>
internal sealed class Incidence
{
    private readonly int[] _start;
    private readonly int[] _values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Incidence(int keyCount, List<int> keys, List<int> values)
    {
        _start = new int[keyCount + 2];
        _values = new int[values.Count];
        for (var i = 0; i < keys.Count; i++)
        {
            _start[keys[i] + 2]++;
        }

        for (var key = 2; key < _start.Length; key++)
        {
            _start[key] += _start[key - 1];
        }

        for (var i = 0; i < keys.Count; i++)
        {
            _values[_start[keys[i] + 1]++] = values[i];
        }
    }

    public ReadOnlySpan<int> this[int key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_values, _start[key], _start[key + 1] - _start[key]);
    }

    /// <summary>For each value, the keys that it was linked to, ascending.</summary>
    public Incidence Reversed(int valueCount)
    {
        var builder = new Builder(valueCount);
        for (var key = 0; key < _start.Length - 2; key++)
        {
            builder.Link(this[key], key);
        }

        return builder.Build();
    }

    internal sealed class Builder(int keyCount)
    {
        private readonly List<int> _keys = [];
        private readonly List<int> _values = [];
        private readonly int[] _lastValuePlusOne = new int[keyCount];

        /// <summary>Linking a key to the same value twice running counts once.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Link(ReadOnlySpan<int> keys, int value)
        {
            foreach (var key in keys)
            {
                if (_lastValuePlusOne[key] != value + 1)
                {
                    _lastValuePlusOne[key] = value + 1;
                    _keys.Add(key);
                    _values.Add(value);
                }
            }
        }

        public void Link(int key, int value) => Link(new ReadOnlySpan<int>(in key), value);

        public Incidence Build() => new(keyCount, _keys, _values);
    }
}

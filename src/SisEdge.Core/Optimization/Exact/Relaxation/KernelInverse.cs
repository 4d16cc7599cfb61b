using System.Numerics;
using System.Runtime.InteropServices;

namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>
/// The inverse of the square part of a simplex basis: how each basic variable (a line) moves with the slack of each
/// binding row (a column). It is small, as most variables rest at a bound, and rows that do not bind are no part of it.
/// Lines and columns keep their places, and those not in use are zero.
/// </summary>
internal sealed class KernelInverse
{
    private const int Padding = 8;

    // A line is saved before its first change after a checkpoint.
    private readonly List<int> _changed = [];
    private double[][] _lines = new double[Padding][];
    private double[]?[] _saved = new double[Padding][];
    private bool[] _isSaved = new bool[Padding];
    private bool _saving;

    public KernelInverse()
    {
        for (var i = 0; i < _lines.Length; i++)
        {
            _lines[i] = new double[Padding];
        }
    }

    /// <summary>The number of lines, and of columns.</summary>
    public int Capacity => _lines.Length;

    public double[][] Lines => _lines;

    /// <summary>target += factor x source, over the first <paramref name="count"/> entries and up to 7 more.</summary>
    public static void AddMultiple(double[] target, double factor, double[] source, int count)
    {
        var length = (count + Padding - 1) & -Padding;
        var to = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan(0, length));
        var from = MemoryMarshal.Cast<double, Vector<double>>(source.AsSpan(0, length));
        for (var i = 0; i < to.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    public double[] Edit(int line)
    {
        if (_saving && !_isSaved[line])
        {
            _isSaved[line] = true;
            _changed.Add(line);
            Array.Copy(_lines[line], _saved[line] ??= new double[Capacity], Capacity);
        }

        return _lines[line];
    }

    public void Grow()
    {
        var capacity = (Capacity + (Capacity / 2) + Padding) & -Padding;
        (_lines, _saved, _isSaved) = (Arrays.Resized(_lines, capacity), Arrays.Resized(_saved, capacity), Arrays.Resized(_isSaved, capacity));
        for (var i = 0; i < capacity; i++)
        {
            _lines[i] = Arrays.Resized(_lines[i] ?? [], capacity);
            _saved[i] = _isSaved[i] ? Arrays.Resized(_saved[i]!, capacity) : null;
        }
    }

    public void Clear()
    {
        for (var line = 0; line < Capacity; line++)
        {
            Array.Clear(Edit(line));
        }
    }

    public void Checkpoint() => _saving = true;

    public void Rollback()
    {
        foreach (var line in _changed)
        {
            (_lines[line], _saved[line], _isSaved[line]) = (_saved[line]!, _lines[line], false);
        }

        _changed.Clear();
        _saving = false;
    }
}

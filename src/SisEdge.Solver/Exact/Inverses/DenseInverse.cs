using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// An inverse stored in full and updated with vector instructions: the faster kind when it is small or filled in.
/// </summary>
internal sealed class DenseInverse : KernelInverse
{
    private readonly List<int> _changed = [];
    private double[][] _lines = [];
    private double[]?[] _saved = [];
    private bool[] _isSaved = [];
    private bool _saving;

    // By column, and zero between calls.
    private double[] _scattered = [];

    public static DenseInverse CopyOf(KernelInverse other, int slots, int capacity)
    {
        var (copy, unit, entries) = (new DenseInverse(), new SparseVector(), new SparseVector());
        copy.Reserve(capacity);
        entries.Reserve(capacity);
        unit.Append(0, 1);
        for (var line = 0; line < slots; line++)
        {
            unit.Indices[0] = line;
            other.CombineLines(unit, slots, entries);
            copy.AddProduct(1, unit, entries, slots);
        }

        return copy;
    }

    public override void Reserve(int capacity)
    {
        var (lines, saved) = (new double[capacity][], new double[]?[capacity]);
        _isSaved = Arrays.Resized(_isSaved, capacity);
        for (var i = 0; i < capacity; i++)
        {
            lines[i] = i < _lines.Length ? Arrays.Resized(_lines[i], capacity) : new double[capacity];
            saved[i] = _isSaved[i] ? Arrays.Resized(_saved[i]!, capacity) : null;
        }

        (_lines, _saved, _scattered) = (lines, saved, new double[capacity]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CombineLines(SparseVector weights, int slots, SparseVector product)
    {
        var sum = _scattered;
        for (var i = 0; i < weights.Count; i++)
        {
            AddMultiple(sum, weights.Values[i], _lines[weights.Indices[i]], slots);
        }

        product.Count = 0;
        for (var slot = 0; slot < slots; slot++)
        {
            if (Math.Abs(sum[slot]) > Zero)
            {
                product.Add(slot, sum[slot]);
            }

            sum[slot] = 0;
        }

        Effort += slots * (4 + weights.Count) / 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CombineColumns(SparseVector weights, int slots, SparseVector product)
    {
        var isShort = 8 * weights.Count < slots;
        AddEntries(_scattered, 1, weights);
        product.Count = 0;
        for (var slot = 0; slot < slots; slot++)
        {
            var sum = isShort ? Dot(_lines[slot], weights) : Dot(_lines[slot], _scattered, slots);
            if (Math.Abs(sum) > Zero)
            {
                product.Add(slot, sum);
            }
        }

        Array.Clear(_scattered, 0, slots);
        Effort += slots * (5 + Math.Min(weights.Count, slots / 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProduct(double factor, SparseVector byLine, SparseVector byColumn, int slots)
    {
        var isShort = 8 * byColumn.Count < slots;
        AddEntries(_scattered, 1, byColumn);
        for (var i = 0; i < byLine.Count; i++)
        {
            if (isShort)
            {
                AddEntries(Edit(byLine.Indices[i]), factor * byLine.Values[i], byColumn);
            }
            else
            {
                AddMultiple(Edit(byLine.Indices[i]), factor * byLine.Values[i], _scattered, slots);
            }
        }

        Array.Clear(_scattered, 0, slots);
        Effort += byLine.Count * (20 + (slots / 4));
    }

    public override void Clear() => Array.ForEach(_lines, line => Array.Clear(line));

    public override void Checkpoint() => _saving = true;

    public override void Rollback()
    {
        foreach (var line in _changed)
        {
            (_lines[line], _saved[line], _isSaved[line]) = (_saved[line]!, _lines[line], false);
        }

        _changed.Clear();
        _saving = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] line, SparseVector weights)
    {
        var sum = 0.0;
        for (var i = 0; i < weights.Count; i++)
        {
            sum += line[weights.Indices[i]] * weights.Values[i];
        }

        return sum;
    }

    /// <summary>
    /// Four lanes on every processor, so that the rounding, and with it the answer among ties, is the same on all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] line, double[] weights, int count)
    {
        var length = (count + Padding - 1) & -Padding;
        var left = MemoryMarshal.Cast<double, Vector128<double>>(line.AsSpan(0, length));
        var right = MemoryMarshal.Cast<double, Vector128<double>>(weights.AsSpan(0, length));
        var (even, odd) = (Vector128<double>.Zero, Vector128<double>.Zero);
        for (var i = 1; i < left.Length; i += 2)
        {
            even += left[i - 1] * right[i - 1];
            odd += left[i] * right[i];
        }

        return Vector128.Sum(even + odd);
    }

    private static void AddEntries(double[] target, double factor, SparseVector source)
    {
        for (var i = 0; i < source.Count; i++)
        {
            target[source.Indices[i]] += factor * source.Values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMultiple(double[] target, double factor, double[] source, int count)
    {
        var length = (count + Padding - 1) & -Padding;
        var to = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan(0, length));
        var from = MemoryMarshal.Cast<double, Vector<double>>(source.AsSpan(0, length));
        for (var i = 0; i < to.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    private double[] Edit(int line)
    {
        if (_saving && !_isSaved[line])
        {
            _isSaved[line] = true;
            _changed.Add(line);
            Array.Copy(_lines[line], _saved[line] ??= new double[_lines.Length], _lines.Length);
        }

        return _lines[line];
    }
}

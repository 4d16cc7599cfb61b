using System.Numerics;
using System.Runtime.InteropServices;

namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>An inverse stored in full and updated with vector instructions: the faster kind when it is small or filled in.</summary>
internal sealed class DenseInverse : KernelInverse
{
    private readonly List<int> _changed = [];
    private double[][] _lines = [];
    private double[]?[] _saved = [];
    private bool[] _isSaved = [];
    private bool _saving;

    public static DenseInverse CopyOf(KernelInverse other, int capacity)
    {
        var copy = new DenseInverse { Effort = other.Effort };
        copy.Reserve(capacity);
        for (var line = 0; line < capacity; line++)
        {
            other.AddLineTo(copy._lines[line], 1, line, capacity);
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

        (_lines, _saved) = (lines, saved);
    }

    public override void AddLineTo(double[] target, double factor, int line, int slots) => AddMultiple(target, factor, _lines[line], slots);

    public override void Multiply(SparseVector vector, int slots, SparseVector product)
    {
        var indices = vector.Indices.AsSpan(0, vector.Count);
        var values = vector.Values.AsSpan(0, indices.Length);
        for (var slot = 0; slot < slots; slot++)
        {
            var line = _lines[slot];
            var sum = 0.0;
            for (var i = 0; i < indices.Length; i++)
            {
                sum += line[indices[i]] * values[i];
            }

            if (Math.Abs(sum) > Zero)
            {
                product.Add(slot, sum);
            }
        }

        Effort += slots * indices.Length;
    }

    public override void Update(int line, double factor, PivotRow pivot, int column, double entry)
    {
        var entries = Edit(line);
        var width = pivot.Count == 0 ? 0 : pivot.Indices[pivot.Count - 1] + 1;
        if (8 * pivot.Count < width)
        {
            for (var i = 0; i < pivot.Count; i++)
            {
                entries[pivot.Indices[i]] += factor * pivot.Values[i];
            }
        }
        else
        {
            AddMultiple(entries, factor, pivot.BySlot, width);
        }

        if (column >= 0)
        {
            entries[column] = entry;
        }

        Effort += 20 + (width / 4);
    }

    public override void ClearLine(int line) => Array.Clear(Edit(line));

    public override void ClearColumn(int column, int slots)
    {
        for (var line = 0; line < slots; line++)
        {
            if (_lines[line][column] != 0)
            {
                Edit(line)[column] = 0;
            }
        }
    }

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

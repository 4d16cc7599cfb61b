namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>An inverse stored as lists. Where hazards share measures only with their neighbours, it stays nearly empty.</summary>
internal sealed class SparseInverse : KernelInverse
{
    private readonly List<int> _changed = [];
    private SparseVector[] _lines = [];
    private SparseVector?[] _saved = [];
    private bool[] _isSaved = [];
    private bool _saving;

    // By column: the lines that have an entry there. Repeats, and lines that no longer do, are weeded out when met.
    private int[][] _linesAt = [];
    private int[] _lineCountAt = [];

    // By slot, and all zero or stale between calls.
    private double[] _scattered = [];
    private long[] _seen = [];
    private long _stamp;

    public long Entries { get; private set; }

    public override void Reserve(int capacity)
    {
        var known = _lines.Length;
        (_lines, _saved, _isSaved) = (Arrays.Resized(_lines, capacity), Arrays.Resized(_saved, capacity), Arrays.Resized(_isSaved, capacity));
        (_linesAt, _lineCountAt) = (Arrays.Resized(_linesAt, capacity), Arrays.Resized(_lineCountAt, capacity));
        (_scattered, _seen) = (new double[capacity], new long[capacity]);
        for (var i = known; i < capacity; i++)
        {
            (_lines[i], _linesAt[i]) = (new SparseVector(), []);
        }
    }

    public override void AddLineTo(double[] target, double factor, int line, int slots)
    {
        var entries = _lines[line];
        for (var i = 0; i < entries.Count; i++)
        {
            target[entries.Indices[i]] += factor * entries.Values[i];
        }
    }

    public override void Multiply(SparseVector vector, int slots, SparseVector product)
    {
        var (scattered, stamp) = (_scattered, ++_stamp);
        for (var i = 0; i < vector.Count; i++)
        {
            scattered[vector.Indices[i]] = vector.Values[i];
        }

        foreach (var column in vector.Indices.AsSpan(0, vector.Count))
        {
            var lines = _linesAt[column];
            for (var k = _lineCountAt[column] - 1; k >= 0; k--)
            {
                var line = lines[k];
                if (_seen[line] == stamp)
                {
                    continue;
                }

                var (entries, sum, meets) = (_lines[line], 0.0, false);
                var indices = entries.Indices.AsSpan(0, entries.Count);
                var values = entries.Values.AsSpan(0, indices.Length);
                for (var i = 0; i < indices.Length; i++)
                {
                    sum += values[i] * scattered[indices[i]];
                    meets |= indices[i] == column;
                }

                _seen[line] = stamp;
                Effort += 10 + indices.Length;
                if (Math.Abs(sum) > Zero)
                {
                    product.Add(line, sum);
                }

                if (!meets && !_saving)
                {
                    lines[k] = lines[--_lineCountAt[column]];
                }
            }
        }

        foreach (var column in vector.Indices.AsSpan(0, vector.Count))
        {
            scattered[column] = 0;
        }
    }

    public override void Update(int line, double factor, PivotRow pivot, int column, double entry)
    {
        var (entries, bySlot, seen, stamp) = (Edit(line), pivot.BySlot, _seen, ++_stamp);
        var count = entries.Count;
        if (count + pivot.Count >= entries.Indices.Length)
        {
            entries.Reserve(count + pivot.Count + 4 + (count / 2));
        }

        entries.Count = 0;
        for (var i = 0; i < count; i++)
        {
            var at = entries.Indices[i];
            var value = at == column ? entry : entries.Values[i] + (factor * bySlot[at]);
            seen[at] = stamp;
            if (Math.Abs(value) > Zero)
            {
                entries.Add(at, value);
            }
        }

        for (var i = 0; i < pivot.Count; i++)
        {
            if (seen[pivot.Indices[i]] != stamp && pivot.Indices[i] != column)
            {
                Insert(line, pivot.Indices[i], factor * pivot.Values[i]);
            }
        }

        if (column >= 0 && seen[column] != stamp)
        {
            Insert(line, column, entry);
        }

        Entries += entries.Count - count;
        Effort += 20 + (3 * (count + pivot.Count));
    }

    public override void ClearLine(int line)
    {
        Entries -= _lines[line].Count;
        Edit(line).Count = 0;
    }

    public override void ClearColumn(int column, int slots)
    {
        foreach (var line in _linesAt[column].AsSpan(0, _lineCountAt[column]))
        {
            if (Array.IndexOf(_lines[line].Indices, column, 0, _lines[line].Count) is var at and >= 0)
            {
                var entries = Edit(line);
                (entries.Indices[at], entries.Values[at]) = (entries.Indices[--entries.Count], entries.Values[entries.Count]);
                Entries--;
            }
        }

        _lineCountAt[column] = _saving ? _lineCountAt[column] : 0;
    }

    public override void Checkpoint() => _saving = true;

    public override void Rollback()
    {
        foreach (var line in _changed)
        {
            Entries += _saved[line]!.Count - _lines[line].Count;
            (_lines[line], _saved[line], _isSaved[line]) = (_saved[line]!, _lines[line], false);
        }

        _changed.Clear();
        _saving = false;
    }

    private void Insert(int line, int column, double value)
    {
        if (Math.Abs(value) <= Zero)
        {
            return;
        }

        _lines[line].Add(column, value);
        if (_lineCountAt[column] == _linesAt[column].Length)
        {
            MakeRoomAt(column);
        }

        _linesAt[column][_lineCountAt[column]++] = line;
    }

    private void MakeRoomAt(int column)
    {
        var (lines, count) = (_linesAt[column], 0);
        foreach (var line in lines)
        {
            if (_scattered[line] == 0)
            {
                (_scattered[line], lines[count++]) = (1, line);
            }
        }

        foreach (var line in lines.AsSpan(0, count))
        {
            _scattered[line] = 0;
        }

        (_linesAt[column], _lineCountAt[column]) = (2 * count < lines.Length ? lines : Arrays.Resized(lines, (2 * count) + 8), count);
    }

    private SparseVector Edit(int line)
    {
        var entries = _lines[line];
        if (_saving && !_isSaved[line])
        {
            _isSaved[line] = true;
            _changed.Add(line);
            var saved = _saved[line] ??= new SparseVector();
            saved.Reserve(entries.Indices.Length);
            saved.Count = entries.Count;
            Array.Copy(entries.Indices, saved.Indices, entries.Count);
            Array.Copy(entries.Values, saved.Values, entries.Count);
        }

        return entries;
    }
}

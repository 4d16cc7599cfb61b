namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// Gaussian elimination of a sparse square matrix, in an order that keeps it sparse: shortest column first.
/// </summary>
internal sealed class Elimination
{
    private const int Pending = -1;
    private const double Singular = 1e-9;

    /// <summary>A pivot is at least this share of the largest entry in its column.</summary>
    private const double Stable = 0.1;

    private const int LongColumn = 64;

    // Columns by the length that they had when filed, and rows that had one entry left. Both go stale, and are checked
    // when taken.
    private readonly List<int>?[] _columnsByLength = new List<int>?[LongColumn + 1];
    private readonly List<int> _singletons = [];

    // The rows that have an entry in the pivot's column, and those entries.
    private readonly SparseVector _meeting = new();

    private SparseVector[] _rows = [];
    private List<int>[] _rowsOf = [];
    private int[] _length = [];
    private int[] _placePlusOne = [];
    private bool[] _isShared = [];
    private int _shortest;

    public int[] StepOfRow { get; private set; } = [];

    public int[] StepOfColumn { get; private set; } = [];

    /// <summary>Roughly the nanoseconds spent since <see cref="Start"/>.</summary>
    public long Effort { get; private set; }

    /// <param name="slots">Rows and columns are numbered below this, and may leave gaps.</param>
    public void Start(int slots)
    {
        if (_rows.Length < slots)
        {
            var (known, capacity) = (_rows.Length, slots + (slots / 2));
            (_rows, _rowsOf) = (Arrays.Resized(_rows, capacity), Arrays.Resized(_rowsOf, capacity));
            (_length, _placePlusOne, _isShared) = (new int[capacity], new int[capacity], new bool[capacity]);
            (StepOfRow, StepOfColumn) = (new int[capacity], new int[capacity]);
            for (var i = known; i < capacity; i++)
            {
                (_rows[i], _rowsOf[i]) = (new SparseVector(), []);
            }
        }

        for (var i = 0; i < slots; i++)
        {
            (_rows[i].Count, _length[i], StepOfRow[i], StepOfColumn[i]) = (0, 0, Pending, Pending);
            _rowsOf[i].Clear();
        }

        Array.ForEach(_columnsByLength, columns => columns?.Clear());
        _singletons.Clear();
        Effort = 100 * slots;
    }

    public void Add(int row, int column, double value)
    {
        _rows[row].Append(column, value);
        _rowsOf[column].Add(row);
        _length[column]++;
        Effort += 25;
    }

    /// <summary>Writes the matrix as lower x pivots x upper, step by step. False if it is singular.</summary>
    /// <param name="lower">Its entries are numbered by row.</param>
    /// <param name="upper">Its entries are numbered by column.</param>
    public bool Run(int slots, Span<double> pivots, TriangularMatrix lower, TriangularMatrix upper)
    {
        for (var i = 0; i < slots; i++)
        {
            File(i);
            if (_rows[i].Count == 1)
            {
                _singletons.Add(i);
            }
        }

        for (var step = 0; step < pivots.Length; step++)
        {
            var (row, column) = NextPivot();
            if (row == Pending || !(Math.Abs(pivots[step] = Take(_rows[row], column)) > Singular))
            {
                return false;
            }

            StepOfRow[row] = StepOfColumn[column] = step;
            Eliminate(row, column, pivots[step], lower, upper);
        }

        return true;
    }

    private static int Pop(List<int> stack)
    {
        var last = stack[^1];
        stack.RemoveAt(stack.Count - 1);
        return last;
    }

    private static int PlaceOf(SparseVector row, int column)
    {
        var (indices, place) = (row.Indices, 0);
        while (indices[place] != column)
        {
            place++;
        }

        return place;
    }

    private static double Take(SparseVector row, int column)
    {
        var place = PlaceOf(row, column);
        var value = row.Values[place];
        (row.Indices[place], row.Values[place]) = (row.Indices[--row.Count], row.Values[row.Count]);
        return value;
    }

    private void File(int column)
    {
        if (Math.Min(_length[column], LongColumn) is var length and > 0)
        {
            (_columnsByLength[length] ??= []).Add(column);
            _shortest = Math.Min(_shortest, length);
        }
    }

    private (int Row, int Column) NextPivot()
    {
        while (_singletons.Count > 0)
        {
            if (Pop(_singletons) is var row && StepOfRow[row] == Pending && _rows[row].Count == 1)
            {
                return (row, _rows[row].Indices[0]);
            }
        }

        for (; _shortest <= LongColumn; _shortest++)
        {
            while (_columnsByLength[_shortest] is { Count: > 0 } columns)
            {
                if (
                    Pop(columns) is var column
                    && StepOfColumn[column] == Pending
                    && Math.Min(_length[column], LongColumn) == _shortest
                )
                {
                    return (ShortestStableRow(column), column);
                }
            }
        }

        return (Pending, Pending);
    }

    private int ShortestStableRow(int column)
    {
        var (largest, best) = (0.0, Pending);
        _meeting.Count = 0;
        foreach (var row in _rowsOf[column])
        {
            if (StepOfRow[row] == Pending)
            {
                var size = Math.Abs(_rows[row].Values[PlaceOf(_rows[row], column)]);
                _meeting.Append(row, size);
                largest = Math.Max(largest, size);
            }
        }

        for (var i = 0; i < _meeting.Count; i++)
        {
            var row = _meeting.Indices[i];
            best =
                _meeting.Values[i] >= Stable * largest && (best == Pending || _rows[row].Count < _rows[best].Count)
                    ? row
                    : best;
        }

        return best;
    }

    private void Eliminate(int pivotRow, int column, double pivot, TriangularMatrix lower, TriangularMatrix upper)
    {
        var source = _rows[pivotRow];
        for (var i = 0; i < source.Count; i++)
        {
            _placePlusOne[source.Indices[i]] = i + 1;
            if (Math.Abs(source.Values[i]) > KernelInverse.Zero / 100)
            {
                upper.Add(source.Indices[i], source.Values[i] / pivot);
            }
        }

        foreach (var row in _rowsOf[column])
        {
            if (StepOfRow[row] == Pending)
            {
                var factor = Take(_rows[row], column) / pivot;
                if (Math.Abs(factor) > KernelInverse.Zero / 100)
                {
                    lower.Add(row, factor);
                    Subtract(row, factor, source);
                }

                if (_rows[row].Count == 1)
                {
                    _singletons.Add(row);
                }
            }
        }

        foreach (var other in source.Indices.AsSpan(0, source.Count))
        {
            _placePlusOne[other] = 0;
            _length[other]--;
            File(other);
        }

        lower.EndStep();
        upper.EndStep();
    }

    private void Subtract(int row, double factor, SparseVector source)
    {
        var target = _rows[row];
        Effort += 2 * (target.Count + source.Count);
        for (var i = source.Count > 0 ? target.Count - 1 : -1; i >= 0; i--)
        {
            if (_placePlusOne[target.Indices[i]] - 1 is var place and >= 0)
            {
                target.Values[i] -= factor * source.Values[place];
                _isShared[place] = true;
            }
        }

        for (var place = 0; place < source.Count; place++)
        {
            if (!_isShared[place])
            {
                Add(row, source.Indices[place], -factor * source.Values[place]);
            }

            _isShared[place] = false;
        }
    }
}

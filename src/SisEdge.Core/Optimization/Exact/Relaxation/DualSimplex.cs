using SisEdge.Core.Optimization.Exact.Models;

namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>
/// A linear program over variables between 0 and 1, whose rows and bounds change between solves. As every variable has
/// two bounds, any basis stays dual feasible, and each solve goes on from the last. This file has its state;
/// the pivots are in DualSimplex.Pivoting.cs. The slack of row i is numbered as variable <c>size + i</c>.
/// </summary>
internal sealed partial class DualSimplex
{
    private const int None = -1;
    private const int PivotsBetweenDriftChecks = 300;

    private readonly int _size;
    private readonly double[] _trueCosts;
    private readonly double[] _costs;
    private readonly double _dualTolerance;
    private readonly DualBound _bound;
    private readonly KernelInverse _inverse = new();

    // By variable: the rows that it is in.
    private readonly Entry[][] _columns;
    private readonly int[] _columnLength;

    private Inequality[] _rows = [];
    private int[] _idleFor = [];
    private Basis _basis = new();
    private Basis _checkpoint = new();
    private long _nextDriftCheck = PivotsBetweenDriftChecks;

    /// <param name="noise">Each cost is raised by up to this much, which breaks the ties that stall the method.</param>
    public DualSimplex(double[] costs, double noise)
    {
        _size = costs.Length;
        (_trueCosts, _costs, _bound) = (costs, new double[_size], new DualBound(_size));
        (Lower, Upper, _columns, _columnLength) = (new double[_size], new double[_size], new Entry[_size][], new int[_size]);
        var (logSum, priced) = (0.0, 0);
        foreach (var cost in costs)
        {
            (logSum, priced) = cost == 0 ? (logSum, priced) : (logSum + Math.Log(Math.Abs(cost)), priced + 1);
        }

        var typical = Math.Exp(logSum / Math.Max(priced, 1));
        _dualTolerance = 1e-11 * typical;
        for (var v = 0; v < _size; v++)
        {
            _costs[v] = costs[v] + (Math.Min(noise, 1e-5 * typical) * (Fingerprint.Mix((ulong)v + 1) >> 11) / (1L << 53));
            (Upper[v], _columns[v]) = (1, new Entry[4]);
        }

        ReserveRows(16);
        ReserveSlots();
        Reset();
    }

    /// <summary>By variable, 0 or 1. The caller changes these between solves.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The variables, and after them the slacks.</summary>
    public double[] Point => _basis.Value;

    /// <summary>An estimate for guiding the search. Only <see cref="ProvedBound"/> proves anything.</summary>
    public double Objective => _basis.Objective;

    /// <summary>As of the last <see cref="ProvedBound"/>.</summary>
    public double[] ReducedCosts => _bound.ReducedCosts;

    public int RowCount { get; private set; }

    public long Pivots { get; private set; }

    public int SlotCount => _basis.Slots;

    public Inequality Row(int row) => _rows[row];

    /// <summary>The row that binds in this slot, or a negative number.</summary>
    public int BindingRow(int slot) => _basis.RowAt[slot];

    /// <summary>How a basic variable moves with the slack of the row in each slot; null if it is not basic.</summary>
    public double[]? Sensitivity(int variable) => _basis.Slot[variable] == None ? null : _inverse.Lines[_basis.Slot[variable]];

    public void Add(Inequality row)
    {
        if (RowCount == _rows.Length)
        {
            ReserveRows(2 * RowCount);
        }

        var slack = _size + RowCount;
        (_rows[RowCount], _idleFor[RowCount]) = (row, 0);
        (_basis.Value[slack], _basis.Reduced[slack], _basis.Slot[slack], _basis.Weight[slack]) = (row.SlackAt(Point), 0, None, 1);
        Link(RowCount++);
    }

    /// <summary>Drops the rows from <paramref name="first"/> on that were slack at more than so many calls running.</summary>
    public void DropIdleRows(int first, int patience)
    {
        var stale = 0;
        for (var row = first; row < RowCount; row++)
        {
            _idleFor[row] = _basis.Slot[_size + row] == None ? _idleFor[row] + 1 : 0;
            stale += _idleFor[row] > patience ? 1 : 0;
        }

        if (stale <= RowCount / 8)
        {
            return;
        }

        var (basis, count) = (_basis, RowCount);
        Array.Clear(_columnLength);
        RowCount = 0;
        for (var row = 0; row < count; row++)
        {
            if (row < first || _idleFor[row] <= patience)
            {
                var (from, to) = (_size + row, _size + RowCount);
                (_rows[RowCount], _idleFor[RowCount]) = (_rows[row], _idleFor[row]);
                (basis.Value[to], basis.Reduced[to], basis.Slot[to], basis.Weight[to]) = (basis.Value[from], basis.Reduced[from], basis.Slot[from], basis.Weight[from]);
                if (basis.Slot[to] != None)
                {
                    basis.RowAt[basis.Slot[to]] = RowCount;
                }

                Link(RowCount++);
            }
        }
    }

    /// <summary>No point within the bounds and rows costs less, whatever state the method is in.</summary>
    public double ProvedBound()
    {
        _bound.Start(_trueCosts);
        for (var slot = 0; slot < _basis.Slots; slot++)
        {
            if (_basis.RowAt[slot] is var row and not None)
            {
                _bound.Price(_rows[row], _basis.Reduced[_size + row]);
            }
        }

        return _bound.Total(Lower, Upper);
    }

    /// <summary>Solves with one variable fixed, and comes back to the present basis.</summary>
    /// <returns>An estimate of the objective; infinity only if it is proved to be above the ceiling.</returns>
    public double Probe(int variable, double value, double ceiling, int maxPivots)
    {
        _checkpoint.CopyFrom(_basis, _size + RowCount);
        _inverse.Checkpoint();
        Lower[variable] = Upper[variable] = value;
        var objective = Iterate(ceiling, maxPivots, default) == SimplexResult.Excluded ? double.PositiveInfinity : Objective;
        (Lower[variable], Upper[variable]) = (0, 1);
        _inverse.Rollback();
        (_basis, _checkpoint) = (_checkpoint, _basis);
        return objective;
    }

    public SimplexResult Solve(double ceiling, CancellationToken cancel)
    {
        if (Pivots >= _nextDriftCheck)
        {
            _nextDriftCheck = Pivots + PivotsBetweenDriftChecks;
            if (HasDrifted())
            {
                Reset();
            }
        }

        var maxPivots = 1000 + (20 * (_size + RowCount));
        var result = Iterate(ceiling, maxPivots, cancel);
        if (result == SimplexResult.Unfinished && !cancel.IsCancellationRequested)
        {
            Reset();
            result = Iterate(ceiling, maxPivots, cancel);
        }

        return result;
    }

    /// <summary>Goes back to the basis in which no row binds, which is free of rounding.</summary>
    private void Reset()
    {
        var basis = _basis;
        _inverse.Clear();
        (basis.Slots, basis.Objective) = (0, 0);
        for (var v = 0; v < _size + RowCount; v++)
        {
            (basis.Value[v], basis.Reduced[v]) = v < _size ? (0.0, _costs[v]) : (-_rows[v - _size].Floor, 0.0);
            (basis.Slot[v], basis.Weight[v]) = (None, 1);
        }
    }

    private bool HasDrifted()
    {
        _bound.Start(_costs);
        for (var row = 0; row < RowCount; row++)
        {
            _bound.Price(_rows[row], _basis.Reduced[_size + row]);
            if (!(Math.Abs(_rows[row].SlackAt(Point) - Point[_size + row]) < 10 * PrimalTolerance))
            {
                return true;
            }
        }

        _basis.Objective = 0;
        for (var v = 0; v < _size; v++)
        {
            _basis.Objective += _costs[v] * Point[v];
            if (!(Math.Abs(ReducedCosts[v] - _basis.Reduced[v]) < (1e5 * _dualTolerance) + (1e-9 * Math.Abs(_costs[v]))))
            {
                return true;
            }
        }

        return false;
    }

    private void Link(int row)
    {
        var (variables, coefficients) = (_rows[row].Variables, _rows[row].Coefficients);
        for (var i = 0; i < variables.Length; i++)
        {
            var v = variables[i];
            if (_columnLength[v] == _columns[v].Length)
            {
                _columns[v] = Arrays.Resized(_columns[v], 2 * _columnLength[v]);
            }

            _columns[v][_columnLength[v]++] = new Entry(_size + row, coefficients[i]);
        }
    }

    private void ReserveRows(int count)
    {
        (_rows, _idleFor) = (Arrays.Resized(_rows, count), Arrays.Resized(_idleFor, count));
        (_change, _candidates, _candidateRate) = (new double[_size + count], new int[_size + count], new double[_size + count]);
        _basis.ReserveVariables(_size + count);
        _checkpoint.ReserveVariables(_size + count);
    }

    private void ReserveSlots()
    {
        var count = _inverse.Capacity;
        (_bySlack, _lineChange, _movedLines) = (Arrays.Resized(_bySlack, count), Arrays.Resized(_lineChange, count), Arrays.Resized(_movedLines, count));
        (_push, _pushed) = (new double[count], new int[count]);
        _basis.ReserveSlots(count);
        _checkpoint.ReserveSlots(count);
    }

    private readonly struct Entry(int slack, double coefficient)
    {
        public readonly int Slack = slack;
        public readonly double Coefficient = coefficient;
    }

    /// <summary>All that a pivot changes, except the inverse.</summary>
    private sealed class Basis
    {
        // By variable or slack. A slot is a basic variable's line of the inverse, or a binding row's column.
        public double[] Value = [];
        public double[] Reduced = [];
        public double[] Weight = [];
        public int[] Slot = [];

        // By slot.
        public int[] VariableAt = [];
        public int[] RowAt = [];
        public int Slots;
        public double Objective;

        public void ReserveVariables(int count) => (Value, Reduced, Weight, Slot) =
            (Arrays.Resized(Value, count), Arrays.Resized(Reduced, count), Arrays.Resized(Weight, count), Arrays.Resized(Slot, count));

        public void ReserveSlots(int count) => (VariableAt, RowAt) = (Arrays.Resized(VariableAt, count), Arrays.Resized(RowAt, count));

        public void CopyFrom(Basis other, int count)
        {
            (Slots, Objective) = (other.Slots, other.Objective);
            Array.Copy(other.Value, Value, count);
            Array.Copy(other.Reduced, Reduced, count);
            Array.Copy(other.Weight, Weight, count);
            Array.Copy(other.Slot, Slot, count);
            Array.Copy(other.VariableAt, VariableAt, Slots);
            Array.Copy(other.RowAt, RowAt, Slots);
        }
    }
}

internal enum SimplexResult
{
    Optimal,

    /// <summary>Proved that no point costs as little as the ceiling, or that there is no point at all.</summary>
    Excluded,

    Unfinished,
}

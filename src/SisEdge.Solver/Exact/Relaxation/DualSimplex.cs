using SisEdge.Solver.Exact.Inverses;
using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>
/// A linear program over variables between 0 and 1, whose rows and bounds change between solves. As every variable has
/// two bounds, any basis stays dual feasible, and each solve goes on from the last. This file has its
/// state and rows. The slack of row i is numbered as variable <c>size + i</c>.
/// </summary>
internal sealed partial class DualSimplex
{
    private const int None = -1;
    private const int PivotsBetweenDriftChecks = 300;
    private const int PivotsPerSolve = 100;

    private readonly int _size;
    private readonly double[] _trueCosts;
    private readonly double[] _costs;
    private readonly double _dualTolerance;
    private readonly DualBound _bound;

    // By variable: the slacks of the rows that it is in.
    private readonly SparseVector[] _columns;

    private KernelInverse _inverse;
    private Inequality[] _rows = [];
    private int[] _idleFor = [];
    private SimplexBasis _basis = new();
    private SimplexBasis _checkpoint = new();
    private long _nextDriftCheck = PivotsBetweenDriftChecks;
    private long _pivots;
    private long _pivotsAtLastFinish;
    private long _effort;

    /// <param name="noise">Each cost is raised by up to this much, which breaks the ties that stall the method.</param>
    public DualSimplex(Model model, double noise)
    {
        var costs = model.Costs;
        _size = costs.Length;
        (_trueCosts, _costs, _bound) = (costs, new double[_size], new DualBound(_size));
        (Lower, Upper, _columns) = (new double[_size], new double[_size], new SparseVector[_size]);
        _inverse = _size <= AlwaysDense ? new DenseInverse() : new FactoredInverse();
        _byVariable.Reserve(_size);
        var typical = model.TypicalCost();
        _dualTolerance = 1e-11 * typical;
        for (var v = 0; v < _size; v++)
        {
            _costs[v] =
                costs[v] + (Math.Min(noise, 1e-5 * typical) * (Fingerprint.Mix((ulong)v + 1) >> 11) / (1L << 53));
            (Upper[v], _columns[v]) = (1, new SparseVector());
        }

        ReserveRows(16);
        ReserveSlots(Math.Min(_size, 32));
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

    /// <summary>Roughly the nanoseconds spent so far, by a count that repeats from run to run.</summary>
    public long Effort => _effort + _inverse.Effort;

    public int SlotCount => _basis.Slots;

    public Inequality Row(int row) => _rows[row];

    /// <summary>
    /// Lists how a variable moves with the slack of each binding row, by row. Nothing moves it unless it is basic.
    /// </summary>
    public void ListSensitivity(int variable, SparseVector byRow)
    {
        byRow.Count = 0;
        if (_basis.Slot[variable] != None)
        {
            FindSlackRates(variable);
            for (var i = 0; i < _bySlack.Count; i++)
            {
                byRow.Append(_basis.RowAt[_bySlack.Indices[i]], _bySlack.Values[i]);
            }
        }
    }

    public void Add(Inequality row)
    {
        if (RowCount == _rows.Length)
        {
            ReserveRows(2 * RowCount);
        }

        var slack = _size + RowCount;
        (_rows[RowCount], _idleFor[RowCount]) = (row, 0);
        (_basis.Value[slack], _basis.Reduced[slack], _basis.Slot[slack], _basis.Weight[slack]) = (
            row.SlackAt(Point),
            0,
            None,
            1
        );
        Link(RowCount++);
    }

    /// <summary>
    /// Drops the rows from <paramref name="first"/> on that were slack at more than so many calls running.
    /// </summary>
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
        foreach (var column in _columns)
        {
            column.Count = 0;
        }

        RowCount = 0;
        for (var row = 0; row < count; row++)
        {
            if (row < first || _idleFor[row] <= patience)
            {
                var (from, to) = (_size + row, _size + RowCount);
                (_rows[RowCount], _idleFor[RowCount]) = (_rows[row], _idleFor[row]);
                (basis.Value[to], basis.Reduced[to], basis.Slot[to], basis.Weight[to]) = (
                    basis.Value[from],
                    basis.Reduced[from],
                    basis.Slot[from],
                    basis.Weight[from]
                );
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

        _effort += (3 * _size) + (15 * _basis.Slots);
        return _bound.Total(Lower, Upper);
    }

    /// <summary>Solves with one variable fixed, and comes back to the present basis.</summary>
    /// <returns>An estimate of the objective; infinity only if it is proved to be above the ceiling.</returns>
    public double Probe(int variable, double value, double ceiling, int maxPivots)
    {
        _checkpoint.CopyFrom(_basis, _size + RowCount);
        _inverse.Checkpoint();
        Lower[variable] = Upper[variable] = value;
        AdoptBounds();
        var objective =
            Iterate(ceiling, maxPivots, probing: true) == SimplexResult.Excluded ? double.PositiveInfinity : Objective;
        (Lower[variable], Upper[variable]) = (0, 1);
        _inverse.Rollback();
        (_basis, _checkpoint) = (_checkpoint, _basis);
        return objective;
    }

    /// <summary>Makes a limited number of pivots; while the result is unfinished, call it again.</summary>
    public SimplexResult Solve(double ceiling)
    {
        if (_pivots >= _nextDriftCheck)
        {
            _nextDriftCheck = _pivots + PivotsBetweenDriftChecks;
            if (HasDrifted())
            {
                Reset();
            }
        }

        RenewInverse();
        AdoptBounds();
        var result = Iterate(ceiling, PivotsPerSolve, probing: false);
        if (result == SimplexResult.Unfinished && _pivots - _pivotsAtLastFinish < 1000 + (20 * (_size + RowCount)))
        {
            return result;
        }

        _pivotsAtLastFinish = _pivots;
        if (result is SimplexResult.Unfinished or SimplexResult.Stuck)
        {
            Reset();
            AdoptBounds();
            return SimplexResult.Stuck;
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
            if (
                !(Math.Abs(ReducedCosts[v] - _basis.Reduced[v]) < (1e5 * _dualTolerance) + (1e-9 * Math.Abs(_costs[v])))
            )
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
            _columns[variables[i]].Append(_size + row, coefficients[i]);
        }
    }

    private void ReserveRows(int count)
    {
        (_rows, _idleFor) = (Arrays.Resized(_rows, count), Arrays.Resized(_idleFor, count));
        _change.Reserve(_size + count);
        _overlap.Reserve(_size + count);
        _suspects.Reserve(_size + count);
        _candidates.Reserve(_size + count + 1);
        _basis.ReserveVariables(_size + count);
        _checkpoint.ReserveVariables(_size + count);
    }

    private void ReserveSlots(int count)
    {
        count = (count + KernelInverse.Padding - 1) & -KernelInverse.Padding;
        _inverse.Reserve(count);
        _bySlack.Reserve(count);
        _push.Reserve(count);
        _moved.Reserve(count);
        _basis.ReserveSlots(count);
        _checkpoint.ReserveSlots(count);
    }
}

internal enum SimplexResult
{
    Optimal,

    /// <summary>Proved that no point costs as little as the ceiling, or that there is no point at all.</summary>
    Excluded,

    Unfinished,

    /// <summary>
    /// Rounding or cycling defeated the method. Its point means nothing, but its proved bound still holds.
    /// </summary>
    Stuck,
}

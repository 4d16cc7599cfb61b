using System.Runtime.CompilerServices;
using SisEdge.Solver.Exact.Inverses;

namespace SisEdge.Solver.Exact.Relaxation;

// The choice of pivots: steepest-edge pricing, and a Harris ratio test that flips the variables it passes to their
// other bound.
internal sealed partial class DualSimplex
{
    private const double PrimalTolerance = 1e-7;
    private const double SmallestPivot = 1e-7;

    // How the leaving variable moves with the slack in each slot, and with each variable.
    private readonly SparseVector _bySlack = new();
    private readonly Accumulator _byVariable = new();

    // Those that may enter, and how fast each one mends the leaving variable.
    private readonly SparseVector _candidates = new();

    // Every variable or slack that is out of its bounds, and some that no longer are.
    private readonly Accumulator _suspects = new();

    private SimplexResult Iterate(double ceiling, int maxPivots, bool probing)
    {
        for (var pivot = 0; ; pivot++)
        {
            if (_basis.Objective > ceiling && ProvedBound() > ceiling)
            {
                return SimplexResult.Excluded;
            }

            var leaving = MostViolated();
            if (leaving == None)
            {
                return SimplexResult.Optimal;
            }

            if (pivot == maxPivots || (!probing && _inverse is FactoredInverse { IsStale: true }))
            {
                return SimplexResult.Unfinished;
            }

            var target =
                leaving >= _size ? 0
                : Point[leaving] < Lower[leaving] ? Lower[leaving]
                : Upper[leaving];
            var direction = Point[leaving] < target ? 1 : -1;
            FindRates(leaving);
            var entering = RatioTest(direction, Math.Abs(target - Point[leaving]));
            if (entering == None)
            {
                return ProvesInfeasible(leaving, direction) ? SimplexResult.Excluded : SimplexResult.Stuck;
            }

            Pivot(leaving, entering, target);
        }
    }

    /// <summary>
    /// Puts each variable that is not basic on the bound that its reduced cost asks for, and lists the suspects.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdoptBounds()
    {
        var (value, reduced, slot, lower, upper) = (_basis.Value, _basis.Reduced, _basis.Slot, Lower, Upper);
        _suspects.Clear();
        for (var v = 0; v < lower.Length; v++)
        {
            if (slot[v] != None)
            {
                Suspect(v);
            }
            else if ((reduced[v] > (value[v] == 0 ? -100 : 100) * _dualTolerance ? lower[v] : upper[v]) != value[v])
            {
                Flip(v);
            }
        }

        for (var v = _size; v < _size + RowCount; v++)
        {
            Suspect(v);
        }

        SettleFlips();
        _effort += 3 * (_size + RowCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Excess(int v) => v >= _size ? -Point[v] : double.MaxNative(Lower[v] - Point[v], Point[v] - Upper[v]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Suspect(int v) => _suspects.ListIf(v, Excess(v) > PrimalTolerance);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostViolated()
    {
        var (weight, best, bestScore) = (_basis.Weight, None, 0.0);
        _effort += 3 * _suspects.Count;
        for (var i = _suspects.Count - 1; i >= 0; i--)
        {
            var v = _suspects.Indices[i];
            var excess = Excess(v);
            if (!(excess > PrimalTolerance))
            {
                _suspects.RemoveAt(i);
            }
            else if (excess * excess > bestScore * weight[v])
            {
                (best, bestScore) = (v, excess * excess / weight[v]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRates(int leaving)
    {
        FindSlackRates(leaving);
        _byVariable.Clear();
        if (leaving >= _size)
        {
            _byVariable.Add(_rows[leaving - _size].Variables, _rows[leaving - _size].Coefficients, 1);
        }

        var entries = 0;
        for (var i = 0; i < _bySlack.Count; i++)
        {
            var row = _rows[_basis.RowAt[_bySlack.Indices[i]]];
            if ((entries += row.Variables.Length) > _size / 2)
            {
                _byVariable.AddUnlisted(row.Variables, row.Coefficients, -_bySlack.Values[i]);
            }
            else
            {
                _byVariable.Add(row.Variables, row.Coefficients, -_bySlack.Values[i]);
            }
        }

        if (entries > _size / 2)
        {
            _byVariable.ListAnew(0, _size);
        }

        _effort += 200 + (20 * _bySlack.Count) + entries + (8 * _byVariable.Count);
    }

    private void FindSlackRates(int basic)
    {
        _push.Count = 0;
        if (basic < _size)
        {
            _push.Add(_basis.Slot[basic], 1);
        }
        else
        {
            var (row, slotOf) = (_rows[basic - _size], _basis.Slot);
            for (var i = 0; i < row.Variables.Length; i++)
            {
                if (slotOf[row.Variables[i]] is var line and not None)
                {
                    _push.Add(line, row.Coefficients[i]);
                }
            }
        }

        _inverse.CombineLines(_push, _basis.Slots, _bySlack);
        DropUnusedSlots(_bySlack, _basis.RowAt);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListCandidates(int direction)
    {
        var (byVariable, value, slotOf, lower, upper) = (_byVariable.Values, _basis.Value, _basis.Slot, Lower, Upper);
        var (candidates, rates, count, sign) = (_candidates.Indices, _candidates.Values, 0, (double)direction);

        // Without branches: the sign of a rate cannot be predicted.
        foreach (var v in _byVariable.Listed)
        {
            var rate = byVariable[v] * sign * (1 - (2 * value[v])) * (upper[v] - lower[v]);
            (candidates[count], rates[count]) = (v, rate);
            count += (rate > SmallestPivot) & (slotOf[v] == None) ? 1 : 0;
        }

        for (var i = 0; i < _bySlack.Count; i++)
        {
            var rate = _bySlack.Values[i] * sign;
            (candidates[count], rates[count]) = (_size + _basis.RowAt[_bySlack.Indices[i]], rate);
            count += rate > SmallestPivot ? 1 : 0;
        }

        _candidates.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RatioTest(int direction, double violation)
    {
        ListCandidates(direction);
        var (candidates, rates, value, reduced) = (
            _candidates.Indices,
            _candidates.Values,
            _basis.Value,
            _basis.Reduced
        );
        var count = _candidates.Count;
        while (count > 0)
        {
            var reach = double.PositiveInfinity;
            for (var i = 0; i < count; i++)
            {
                var room = double.MaxNative(0, reduced[candidates[i]] * (1 - (2 * value[candidates[i]])));
                reach = double.MinNative(reach, (room + _dualTolerance) / rates[i]);
            }

            // Those within reach go to the end of the list.
            var (before, entering, fastest) = (count, None, 0.0);
            for (var i = count - 1; i >= 0; i--)
            {
                var (v, rate) = (candidates[i], rates[i]);
                if (reduced[v] * (1 - (2 * value[v])) <= reach * rate * (1 + 1e-14))
                {
                    violation -= v < _size ? rate : double.PositiveInfinity;
                    (entering, fastest) = rate > fastest ? (v, rate) : (entering, fastest);
                    count--;
                    (candidates[i], rates[i], candidates[count]) = (candidates[count], rates[count], v);
                }
            }

            if (violation <= PrimalTolerance || entering == None)
            {
                for (var passed = before; passed < _candidates.Count; passed++)
                {
                    Flip(candidates[passed]);
                }

                SettleFlips();
                return entering;
            }
        }

        return None;
    }

    private bool ProvesInfeasible(int leaving, int direction)
    {
        _bound.Start(null);
        for (var i = 0; i < _bySlack.Count; i++)
        {
            _bound.Price(_rows[_basis.RowAt[_bySlack.Indices[i]]], -direction * _bySlack.Values[i]);
        }

        if (leaving >= _size)
        {
            _bound.Price(_rows[leaving - _size], 1);
        }

        return _bound.Total(Lower, Upper) > 0;
    }
}

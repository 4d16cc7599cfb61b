using System.Runtime.CompilerServices;

namespace SisEdge.Core.Optimization.Exact.Relaxation;

// The choice of pivots: Devex pricing, and a Harris ratio test that flips the variables it passes to their other bound.
internal sealed partial class DualSimplex
{
    private const double PrimalTolerance = 1e-7;
    private const double SmallestPivot = 1e-7;

    // How the leaving variable moves with the slack in each slot, and with each variable.
    private readonly PivotRow _bySlack = new();
    private readonly Accumulator _byVariable = new();

    // Those that may enter, and how fast each one mends the leaving variable.
    private readonly SparseVector _candidates = new();

    // Every variable or slack that is out of its bounds, and some that no longer are.
    private readonly Accumulator _suspects = new();

    private SimplexResult Iterate(double ceiling, int maxPivots)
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

            if (pivot == maxPivots)
            {
                return SimplexResult.Unfinished;
            }

            var target = leaving >= _size ? 0 : Point[leaving] < Lower[leaving] ? Lower[leaving] : Upper[leaving];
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

    /// <summary>Puts each variable that is not basic on the bound that its reduced cost asks for, and lists the suspects.</summary>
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

    private void Suspect(int v)
    {
        if (Excess(v) > PrimalTolerance)
        {
            _suspects.Add(v, 0);
        }
    }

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

    private void FindRates(int leaving)
    {
        var (bySlot, slotOf, slots) = (_bySlack.BySlot, _basis.Slot, _basis.Slots);
        foreach (var slot in _bySlack.Indices.AsSpan(0, _bySlack.Count))
        {
            bySlot[slot] = 0;
        }

        _bySlack.Count = 0;
        _byVariable.Clear();
        if (leaving < _size)
        {
            _inverse.AddLineTo(bySlot, 1, slotOf[leaving], slots);
        }
        else
        {
            var row = _rows[leaving - _size];
            _byVariable.Add(row.Variables, row.Coefficients, 1);
            for (var i = 0; i < row.Variables.Length; i++)
            {
                if (slotOf[row.Variables[i]] is var line and not None)
                {
                    _inverse.AddLineTo(bySlot, row.Coefficients[i], line, slots);
                }
            }
        }

        for (var slot = 0; slot < slots; slot++)
        {
            var rate = bySlot[slot];
            if (rate == 0)
            {
                continue;
            }

            if (Math.Abs(rate) > KernelInverse.Zero)
            {
                var row = _rows[_basis.RowAt[slot]];
                _bySlack.Add(slot, rate);
                _byVariable.Add(row.Variables, row.Coefficients, -rate);
                _effort += 10 + (3 * row.Variables.Length);
            }
            else
            {
                bySlot[slot] = 0;
            }
        }

        _effort += 200 + (slots / 2);
    }

    private void ListCandidates(int direction)
    {
        var (byVariable, value, slotOf) = (_byVariable.Values, _basis.Value, _basis.Slot);
        _candidates.Count = 0;
        foreach (var v in _byVariable.Listed)
        {
            var rate = byVariable[v] * direction * (1 - (2 * value[v]));
            if (rate > SmallestPivot && slotOf[v] == None && Lower[v] != Upper[v])
            {
                _candidates.Add(v, rate);
            }
        }

        for (var i = 0; i < _bySlack.Count; i++)
        {
            if (_bySlack.Values[i] * direction > SmallestPivot)
            {
                _candidates.Add(_size + _basis.RowAt[_bySlack.Indices[i]], _bySlack.Values[i] * direction);
            }
        }
    }

    private int RatioTest(int direction, double violation)
    {
        ListCandidates(direction);
        var (candidates, rates, value, reduced) = (_candidates.Indices, _candidates.Values, _basis.Value, _basis.Reduced);
        for (var count = _candidates.Count; count > 0;)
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

namespace SisEdge.Core.Optimization.Exact.Relaxation;

// The pivots: Devex pricing, and a Harris ratio test that flips the variables it passes to their other bound.
internal sealed partial class DualSimplex
{
    private const double PrimalTolerance = 1e-7;
    private const double SmallestPivot = 1e-7;
    private const double Zero = 1e-12;

    // How the leaving variable moves with the slack in each slot, and with each variable.
    private double[] _bySlack = [];
    private double[]? _byVariable;

    // Those that may enter, and how fast each one mends the leaving variable.
    private int[] _candidates = [];
    private double[] _candidateRate = [];

    // A move under way: what it does to each slack, what the binding rows must make up, and what that does to each line.
    private double[] _change = [];
    private double[] _push = [];
    private int[] _pushed = [];
    private double[] _lineChange = [];
    private int[] _movedLines = [];
    private int _movedCount;

    private SimplexResult Iterate(double ceiling, int maxPivots, CancellationToken cancel)
    {
        RestOnBounds();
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

            if (pivot == maxPivots || cancel.IsCancellationRequested)
            {
                return SimplexResult.Unfinished;
            }

            var target = leaving >= _size ? 0 : Point[leaving] < Lower[leaving] ? Lower[leaving] : Upper[leaving];
            var direction = Point[leaving] < target ? 1 : -1;
            FindRates(leaving);
            var entering = RatioTest(direction, Math.Abs(target - Point[leaving]));
            if (entering == None)
            {
                return ProvesInfeasible(leaving, direction) ? SimplexResult.Excluded : SimplexResult.Unfinished;
            }

            Pivot(leaving, entering, target);
        }
    }

    /// <summary>Puts each variable that is not basic on the bound that its reduced cost asks for.</summary>
    private void RestOnBounds()
    {
        var (value, reduced, slot, lower, upper) = (_basis.Value, _basis.Reduced, _basis.Slot, Lower, Upper);
        var moved = false;
        for (var v = 0; v < lower.Length; v++)
        {
            if (slot[v] == None)
            {
                var rest = reduced[v] > (value[v] == 0 ? -100 : 100) * _dualTolerance ? lower[v] : upper[v];
                if (rest != value[v])
                {
                    Shift(v, rest - value[v]);
                    moved = true;
                }
            }
        }

        if (moved)
        {
            FollowWithBasics();
            Move(1, None, 0);
        }
    }

    private int MostViolated()
    {
        var (value, weight, variableAt) = (_basis.Value, _basis.Weight, _basis.VariableAt);
        var (best, bestScore) = (None, 0.0);
        for (var slot = 0; slot < _basis.Slots; slot++)
        {
            if (variableAt[slot] is var v and not None)
            {
                var excess = double.MaxNative(Lower[v] - value[v], value[v] - Upper[v]);
                if (excess > PrimalTolerance && excess * excess > bestScore * weight[v])
                {
                    (best, bestScore) = (v, excess * excess / weight[v]);
                }
            }
        }

        for (int v = _size, end = _size + RowCount; v < end; v++)
        {
            if (value[v] < -PrimalTolerance && value[v] * value[v] > bestScore * weight[v])
            {
                (best, bestScore) = (v, value[v] * value[v] / weight[v]);
            }
        }

        return best;
    }

    private void FindRates(int leaving)
    {
        var (bySlack, byVariable, slotOf, slots) = (_bySlack, _byVariable ??= new double[_size], _basis.Slot, _basis.Slots);
        Array.Clear(byVariable);
        Array.Clear(bySlack);
        if (leaving < _size)
        {
            Array.Copy(_inverse.Lines[slotOf[leaving]], bySlack, slots);
        }
        else
        {
            var row = _rows[leaving - _size];
            for (var i = 0; i < row.Variables.Length; i++)
            {
                byVariable[row.Variables[i]] = row.Coefficients[i];
                if (slotOf[row.Variables[i]] is var line and not None)
                {
                    KernelInverse.AddMultiple(bySlack, row.Coefficients[i], _inverse.Lines[line], slots);
                }
            }
        }

        for (var slot = 0; slot < slots; slot++)
        {
            var rate = bySlack[slot];
            if (Math.Abs(rate) <= Zero)
            {
                bySlack[slot] = 0;
                continue;
            }

            var row = _rows[_basis.RowAt[slot]];
            var (variables, coefficients) = (row.Variables, row.Coefficients);
            for (var i = 0; i < variables.Length; i++)
            {
                byVariable[variables[i]] -= rate * coefficients[i];
            }
        }
    }

    private int ListCandidates(int direction)
    {
        var (byVariable, value, slotOf, count) = (_byVariable!, _basis.Value, _basis.Slot, 0);
        for (var v = 0; v < byVariable.Length; v++)
        {
            var rate = byVariable[v] * direction * (1 - (2 * value[v]));
            if (rate > SmallestPivot && slotOf[v] == None && Lower[v] != Upper[v])
            {
                (_candidates[count], _candidateRate[count]) = (v, rate);
                count++;
            }
        }

        for (var slot = 0; slot < _basis.Slots; slot++)
        {
            if (_bySlack[slot] * direction > SmallestPivot)
            {
                (_candidates[count], _candidateRate[count]) = (_size + _basis.RowAt[slot], _bySlack[slot] * direction);
                count++;
            }
        }

        return count;
    }

    private int RatioTest(int direction, double violation)
    {
        var (candidates, rates, value, reduced) = (_candidates, _candidateRate, _basis.Value, _basis.Reduced);
        var listed = ListCandidates(direction);
        for (var count = listed; count > 0;)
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
                Flip(before, listed);
                return entering;
            }
        }

        return None;
    }

    private void Flip(int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            Shift(_candidates[i], 1 - (2 * Point[_candidates[i]]));
        }

        if (from < to)
        {
            FollowWithBasics();
            Move(1, None, 0);
        }
    }

    private bool ProvesInfeasible(int leaving, int direction)
    {
        _bound.Start(null);
        for (var slot = 0; slot < _basis.Slots; slot++)
        {
            if (_bySlack[slot] != 0)
            {
                _bound.Price(_rows[_basis.RowAt[slot]], -direction * _bySlack[slot]);
            }
        }

        if (leaving >= _size)
        {
            _bound.Price(_rows[leaving - _size], 1);
        }

        return _bound.Total(Lower, Upper) > 0;
    }

    private void Shift(int variable, double amount)
    {
        _basis.Value[variable] += amount;
        _basis.Objective += _basis.Reduced[variable] * amount;
        Spread(variable, amount);
    }

    private void Spread(int variable, double amount)
    {
        var change = _change;
        foreach (ref readonly var entry in _columns[variable].AsSpan(0, _columnLength[variable]))
        {
            change[entry.Slack] += entry.Coefficient * amount;
        }
    }

    /// <summary>Finds how the basic variables must move to undo the change to the binding rows.</summary>
    private void FollowWithBasics()
    {
        var (push, pushed, lines, basis, count) = (_push, _pushed, _inverse.Lines, _basis, 0);
        for (var slot = 0; slot < basis.Slots; slot++)
        {
            if (basis.RowAt[slot] is var row and not None && _change[_size + row] != 0)
            {
                (pushed[count], push[count]) = (slot, -_change[_size + row]);
                count++;
            }
        }

        _movedCount = 0;
        for (var slot = 0; slot < basis.Slots && count > 0; slot++)
        {
            var (line, sum) = (lines[slot], 0.0);
            for (var i = 0; i < count; i++)
            {
                sum += line[pushed[i]] * push[i];
            }

            if (Math.Abs(sum) > Zero)
            {
                (_movedLines[_movedCount], _lineChange[_movedCount]) = (slot, sum);
                _movedCount++;
                Spread(basis.VariableAt[slot], sum);
            }
        }
    }
}

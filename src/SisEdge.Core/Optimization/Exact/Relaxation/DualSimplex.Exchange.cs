namespace SisEdge.Core.Optimization.Exact.Relaxation;

// The exchange of one basic variable for another, in the values, the reduced costs and the inverse.
internal sealed partial class DualSimplex
{
    private const double MaxWeight = 1e4;

    // A move under way: what it does to each slack, what the binding rows must make up, and what that does to each line.
    private readonly Accumulator _change = new();
    private readonly SparseVector _push = new();
    private readonly SparseVector _moved = new();

    private void Pivot(int leaving, int entering, double target)
    {
        _pivots++;
        var basis = _basis;
        var rate = entering < _size ? _byVariable.Values[entering] : _bySlack.BySlot[basis.Slot[entering]];
        if (entering < _size)
        {
            Spread(entering, 1);
        }
        else
        {
            _change.Add(entering, -1);
        }

        FollowWithBasics();
        var step = (target - basis.Value[leaving]) / rate;
        var weight = basis.Weight[leaving] / (rate * rate);
        basis.Objective += basis.Reduced[entering] * step;
        Move(step, weight);
        basis.Value[entering] += step;
        basis.Value[leaving] = target;
        basis.Weight[entering] = Math.Clamp(weight, 1, MaxWeight);
        Suspect(entering);
        Reprice(leaving, entering, basis.Reduced[entering] / rate);
        Exchange(leaving, entering, rate);
    }

    /// <summary>Moves a variable that is not basic to its other bound. The rest follow in <see cref="SettleFlips"/>.</summary>
    private void Flip(int variable)
    {
        var amount = 1 - (2 * Point[variable]);
        _basis.Value[variable] += amount;
        _basis.Objective += _basis.Reduced[variable] * amount;
        Spread(variable, amount);
    }

    private void SettleFlips()
    {
        if (_change.Count > 0)
        {
            FollowWithBasics();
            Move(1, 0);
        }
    }

    private void Spread(int variable, double amount)
    {
        var column = _columns[variable];
        _change.Add(new ReadOnlySpan<int>(column.Indices, 0, column.Count), column.Values, amount);
        _effort += 10 + (3 * column.Count);
    }

    /// <summary>Finds how the basic variables must move to undo the change to the binding rows.</summary>
    private void FollowWithBasics()
    {
        _push.Count = _moved.Count = 0;
        foreach (var slack in _change.Listed)
        {
            if (_basis.Slot[slack] != None && _change.Values[slack] != 0)
            {
                _push.Add(_basis.Slot[slack], -_change.Values[slack]);
            }
        }

        if (_push.Count > 0)
        {
            _inverse.Multiply(_push, _basis.Slots, _moved);
        }

        for (var i = 0; i < _moved.Count; i++)
        {
            Spread(_basis.VariableAt[_moved.Indices[i]], _moved.Values[i]);
        }
    }

    /// <summary>Carries out the move under way, and brings the Devex weights up to date.</summary>
    private void Move(double step, double leavingWeight)
    {
        var (value, weight, slotOf, change) = (_basis.Value, _basis.Weight, _basis.Slot, _change.Values);
        for (var i = 0; i < _moved.Count; i++)
        {
            var (v, rate) = (_basis.VariableAt[_moved.Indices[i]], _moved.Values[i]);
            value[v] += step * rate;
            weight[v] = double.MaxNative(weight[v], double.MinNative(rate * rate * leavingWeight, MaxWeight));
            Suspect(v);
        }

        foreach (var v in _change.Listed)
        {
            if (slotOf[v] == None)
            {
                var rate = change[v];
                weight[v] = double.MaxNative(weight[v], double.MinNative(rate * rate * leavingWeight, MaxWeight));
                if ((value[v] += step * rate) < -PrimalTolerance)
                {
                    _suspects.Add(v, 0);
                }
            }
        }

        _change.Clear();
    }

    private void Reprice(int leaving, int entering, double step)
    {
        var (reduced, byVariable) = (_basis.Reduced, _byVariable.Values);
        foreach (var v in _byVariable.Listed)
        {
            reduced[v] -= step * byVariable[v];
        }

        for (var i = 0; i < _bySlack.Count; i++)
        {
            reduced[_size + _basis.RowAt[_bySlack.Indices[i]]] -= step * _bySlack.Values[i];
        }

        (reduced[leaving], reduced[entering]) = (step, 0);
    }

    private void Exchange(int leaving, int entering, double rate)
    {
        var basis = _basis;
        var line = leaving < _size ? basis.Slot[leaving] : entering < _size ? FreeSlot(lines: true) : None;
        var column = entering >= _size ? basis.Slot[entering] : leaving >= _size ? FreeSlot(lines: false) : None;
        for (var i = 0; i < _moved.Count; i++)
        {
            if (_moved.Indices[i] != line)
            {
                var factor = _moved.Values[i] / rate;
                _inverse.Update(_moved.Indices[i], -factor, _bySlack, column, leaving >= _size ? factor : 0);
            }
        }

        (basis.Slot[leaving], basis.Slot[entering]) = (leaving < _size ? None : column, entering < _size ? line : None);
        if (line != None)
        {
            basis.VariableAt[line] = entering < _size ? entering : None;
            _inverse.ClearLine(line);
            if (entering < _size)
            {
                _inverse.Update(line, -1 / rate, _bySlack, column, 1 / rate);
            }
        }

        if (column != None)
        {
            basis.RowAt[column] = leaving >= _size ? leaving - _size : None;
            if (leaving < _size)
            {
                // Lines that moved too little to be updated still have dust there.
                _inverse.ClearColumn(column, basis.Slots);
            }
        }
    }

    private int FreeSlot(bool lines)
    {
        var basis = _basis;
        var free = Array.IndexOf(lines ? basis.VariableAt : basis.RowAt, None, 0, basis.Slots);
        if (free >= 0)
        {
            return free;
        }

        if (basis.Slots == basis.VariableAt.Length)
        {
            ReserveSlots(Math.Min(_size, basis.Slots + (basis.Slots / 2)) + 1);
        }

        basis.VariableAt[basis.Slots] = basis.RowAt[basis.Slots] = None;
        return basis.Slots++;
    }
}

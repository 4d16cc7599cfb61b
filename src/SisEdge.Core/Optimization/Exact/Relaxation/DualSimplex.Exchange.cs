namespace SisEdge.Core.Optimization.Exact.Relaxation;

// The exchange of one basic variable for another, in the values, the reduced costs and the inverse.
internal sealed partial class DualSimplex
{
    private const double MaxWeight = 1e4;

    private void Pivot(int leaving, int entering, double target)
    {
        Pivots++;
        var basis = _basis;
        var rate = entering < _size ? _byVariable![entering] : _bySlack[basis.Slot[entering]];
        if (entering < _size)
        {
            Spread(entering, 1);
        }
        else
        {
            _change[entering] = -1;
        }

        FollowWithBasics();
        var step = (target - basis.Value[leaving]) / rate;
        var weight = basis.Weight[leaving] / (rate * rate);
        basis.Objective += basis.Reduced[entering] * step;
        Move(step, leaving, weight);
        basis.Value[entering] += step;
        basis.Value[leaving] = target;
        basis.Weight[entering] = Math.Clamp(weight, 1, MaxWeight);
        Reprice(leaving, entering, basis.Reduced[entering] / rate);
        Exchange(leaving, entering, rate);
    }

    /// <summary>Carries out the move under way. With a leaving variable, it also brings the Devex weights up to date.</summary>
    private void Move(double step, int leaving, double leavingWeight)
    {
        var (value, weight, slotOf, change) = (_basis.Value, _basis.Weight, _basis.Slot, _change);
        for (var i = 0; i < _movedCount; i++)
        {
            var (v, rate) = (_basis.VariableAt[_movedLines[i]], _lineChange[i]);
            value[v] += step * rate;
            weight[v] = double.MaxNative(weight[v], double.MinNative(rate * rate * leavingWeight, MaxWeight));
        }

        for (int v = _size, end = _size + RowCount; v < end; v++)
        {
            var rate = slotOf[v] == None ? change[v] : 0;
            change[v] = 0;
            value[v] += step * rate;
            weight[v] = double.MaxNative(weight[v], double.MinNative(rate * rate * leavingWeight, MaxWeight));
        }
    }

    private void Reprice(int leaving, int entering, double step)
    {
        var (reduced, byVariable, basis) = (_basis.Reduced, _byVariable!, _basis);
        for (var v = 0; v < byVariable.Length; v++)
        {
            reduced[v] -= step * byVariable[v];
        }

        for (var slot = 0; slot < basis.Slots; slot++)
        {
            if (_bySlack[slot] != 0)
            {
                reduced[_size + basis.RowAt[slot]] -= step * _bySlack[slot];
            }
        }

        (reduced[leaving], reduced[entering]) = (step, 0);
    }

    private void Exchange(int leaving, int entering, double rate)
    {
        var basis = _basis;
        var line = leaving < _size ? basis.Slot[leaving] : entering < _size ? FreeSlot(lines: true) : None;
        var column = entering >= _size ? basis.Slot[entering] : leaving >= _size ? FreeSlot(lines: false) : None;
        for (var i = 0; i < _movedCount; i++)
        {
            var entries = _inverse.Edit(_movedLines[i]);
            KernelInverse.AddMultiple(entries, -_lineChange[i] / rate, _bySlack, basis.Slots);
            if (column != None)
            {
                entries[column] = leaving >= _size ? _lineChange[i] / rate : 0;
            }
        }

        (basis.Slot[leaving], basis.Slot[entering]) = (leaving < _size ? None : column, entering < _size ? line : None);
        if (column != None)
        {
            basis.RowAt[column] = leaving >= _size ? leaving - _size : None;
            if (leaving < _size)
            {
                ClearColumn(column);
            }
        }

        if (line != None)
        {
            var entries = _inverse.Edit(line);
            Array.Clear(entries);
            basis.VariableAt[line] = entering < _size ? entering : None;
            if (entering < _size)
            {
                KernelInverse.AddMultiple(entries, -1 / rate, _bySlack, basis.Slots);
                if (column != None)
                {
                    entries[column] = 1 / rate;
                }
            }
        }
    }

    /// <summary>Removes the dust in lines that moved too little to be updated.</summary>
    private void ClearColumn(int column)
    {
        for (var line = 0; line < _basis.Slots; line++)
        {
            if (_inverse.Lines[line][column] != 0)
            {
                _inverse.Edit(line)[column] = 0;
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

        if (basis.Slots == _inverse.Capacity)
        {
            _inverse.Grow();
            ReserveSlots();
        }

        basis.VariableAt[basis.Slots] = basis.RowAt[basis.Slots] = None;
        return basis.Slots++;
    }
}

using System.Runtime.CompilerServices;
using SisEdge.Solver.Exact.Inverses;

namespace SisEdge.Solver.Exact.Relaxation;

// The exchange of one basic variable for another, in the values, the reduced costs and the inverse.
internal sealed partial class DualSimplex
{
    private const double LeastWeight = 0.01;

    // A move under way: what it does to each slack, what the binding rows must make up, and what that does to each
    // line.
    private readonly Accumulator _change = new();
    private readonly SparseVector _push = new();
    private readonly SparseVector _moved = new();

    // By variable or slack: the product of its rates with those of the leaving one.
    private readonly Accumulator _overlap = new();

    private void Pivot(int leaving, int entering, double target)
    {
        _pivots++;
        var basis = _basis;
        var rate =
            entering < _size
                ? _byVariable.Values[entering]
                : _bySlack.Values[Array.IndexOf(_bySlack.Indices, basis.Slot[entering], 0, _bySlack.Count)];
        FindOverlaps();
        if (entering < _size)
        {
            Spread(entering, 1);
        }
        else
        {
            _change.Values[entering] = -1;
            _change.ListIf(entering, true);
        }

        FollowWithBasics();
        Reweigh(leaving, entering, rate);
        var step = (target - basis.Value[leaving]) / rate;
        basis.Objective += basis.Reduced[entering] * step;
        Move(step);
        basis.Value[entering] += step;
        basis.Value[leaving] = target;
        Suspect(entering);
        Reprice(leaving, entering, basis.Reduced[entering] / rate);
        Exchange(leaving, entering, rate);
    }

    private void FindOverlaps()
    {
        MoveBasics(_bySlack, _overlap);
        for (var i = 0; i < _moved.Count; i++)
        {
            var v = _basis.VariableAt[_moved.Indices[i]];
            _overlap.Values[v] = _moved.Values[i];
            _overlap.ListIf(v, true);
        }
    }

    /// <summary>Updates the length of each basic variable's rates, by the formula of Forrest and Goldfarb.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh(int leaving, int entering, double rate)
    {
        var (weight, overlap, change) = (_basis.Weight, _overlap.Values, _change.Values);
        var (scale, twice) = (WeightOf(leaving) / (rate * rate), 2 / rate);
        for (var i = 0; i < _moved.Count; i++)
        {
            var (v, amount) = (_basis.VariableAt[_moved.Indices[i]], _moved.Values[i]);
            weight[v] = double.MaxNative(LeastWeight, weight[v] + (amount * ((amount * scale) - (twice * overlap[v]))));
        }

        foreach (var v in _change.Listed)
        {
            weight[v] = double.MaxNative(1, weight[v] + (change[v] * ((change[v] * scale) - (twice * overlap[v]))));
        }

        weight[entering] = double.MaxNative(LeastWeight, scale);
        _overlap.Clear();
    }

    /// <summary>The squared length of the rates that were found last, which are this variable's.</summary>
    private double WeightOf(int basic)
    {
        var squares = basic < _size ? 0.0 : 1;
        foreach (var rate in _bySlack.Values.AsSpan(0, _bySlack.Count))
        {
            squares += rate * rate;
        }

        return squares;
    }

    /// <summary>
    /// Moves a variable that is not basic to its other bound. The rest follow in <see cref="SettleFlips"/>.
    /// </summary>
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
            Move(1);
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
        _push.Count = 0;
        foreach (var slack in _change.Listed)
        {
            if (_basis.Slot[slack] != None && _change.Values[slack] != 0)
            {
                _push.Add(_basis.Slot[slack], -_change.Values[slack]);
            }
        }

        MoveBasics(_push, _change);
    }

    /// <summary>
    /// Finds how the basic variables move when the binding rows are pushed, and adds what that does to every slack.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveBasics(SparseVector push, Accumulator change)
    {
        _moved.Count = 0;
        if (push.Count > 0)
        {
            _inverse.CombineColumns(push, _basis.Slots, _moved);
            DropUnusedSlots(_moved, _basis.VariableAt);
        }

        var entries = 0;
        for (var i = 0; i < _moved.Count; i++)
        {
            var column = _columns[_basis.VariableAt[_moved.Indices[i]]];
            var slacks = new ReadOnlySpan<int>(column.Indices, 0, column.Count);
            if ((entries += slacks.Length) > RowCount / 2)
            {
                change.AddUnlisted(slacks, column.Values, _moved.Values[i]);
            }
            else
            {
                change.Add(slacks, column.Values, _moved.Values[i]);
            }
        }

        if (entries > RowCount / 2)
        {
            change.ListAnew(_size, _size + RowCount);
        }

        _effort += (25 * _moved.Count) + entries + (6 * change.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double step)
    {
        var (value, slotOf, change) = (_basis.Value, _basis.Slot, _change.Values);
        for (var i = 0; i < _moved.Count; i++)
        {
            var v = _basis.VariableAt[_moved.Indices[i]];
            value[v] += step * _moved.Values[i];
            Suspect(v);
        }

        foreach (var v in _change.Listed)
        {
            // The slack of a binding row stays where it is. Only a slot of None has its sign bit set.
            _suspects.ListIf(v, (value[v] += step * change[v] * (slotOf[v] >>> 31)) < -PrimalTolerance);
        }

        _change.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        var line =
            leaving < _size ? basis.Slot[leaving]
            : entering < _size ? FreeSlot(lines: true)
            : None;
        var column =
            entering >= _size ? basis.Slot[entering]
            : leaving >= _size ? FreeSlot(lines: false)
            : None;
        (basis.Slot[leaving], basis.Slot[entering]) = (leaving < _size ? None : column, entering < _size ? line : None);
        if (line != None)
        {
            basis.VariableAt[line] = entering < _size ? entering : None;
            Set(_moved, line, (leaving < _size ? rate : 0) + (entering < _size ? 1 : 0));
        }

        if (column != None)
        {
            basis.RowAt[column] = leaving >= _size ? leaving - _size : None;
            Set(_bySlack, column, (entering >= _size ? rate : 0) - (leaving >= _size ? 1 : 0));
        }

        // The rate in those two entries wipes what had the slot, and the one writes what takes it over.
        _inverse.AddProduct(-1 / rate, _moved, _bySlack, basis.Slots);
    }

    private static void Set(SparseVector vector, int index, double value)
    {
        if (Array.IndexOf(vector.Indices, index, 0, vector.Count) is var place and >= 0)
        {
            vector.Values[place] = value;
        }
        else
        {
            vector.Add(index, value);
        }
    }

    /// <summary>Rounding leaves dust in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropUnusedSlots(SparseVector vector, int[] holders)
    {
        for (var i = vector.Count - 1; i >= 0; i--)
        {
            if (holders[vector.Indices[i]] == None)
            {
                (vector.Indices[i], vector.Values[i]) = (vector.Indices[--vector.Count], vector.Values[vector.Count]);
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

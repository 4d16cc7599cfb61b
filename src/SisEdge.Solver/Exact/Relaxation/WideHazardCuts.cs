using SisEdge.Solver.Exact.Inverses;
using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>Cuts for a hazard that has too many safe sets to list.</summary>
internal sealed class WideHazardCuts
{
    private const double MinViolation = 1e-4;

    private readonly RiskSum _hazard;
    private readonly Incidence _termsOf;

    // By term.
    private readonly double[] _frequency;

    // By position.
    private readonly double[] _at;
    private readonly double[] _keys;
    private readonly int[] _order;
    private readonly double[] _slope;

    public WideHazardCuts(RiskSum hazard)
    {
        _hazard = hazard;
        var width = hazard.Variables.Length;
        (_frequency, _at, _keys, _order, _slope) = (
            new double[hazard.Terms.Length],
            new double[width],
            new double[width],
            new int[width],
            new double[width]
        );
        var termsOf = new Incidence.Builder(width);
        IsLinear = true;
        for (var t = 0; t < hazard.Terms.Length; t++)
        {
            termsOf.Link(hazard.Terms[t], t);
            IsLinear &= hazard.Terms[t].Length <= 1;
        }

        _termsOf = termsOf.Build();
    }

    /// <summary>A knapsack: its tangent is the same everywhere, and is the hazard itself.</summary>
    public bool IsLinear { get; }

    /// <summary>Adds what each term needs for itself, even if all else is bought.</summary>
    public void AddTermNeeds(List<SafeSets> needs)
    {
        var least = 0.0;
        for (var t = 0; t < _frequency.Length; t++)
        {
            least += _frequency[t] = _hazard.Least(t);
        }

        for (var t = 0; t < _frequency.Length; t++)
        {
            var open = (int[])_hazard.Terms[t].Clone();
            if (open.Length > 1 && least - _frequency[t] + _hazard.Frequencies[t] > _hazard.Limit)
            {
                Array.Sort(open);
                var bought = new bool[_at.Length];
                Array.Fill(bought, true);
                if (SafeSetListing.Of(_hazard.Narrowed(open, open.Length, bought)) is { } sets)
                {
                    needs.Add(sets);
                }
            }
        }
    }

    /// <summary>Reads the point for the cuts that follow. False if what it has whole is safe already.</summary>
    public bool Load(double[] point)
    {
        for (var i = 0; i < _at.Length; i++)
        {
            _at[i] = Math.Clamp(point[_hazard.Variables[i]], 0, 1);
        }

        var sum = 0.0;
        for (var t = 0; t < _frequency.Length; t++)
        {
            var product = _hazard.Frequencies[t];
            foreach (var position in _hazard.Terms[t])
            {
                product *= _at[position] > 1 - 1e-6 ? _hazard.Factors[position] : 1;
            }

            sum += _frequency[t] = product;
        }

        return sum > _hazard.Limit;
    }

    /// <summary>Grows an unsafe set from what the point has most of; one variable outside it is then needed.</summary>
    public Inequality? Cover()
    {
        var count = 0;
        for (var i = 0; i < _at.Length; i++)
        {
            if (_at[i] <= 1 - 1e-6)
            {
                (_order[count], _keys[count]) = (i, -_at[i] - (1e-7 * _hazard.Factors[i]));
                count++;
            }
        }

        Ordering.Sort(_keys.AsSpan(0, count), _order.AsSpan(0, count));
        var (needed, have, sum) = (0, 0.0, Sum());
        for (var k = 0; k < count && have < 1 - MinViolation; k++)
        {
            var position = _order[k];
            var (factor, through) = (_hazard.Factors[position], 0.0);
            foreach (var t in _termsOf[position])
            {
                through += _frequency[t];
            }

            // The margin covers the cancellation in the difference: a set is called unsafe only if it surely is.
            if (sum - (through * (1 - factor)) > _hazard.Limit + (1e-13 * sum))
            {
                foreach (var t in _termsOf[position])
                {
                    _frequency[t] *= factor;
                }

                sum = Sum();
            }
            else
            {
                _order[needed++] = _hazard.Variables[position];
                have += _at[position];
            }
        }

        return have < 1 - MinViolation ? Inequality.AtLeastOneOf(Arrays.Resized(_order, needed)) : null;
    }

    /// <summary>Puts a plane under each term, close to it at the point; their sum must stay within the limit.</summary>
    public Inequality? Tangent()
    {
        Array.Clear(_slope);
        var height = 0.0;
        for (var t = 0; t < _frequency.Length; t++)
        {
            height += AddPlane(t);
        }

        // Nothing can do more than the whole job, which is what makes the plane bite.
        var needed = height - _hazard.Limit - (1e-12 * height);
        var (count, largest) = (0, 0.0);
        foreach (var slope in _slope)
        {
            largest = Math.Max(largest, Math.Min(slope, needed));
        }

        if (!(largest > 0 && double.IsFinite(needed)))
        {
            return null;
        }

        var floor = needed / largest;
        for (var i = 0; i < _slope.Length; i++)
        {
            var coefficient = Math.Min(_slope[i], needed) / largest;
            floor -= coefficient < 1e-6 ? coefficient : 0;
            (_order[count], _keys[count]) = (_hazard.Variables[i], coefficient);
            count += coefficient < 1e-6 ? 0 : 1;
        }

        return new Inequality(Arrays.Resized(_order, count), Arrays.Resized(_keys, count), floor);
    }

    private double Sum()
    {
        var sum = 0.0;
        foreach (var frequency in _frequency)
        {
            sum += frequency;
        }

        return sum;
    }

    /// <summary>
    /// Counts some of the term's variables as bought, and lets each of the others cut what is left as if it were the
    /// only one, which it can at best. Of the thresholds for counting, the one with the highest plane is taken.
    /// </summary>
    /// <returns>The plane's height where nothing is bought.</returns>
    private double AddPlane(int term)
    {
        var (positions, factors) = (_hazard.Terms[term], _hazard.Factors);
        var (threshold, highest, height) = (2.0, double.NegativeInfinity, 0.0);
        for (var k = -1; k < (positions.Length > 1 ? Math.Min(positions.Length, 16) : 0); k++)
        {
            var from = k < 0 ? 2 : _at[positions[k]];
            var (left, share) = (_hazard.Frequencies[term], 1.0);
            foreach (var position in positions)
            {
                left *= _at[position] >= from ? factors[position] : 1;
                share -= _at[position] >= from ? 0 : (1 - factors[position]) * _at[position];
            }

            (threshold, highest, height) =
                left * share > highest ? (from, left * share, left) : (threshold, highest, height);
        }

        foreach (var position in positions)
        {
            _slope[position] += _at[position] >= threshold ? 0 : height * (1 - factors[position]);
        }

        return height;
    }
}

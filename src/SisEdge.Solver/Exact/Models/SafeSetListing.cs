using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Exact.Models;

/// <summary>Lists a hazard's minimal safe sets depth first, unless there are too many.</summary>
internal sealed class SafeSetListing
{
    private const int MaxSets = 1000;
    private const int MaxProducts = 100_000;

    /// <summary>
    /// With more variables than this in sight of several terms, the list is next to never short enough.
    /// </summary>
    private const int MaxPromisingWidth = 20;

    private readonly RiskSum _hazard;
    private readonly int _terms;

    // Each has a row for every position and a column for every term.
    private readonly double[] _factor;
    private readonly double[] _allFromHere;
    private readonly double[] _frequency;

    private ulong[] _sets = new ulong[32];
    private int _count;
    private int _productsLeft = MaxProducts;

    private SafeSetListing(RiskSum hazard)
    {
        _hazard = hazard;
        _terms = hazard.Terms.Length;
        var size = (hazard.Variables.Length + 1) * _terms;
        (_factor, _allFromHere, _frequency) = (new double[size], new double[size], new double[size]);
        for (var i = 0; i < size; i++)
        {
            _factor[i] = 1;
        }

        for (var t = 0; t < _terms; t++)
        {
            _frequency[t] = hazard.Frequencies[t];
            foreach (var position in hazard.Terms[t])
            {
                _factor[(position * _terms) + t] = hazard.Factors[position];
            }
        }

        for (var i = size - 1; i >= 0; i--)
        {
            _allFromHere[i] = i + _terms < size ? _factor[i] * _allFromHere[i + _terms] : 1;
        }
    }

    public static SafeSets? Of(RiskSum hazard)
    {
        if (hazard.Variables.Length > (hazard.Terms.Length > 2 ? MaxPromisingWidth : SafeSets.MaxVariables))
        {
            return null;
        }

        var sum = 0.0;
        foreach (var frequency in hazard.Frequencies)
        {
            sum += frequency;
        }

        if (sum <= hazard.Limit)
        {
            return new SafeSets([], [0]);
        }

        var listing = new SafeSetListing(hazard);
        return listing.Extend(0, 0, 0) ? SafeSets.Over(hazard.Variables, listing._sets, listing._count) : null;
    }

    /// <summary>
    /// Tries each later position as the next member of an unsafe set. The last go first, so that a set comes after all
    /// of its subsets and is minimal unless one of those is listed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(ulong set, int from, int depth)
    {
        var terms = _terms;
        var limit = _hazard.Limit;
        var measures = _hazard.Measures;
        var now = _frequency.AsSpan(depth * terms, terms);
        for (var position = measures.Length - 1; position >= from; position--)
        {
            if (position > from && measures[position - 1] == measures[position])
            {
                continue;
            }

            var factor = _factor.AsSpan(position * terms, terms);
            var all = _allFromHere.AsSpan(position * terms, terms);
            var next = _frequency.AsSpan((depth + 1) * terms, terms);
            double sum = 0,
                least = 0;
            for (var t = 0; t < now.Length; t++)
            {
                sum += next[t] = now[t] * factor[t];
                least += now[t] * all[t];
            }

            _productsLeft -= terms;
            var larger = set | (1UL << position);
            if (
                sum <= limit
                    ? !Record(larger)
                    : least <= limit * (1 + 1e-12) && !Extend(larger, position + 1, depth + 1)
            )
            {
                return false;
            }
        }

        return _productsLeft > 0;
    }

    private bool Record(ulong set)
    {
        if (!SafeSets.AnyWithin(_sets, _count, set))
        {
            if (_count == _sets.Length)
            {
                var larger = new ulong[2 * _count];
                Array.Copy(_sets, larger, _count);
                _sets = larger;
            }

            _sets[_count++] = set;
        }

        return _count <= MaxSets;
    }
}

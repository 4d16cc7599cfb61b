using System.Numerics;
using System.Runtime.CompilerServices;
using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>
/// Finds the facet of the convex hull of a hazard's safe sets that a point breaks most. A small simplex packs as much
/// of the safe sets into the point as will fit; if that is less than one whole set, its prices are the cut.
/// </summary>
internal sealed class HullCuts
{
    private const int Width = SafeSets.MaxVariables;
    private const double Tiny = 1e-9;
    private const double MinViolation = 1e-4;

    private readonly double[] _inverse = new double[Width * Width];
    private readonly double[] _room = new double[Width];
    private readonly double[] _prices = new double[Width];
    private readonly double[] _column = new double[Width];
    private int _width;

    public Inequality? Separate(SafeSets hazard, double[] point)
    {
        var (variables, sets) = (hazard.Variables, hazard.Sets);
        ulong whole = 0;
        for (var i = 0; i < variables.Length; i++)
        {
            whole |= (point[variables[i]] > 1 - 1e-6 ? 1UL : 0) << i;
        }

        if (SafeSets.AnyWithin(sets, sets.Length, whole))
        {
            return null;
        }

        Start(variables, point);
        var packed = 0.0;
        for (var pivots = 0; pivots < 20 * _width; pivots++)
        {
            var (set, price) = Cheapest(sets, whole);
            var (dearest, gain) = (-1, 1 - price);
            for (var i = 0; i < _width; i++)
            {
                (dearest, gain) =
                    _prices[i] < -Tiny && (dearest < 0 || -_prices[i] > gain) ? (i, -_prices[i]) : (dearest, gain);
            }

            if (gain <= Tiny)
            {
                return Cut(hazard, point, whole);
            }

            packed += gain * Enter(dearest < 0 ? set : 1UL << dearest, gain);
            if (packed > 1 - MinViolation)
            {
                break;
            }
        }

        return null;
    }

    private void Start(int[] variables, double[] point)
    {
        _width = variables.Length;
        Array.Clear(_inverse, 0, _width * _width);
        for (var i = 0; i < _width; i++)
        {
            // A little room everywhere prevents cycling, and favours the cut with the smallest coefficients.
            (_inverse[(i * _width) + i], _prices[i]) = (1, 0);
            _room[i] = Math.Max(point[variables[i]], 0) + (1e-6 * (1 + (i / 61.0)));
        }
    }

    /// <summary>
    /// Variables that the point has whole never run out, so they are left out and stay free of charge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ulong Set, double Price) Cheapest(ulong[] sets, ulong whole)
    {
        var prices = _prices;
        ulong priced = 0;
        for (var i = 0; i < _width; i++)
        {
            priced |= (prices[i] != 0 ? 1UL : 0) << i;
        }

        var (best, least) = (0UL, double.PositiveInfinity);
        foreach (var set in sets)
        {
            var price = 0.0;
            for (var bits = set & priced; bits != 0; bits &= bits - 1)
            {
                price += prices[BitOperations.TrailingZeroCount(bits)];
            }

            if (price < least)
            {
                (best, least) = (set, price);
            }
        }

        return (best & ~whole, least);
    }

    /// <returns>How much of the column fits.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enter(ulong members, double gain)
    {
        var (width, column, room, inverse) = (_width, _column, _room, _inverse);
        var (leaving, step) = (-1, double.PositiveInfinity);
        for (var i = 0; i < width; i++)
        {
            var sum = 0.0;
            for (var bits = members; bits != 0; bits &= bits - 1)
            {
                sum += inverse[(i * width) + BitOperations.TrailingZeroCount(bits)];
            }

            column[i] = sum;
            if (sum > Tiny && room[i] < step * sum)
            {
                (leaving, step) = (i, room[i] / sum);
            }
        }

        if (leaving < 0)
        {
            return step;
        }

        var pivot = inverse.AsSpan(leaving * width, width);
        var scale = 1 / column[leaving];
        for (var k = 0; k < pivot.Length; k++)
        {
            pivot[k] *= scale;
            _prices[k] += gain * pivot[k];
        }

        for (var i = 0; i < width; i++)
        {
            if (i != leaving && column[i] != 0)
            {
                var line = inverse.AsSpan(i * width, width);
                var factor = column[i];
                for (var k = 0; k < line.Length; k++)
                {
                    line[k] -= factor * pivot[k];
                }

                room[i] -= step * factor;
            }
        }

        room[leaving] = step;
        return step;
    }

    private Inequality? Cut(SafeSets hazard, double[] point, ulong whole)
    {
        var (count, largest) = (0, 0.0);
        for (var i = 0; i < _width; i++)
        {
            _prices[i] = _prices[i] > 1e-7 ? _prices[i] : 0;
            count += _prices[i] > 0 ? 1 : 0;
            largest = Math.Max(largest, _prices[i]);
        }

        var (variables, coefficients) = (new int[count], new double[count]);
        count = 0;
        for (var i = 0; i < _width; i++)
        {
            if (_prices[i] > 0)
            {
                _prices[i] /= largest;
                (variables[count], coefficients[count]) = (hazard.Variables[i], _prices[i]);
                count++;
            }
        }

        // The floor comes from the sets themselves, so the cut is true however the prices were rounded.
        var cut = new Inequality(variables, coefficients, Cheapest(hazard.Sets, whole).Price);
        return cut.SlackAt(point) < -MinViolation ? cut : null;
    }
}

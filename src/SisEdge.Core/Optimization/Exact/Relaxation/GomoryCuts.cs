using SisEdge.Core.Optimization.Exact.Models;

namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>
/// Gomory's mixed-integer cuts, which mend what no single hazard's hull can: an odd cycle of hazards that share measures.
/// Each is derived from a weighted sum of the rows themselves, so it is true even if the weights are inexact.
/// </summary>
internal sealed class GomoryCuts(DualSimplex lp, int size)
{
    private const double MinFraction = 0.05;
    private const int MaxDenominator = 24;
    private const int MaxLength = 60;
    private const double MinDepth = 0.02;

    private readonly double[] _sum = new double[size];
    private readonly bool[] _isListed = new bool[size];
    private readonly int[] _listed = new int[size];
    private int _count;

    public void Separate(List<Inequality> cuts)
    {
        var found = new List<Inequality>();
        for (var v = 0; v < size; v++)
        {
            if (lp.Point[v] is > MinFraction and < 1 - MinFraction && lp.Sensitivity(v) is { } weights && Derive(weights) is { } cut)
            {
                found.Add(cut);
            }
        }

        // The variables of one cycle give much the same cut, and only the deepest of those is worth a row.
        var (keys, order) = (new double[found.Count], new int[found.Count]);
        for (var i = 0; i < keys.Length; i++)
        {
            (keys[i], order[i]) = (found[i].SlackAt(lp.Point) / Norm(found[i]), i);
        }

        Selections.Ordering.Sort(keys, order);
        var first = cuts.Count;
        for (var i = 0; i < keys.Length && keys[i] < -MinDepth; i++)
        {
            if (!IsParallelToAny(found[order[i]], cuts, first))
            {
                cuts.Add(found[order[i]]);
            }
        }
    }

    private static double Norm(Inequality row)
    {
        var squares = 0.0;
        foreach (var coefficient in row.Coefficients)
        {
            squares += coefficient * coefficient;
        }

        return Math.Sqrt(squares);
    }

    /// <summary>What to multiply the row by to make its slack whole at every solution; 0 if nothing small does.</summary>
    private static int Denominator(Inequality row)
    {
        for (var scale = 1; scale <= MaxDenominator; scale++)
        {
            var whole = IsWhole(row.Floor * scale);
            for (var i = 0; whole && i < row.Coefficients.Length; i++)
            {
                whole = IsWhole(row.Coefficients[i] * scale);
            }

            if (whole)
            {
                return scale;
            }
        }

        return 0;
    }

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-12;

    private static double Coefficient(double weight, double fraction, bool whole)
    {
        var up = whole ? weight - Math.Floor(weight) : weight;
        return up < 0 ? -up / (1 - fraction) : whole && up > fraction ? (1 - up) / (1 - fraction) : up / fraction;
    }

    private bool IsParallelToAny(Inequality cut, List<Inequality> others, int first)
    {
        Add(cut, 1 / Norm(cut));
        var parallel = false;
        for (var i = first; i < others.Count && !parallel; i++)
        {
            var product = others[i].SlackAt(_sum) + others[i].Floor;
            parallel = product > 0 && product > 0.8 * Norm(others[i]);
        }

        Clear();
        return parallel;
    }

    private Inequality? Derive(double[] weights)
    {
        // The sum of weight x (row - slack - floor) is zero. Variables near 1 are measured down from there.
        var (point, rest, weightSum) = (lp.Point, 0.0, 0.0);
        for (var slot = 0; slot < lp.SlotCount && _count <= 4 * MaxLength; slot++)
        {
            if (Math.Abs(weights[slot]) > 1e-9)
            {
                rest += Add(lp.Row(lp.BindingRow(slot)), weights[slot]);
                weightSum += Math.Abs(weights[slot]);
            }
        }

        foreach (var v in _listed.AsSpan(0, _count))
        {
            rest -= point[v] > 0.5 ? _sum[v] : 0;
        }

        var fraction = rest - Math.Floor(rest);
        if (_count > 4 * MaxLength || weightSum > 1e3 || fraction is < MinFraction or > 1 - MinFraction)
        {
            Clear();
            return null;
        }

        var floor = 1.0;
        foreach (var v in _listed.AsSpan(0, _count))
        {
            var sign = point[v] > 0.5 ? -1 : 1;
            _sum[v] = sign * Coefficient(sign * _sum[v], fraction, whole: true);
            floor += sign < 0 ? _sum[v] : 0;
        }

        for (var slot = 0; slot < lp.SlotCount; slot++)
        {
            if (Math.Abs(weights[slot]) > 1e-9)
            {
                var row = lp.Row(lp.BindingRow(slot));
                var scale = Denominator(row);
                floor += Add(row, scale == 0 ? Coefficient(-weights[slot], fraction, whole: false) : scale * Coefficient(-weights[slot] / scale, fraction, whole: true));
            }
        }

        var cut = Collect(floor - (1e-9 * (1 + weightSum)));
        Clear();
        return cut;
    }

    /// <summary>Scales the cut to a largest coefficient of 1, and gives up the tiny ones at their most helpful.</summary>
    private Inequality? Collect(double floor)
    {
        var (largest, length) = (0.0, 0);
        foreach (var v in _listed.AsSpan(0, _count))
        {
            largest = Math.Max(largest, Math.Abs(_sum[v]));
        }

        foreach (var v in _listed.AsSpan(0, _count))
        {
            var tiny = Math.Abs(_sum[v]) <= 1e-4 * largest;
            floor -= tiny ? Math.Max(_sum[v], 0) : 0;
            _sum[v] = tiny ? 0 : _sum[v];
            length += tiny ? 0 : 1;
        }

        if (length > MaxLength || largest < 1e-3)
        {
            return null;
        }

        var (variables, coefficients) = (new int[length], new double[length]);
        foreach (var v in _listed.AsSpan(0, _count))
        {
            if (_sum[v] != 0)
            {
                (variables[--length], coefficients[length]) = (v, _sum[v] / largest);
            }
        }

        return new Inequality(variables, coefficients, floor / largest);
    }

    /// <returns>What the row adds to the right-hand side.</returns>
    private double Add(Inequality row, double weight)
    {
        for (var i = 0; i < row.Variables.Length; i++)
        {
            var v = row.Variables[i];
            _sum[v] += weight * row.Coefficients[i];
            if (!_isListed[v])
            {
                (_isListed[v], _listed[_count++]) = (true, v);
            }
        }

        return weight * row.Floor;
    }

    private void Clear()
    {
        foreach (var v in _listed.AsSpan(0, _count))
        {
            (_sum[v], _isListed[v]) = (0, false);
        }

        _count = 0;
    }
}

using SisEdge.Solver.Exact.Inverses;
using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>
/// Gomory's mixed-integer cuts, which mend what no single hazard's hull can: an odd cycle of hazards that share
/// measures. Each is derived from a weighted sum of the rows themselves, so it is true even if the weights are inexact.
/// </summary>
internal sealed class GomoryCuts(DualSimplex lp, int size)
{
    private const double MinFraction = 0.05;
    private const int MaxDenominator = 24;
    private const double MinDepth = 0.01;

    // Long cuts slow every pivot, and what is long depends on the size of the model.
    private readonly int _maxLength = Math.Min(40 + (size / 6), 120);
    private readonly Accumulator _sum = new();
    private readonly SparseVector _weights = new();

    public void Separate(List<Inequality> cuts)
    {
        var found = new List<Inequality>();
        _sum.Reserve(size);
        for (var v = 0; v < size; v++)
        {
            if (lp.Point[v] is > MinFraction and < 1 - MinFraction)
            {
                lp.ListSensitivity(v, _weights);
                if (_weights.Count <= _maxLength && Derive() is { } cut)
                {
                    found.Add(cut);
                }

                _sum.Clear();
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

    /// <summary>
    /// What to multiply the row by to make its slack whole at every solution; 0 if nothing small does.
    /// </summary>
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
        return up < 0 ? -up / (1 - fraction)
            : whole && up > fraction ? (1 - up) / (1 - fraction)
            : up / fraction;
    }

    private bool IsParallelToAny(Inequality cut, List<Inequality> others, int first)
    {
        Add(cut, 1 / Norm(cut));
        var parallel = false;
        for (var i = first; i < others.Count && !parallel; i++)
        {
            var product = others[i].SlackAt(_sum.Values) + others[i].Floor;
            parallel = product > 0 && product > 0.8 * Norm(others[i]);
        }

        _sum.Clear();
        return parallel;
    }

    private Inequality? Derive()
    {
        // The sum of weight x (row - slack - floor) is zero. Variables near 1 are measured down from there.
        var (point, rest, weightSum) = (lp.Point, 0.0, 0.0);
        for (var i = 0; i < _weights.Count; i++)
        {
            rest += Add(lp.Row(_weights.Indices[i]), _weights.Values[i]);
            weightSum += Math.Abs(_weights.Values[i]);
        }

        foreach (var v in _sum.Listed)
        {
            rest -= point[v] > 0.5 ? _sum.Values[v] : 0;
        }

        var fraction = rest - Math.Floor(rest);
        if (weightSum > 1e3 || fraction is < MinFraction or > 1 - MinFraction)
        {
            return null;
        }

        var floor = 1.0;
        foreach (var v in _sum.Listed)
        {
            var sign = point[v] > 0.5 ? -1 : 1;
            _sum.Values[v] = sign * Coefficient(sign * _sum.Values[v], fraction, whole: true);
            floor += sign < 0 ? _sum.Values[v] : 0;
        }

        for (var i = 0; i < _weights.Count; i++)
        {
            var (row, weight) = (lp.Row(_weights.Indices[i]), -_weights.Values[i]);
            var scale = Denominator(row);
            floor += Add(
                row,
                scale == 0
                    ? Coefficient(weight, fraction, whole: false)
                    : scale * Coefficient(weight / scale, fraction, whole: true)
            );
        }

        return Collect(floor - (1e-9 * (1 + weightSum)));
    }

    /// <summary>
    /// Scales the cut to a largest coefficient of 1, and gives up the tiny ones at their most helpful.
    /// </summary>
    private Inequality? Collect(double floor)
    {
        var (largest, length) = (0.0, 0);
        foreach (var v in _sum.Listed)
        {
            largest = Math.Max(largest, Math.Abs(_sum.Values[v]));
        }

        foreach (var v in _sum.Listed)
        {
            var tiny = Math.Abs(_sum.Values[v]) <= 1e-4 * largest;
            floor -= tiny ? Math.Max(_sum.Values[v], 0) : 0;
            _sum.Values[v] = tiny ? 0 : _sum.Values[v];
            length += tiny ? 0 : 1;
        }

        if (length > _maxLength || largest < 1e-3)
        {
            return null;
        }

        var (variables, coefficients) = (new int[length], new double[length]);
        foreach (var v in _sum.Listed)
        {
            if (_sum.Values[v] != 0)
            {
                (variables[--length], coefficients[length]) = (v, _sum.Values[v] / largest);
            }
        }

        return new Inequality(variables, coefficients, floor / largest);
    }

    /// <returns>What the row adds to the right-hand side.</returns>
    private double Add(Inequality row, double weight)
    {
        _sum.Add(row.Variables, row.Coefficients, weight);
        return weight * row.Floor;
    }
}

namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// The unit of which every cost is a whole multiple, if there is one. A cheaper set saves at least that much.
/// </summary>
internal sealed class CostGrid
{
    /// <summary>Without a unit, costs this close count as equal.</summary>
    private const double Resolution = 1e-10;

    /// <summary>The share of a unit that is left for rounding.</summary>
    private const double Margin = 0.01;

    private readonly double _smallest = double.MaxValue;

    public CostGrid(double[] costs)
    {
        var total = 0.0;
        foreach (var cost in costs)
        {
            total += Math.Abs(cost);
            _smallest = cost != 0 && Math.Abs(cost) < _smallest ? Math.Abs(cost) : _smallest;
        }

        Unit = total == 0 ? 1 : 0;
        for (var scale = 1.0; Unit == 0 && scale <= 1e6 && total * scale < 1e13; scale *= 10)
        {
            Unit = CommonDivisor(costs, scale) / scale;
        }
    }

    /// <summary>0 if there is none.</summary>
    public double Unit { get; }

    /// <summary>Whatever is cheaper than this cost costs no more than the result.</summary>
    public double Below(double cost) =>
        cost - (Unit > 0 ? Unit * (1 - Margin) : Resolution * Math.Max(Math.Abs(cost), _smallest));

    /// <summary>The least cost that a set can have, given a lower bound.</summary>
    public double RoundUp(double bound) =>
        Unit > 0 ? Math.Max(bound, Math.Ceiling((bound / Unit) - Margin) * Unit) : bound;

    private static long CommonDivisor(double[] costs, double scale)
    {
        long divisor = 0;
        foreach (var cost in costs)
        {
            var scaled = Math.Abs(cost) * scale;
            var whole = (long)(scaled + 0.5);
            var error = Math.Abs(scaled - whole);
            if (error > 1e-11 * scaled || error * costs.Length > Margin / 10)
            {
                return 0;
            }

            while (whole != 0 && divisor != 1)
            {
                (divisor, whole) = (whole, divisor % whole);
            }
        }

        return divisor;
    }
}

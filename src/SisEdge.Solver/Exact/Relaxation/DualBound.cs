using System.Runtime.CompilerServices;
using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>
/// Turns prices on rows into a lower bound, from the rows and costs themselves. Any prices give a true bound, so a
/// proof never rests on the accuracy of the method that found them.
/// </summary>
internal sealed class DualBound(int size)
{
    private const double Rounding = 1e-14;

    private double _sum;
    private double _magnitude;

    /// <summary>What moving each variable off its cheaper end adds to the bound, by the prices given so far.</summary>
    public double[] ReducedCosts { get; } = new double[size];

    /// <param name="costs">Null stands for zeros: a bound above zero then shows that there is no solution.</param>
    public void Start(double[]? costs)
    {
        (_sum, _magnitude) = (0, 0);
        if (costs is null)
        {
            Array.Clear(ReducedCosts);
        }
        else
        {
            Array.Copy(costs, ReducedCosts, size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(Inequality row, double price)
    {
        if (price > 0)
        {
            var (variables, coefficients, reduced) = (row.Variables, row.Coefficients, ReducedCosts);
            for (var i = 0; i < variables.Length; i++)
            {
                reduced[variables[i]] -= price * coefficients[i];
            }

            _sum += price * row.Floor;
            _magnitude += price * (Math.Abs(row.Floor) + variables.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Total(double[] lower, double[] upper)
    {
        var (sum, magnitude, reduced) = (_sum, _magnitude, ReducedCosts);
        for (var v = 0; v < reduced.Length; v++)
        {
            var least = reduced[v] * (reduced[v] > 0 ? lower[v] : upper[v]);
            sum += least;
            magnitude += Math.Abs(least);
        }

        return double.IsFinite(magnitude) ? sum - (Rounding * magnitude) : double.NegativeInfinity;
    }
}

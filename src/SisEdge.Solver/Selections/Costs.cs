namespace SisEdge.Solver.Selections;

/// <summary>Compares sums of money, which doubles round: 0.1 + 0.2 is within a budget of 0.3.</summary>
internal static class Costs
{
    private const double Rounding = 1e-12;

    public static double WithRounding(double cost) => cost + (Rounding * Math.Abs(cost));

    public static bool AtMost(double cost, double limit) => cost <= WithRounding(limit);
}

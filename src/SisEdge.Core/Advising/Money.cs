namespace SisEdge.Core.Advising;

internal static class Money
{
    /// <summary>Sums of prices such as 0.1 + 0.2 come out as they would on paper.</summary>
    public static double Tidy(double cost) => Math.Abs(cost) is > 1e-9 and < 1e14 ? (double)(decimal)cost : cost + 0.0;
}

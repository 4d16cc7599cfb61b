namespace SisEdge.Solver;

/// <summary>The one comparison of a frequency with its limit.</summary>
internal static class LimitCheck
{
    /// <summary>Figures in decades often land on the limit exactly, where doubles round either way.</summary>
    public const double Relative = 1e-9;

    /// <summary>False for NaN, so that a broken figure never passes.</summary>
    public static bool Meets(double frequency, double limit) => frequency <= limit * (1 + Relative);
}

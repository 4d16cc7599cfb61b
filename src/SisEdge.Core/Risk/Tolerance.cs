using SisEdge.Solver;

namespace SisEdge.Core.Risk;

/// <summary>The one comparison that decides whether a hazard is tolerable. The optimizer uses the same.</summary>
public static class Tolerance
{
    /// <summary>LOPA works in decades and often lands on the target exactly, where doubles round either way.</summary>
    public const double Relative = LimitCheck.Relative;

    /// <summary>False for NaN, so that a broken figure is never called safe.</summary>
    public static bool Meets(double frequency, double target) => LimitCheck.Meets(frequency, target);
}

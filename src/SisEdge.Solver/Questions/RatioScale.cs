using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Questions;

/// <summary>Turns a worst ratio of frequency to target into limits, and a set into its worst ratio.</summary>
/// <param name="allowed">By hazard: a ratio that it may always have, and up to which it is not counted.</param>
internal sealed class RatioScale(IndexedProblem problem, double[] allowed)
{
    /// <summary>Lower ratios count as equal: long products of PFDs underflow.</summary>
    public const double Negligible = 1e-200;

    public RatioScale(IndexedProblem problem)
        : this(problem, new double[problem.Hazards.Length]) { }

    /// <summary>The highest ratio whose limits, tolerance included, shut out a set that has this one.</summary>
    public static double JustBelow(double ratio) => Math.Min(ratio, double.MaxValue) * (1 - (2 * LimitCheck.Relative));

    public static double Between(double low, double high) =>
        Math.Sqrt(low) * Math.Sqrt(Math.Min(high, double.MaxValue));

    public double[] Limits(double ratio)
    {
        // Tolerance is granted once: a safe set's ratio must not let in a set that is unsafe.
        var snapped = ratio > 1 && LimitCheck.Meets(ratio, 1) ? 1 : Math.Max(ratio, Negligible);
        var limits = new double[allowed.Length];
        for (var h = 0; h < limits.Length; h++)
        {
            limits[h] = problem.Targets[h] * Math.Max(snapped, allowed[h]);
        }

        return limits;
    }

    public double WorstOf(int[] chosen) => Worst(problem.Ratios(chosen));

    /// <summary>No set has a lower worst ratio.</summary>
    public double Floor() => Math.Max(Worst(problem.LeastRatios()), Negligible);

    private double Worst(double[] ratios)
    {
        var worst = 0.0;
        for (var h = 0; h < ratios.Length; h++)
        {
            worst = LimitCheck.Meets(ratios[h], allowed[h]) ? worst : Math.Max(worst, ratios[h]);
        }

        return worst;
    }
}

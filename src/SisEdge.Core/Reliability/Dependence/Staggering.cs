namespace SisEdge.Core.Reliability.Dependence;

/// <summary>Whether tests are planned on different days, and whether the real tests keep to that plan.</summary>
internal static class Staggering
{
    /// <summary>The share of its interval by which a test may be off its plan.</summary>
    private const double Allowed = 0.1;

    public static bool IsPlanned(IReadOnlyCollection<TestRegime> regimes) => StaggeredPairs(regimes).Any();

    /// <summary>
    /// False once a test is more than a tenth of its interval late, or that far off its distance from another.
    /// </summary>
    public static bool IsKept(IReadOnlyCollection<TestRegime> regimes) =>
        StaggeredPairs(regimes)
            .All(pair => !IsLate(pair.First) && !IsLate(pair.Second) && KeepDistance(pair.First, pair.Second));

    private static IEnumerable<(TestRegime First, TestRegime Second)> StaggeredPairs(
        IReadOnlyCollection<TestRegime> regimes
    ) =>
        from first in regimes
        where first.Offset > 0
        from second in regimes
        where first.Offset > second.Offset
        select (first, second);

    private static bool IsLate(TestRegime regime) => regime.ActualInterval > regime.Interval * (1 + Allowed);

    private static bool KeepDistance(TestRegime first, TestRegime second)
    {
        if (first.Slip - second.Slip is not { } difference)
        {
            return true;
        }

        var step = TestCalendar.CommonStep(first.Interval, second.Interval);
        return Math.Abs(Math.IEEERemainder(difference, step)) <= Allowed * Math.Min(first.Interval, second.Interval);
    }
}

using SisEdge.Core.Advising;
using SisEdge.Core.Risk;

namespace SisEdge.App.Service.Advising;

/// <summary>Which changes are worth telling. Every figure creeps with the hours; a state or a verdict never may.</summary>
internal static class ChangeThresholds
{
    private const double Drift = 0.01;
    private const double LeastHours = 0.1;

    /// <summary>Whether advice for <paramref name="then"/> may no longer be shown as current.</summary>
    public static bool Overtakes(Situation now, Situation then) =>
        !ReferenceEquals(now, then)
        && (
            !ReferenceEquals(now.Plant, then.Plant)
            || !now.Evidence.Stale.SequenceEqual(then.Evidence.Stale)
            || !now.Evidence.Unknown.SequenceEqual(then.Evidence.Unknown)
            || Any(now.Assessment.Hazards, then.Assessment.Hazards, (a, b) =>
                a.Met != b.Met || Moved(a.Current, b.Current)
            )
            || Any(now.Assessment.Causes, then.Assessment.Causes, (a, b) =>
                a.Failures != b.Failures || Moved(a.Frequency, b.Frequency)
            )
            || Any(now.Assessment.Measures, then.Assessment.Measures, (a, b) =>
                a.State != b.State || a.Option != b.Option || Moved(a.Pfd, b.Pfd)
            )
        );

    public static bool Differs(Advice a, Advice b) =>
        (a.Status, a.Summary, a.Model, a.Simulated, a.Reasons.Count)
            != (b.Status, b.Summary, b.Model, b.Simulated, b.Reasons.Count)
        || !a.Add.SequenceEqual(b.Add)
        || !a.Test.SequenceEqual(b.Test)
        || !a.Selected.SequenceEqual(b.Selected)
        || !a.Unavailable.SequenceEqual(b.Unavailable)
        || !(a.Stale ?? []).SequenceEqual(b.Stale ?? [])
        || Any(a.Hazards, b.Hazards, (x, y) =>
            Crossed(x.Current, y.Current, x.Target)
            || Crossed(x.Advised, y.Advised, x.Target)
            || Crossed(x.WorstCase ?? 0, y.WorstCase ?? 0, x.Target)
        );

    public static bool RatesDiffer(Assessment a, Assessment b) =>
        a.Model != b.Model
        || Any(a.Causes, b.Causes, (x, y) =>
            x.Failures != y.Failures
            || Moved(x.Used, y.Used)
            || Moved(x.Estimate, y.Estimate)
            || Ran(x.OperatingHours, y.OperatingHours)
        )
        || Any(a.Equipment, b.Equipment, (x, y) =>
            x.Starts != y.Starts || x.Failed != y.Failed || Ran(x.OperatingHours, y.OperatingHours)
        )
        || Any(a.DeviceTypes, b.DeviceTypes, (x, y) =>
            x.Failures != y.Failures || Moved(x.Used, y.Used) || Ran(x.DeviceHours, y.DeviceHours)
        );

    private static bool Moved(double a, double b) => Math.Abs(a - b) > Drift * Math.Min(a, b);

    private static bool Ran(double a, double b) => Math.Abs(a - b) >= LeastHours && Moved(a, b);

    private static bool Crossed(double a, double b, double target) =>
        Moved(a, b) || Tolerance.Meets(a, target) != Tolerance.Meets(b, target);

    private static bool Any<T>(IReadOnlyList<T> a, IReadOnlyList<T> b, Func<T, T, bool> differ) =>
        a.Count != b.Count || a.Zip(b, differ).Contains(true);
}

using SisEdge.Core.Advising;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;

namespace SisEdge.App.Service.Advising;

/// <summary>
/// Which changes are worth telling. Every figure creeps with the hours; a state or a verdict never may.
/// </summary>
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
            || !now.Evidence.Tallies.Answers.SequenceEqual(then.Evidence.Tallies.Answers)
            || !Same(now.Assessment.Active, then.Assessment.Active)
            || StepsDiffer(now.Assessment.Now, then.Assessment.Now)
            || Any(now.Assessment.Hazards, then.Assessment.Hazards, (a, b) =>
                a.Verdict != b.Verdict || Moved(a.Current, b.Current) || CautionsDiffer(a.Cautions, b.Cautions)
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
        || !Same(a.Active, b.Active)
        || StepsDiffer(a.Now, b.Now)
        || Ran(a.Now?.AllowedHours ?? 0, b.Now?.AllowedHours ?? 0)
        || PlansDiffer(a.Plan, b.Plan)
        || Any(a.Hazards, b.Hazards, (x, y) =>
            x.Verdict != y.Verdict
            || CautionsDiffer(x.Cautions, y.Cautions)
            || Crossed(x.PastYear ?? 0, y.PastYear ?? 0, x.Target)
            || Crossed(x.Current, y.Current, x.Target)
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

    private static bool StepsDiffer(NowAdvice? a, NowAdvice? b) =>
        a is null || b is null
            ? a != b
            : (a.Enough, a.TimeLeft) != (b.Enough, b.TimeLeft)
                || StepsDiffer(a.Steps, b.Steps)
                || StepsDiffer(a.InForce, b.InForce)
                || StepsDiffer(a.NoLongerNeeded, b.NoLongerNeeded)
                || Any(a.Bypasses, b.Bypasses, (x, y) => x.Id != y.Id);

    private static bool StepsDiffer(IReadOnlyList<NowStep> a, IReadOnlyList<NowStep> b) =>
        Any(a, b, (x, y) => (x.Do, x.Id, x.Answer) != (y.Do, y.Id, y.Answer));

    private static bool CautionsDiffer(IReadOnlyList<Caution>? a, IReadOnlyList<Caution>? b) =>
        Any(a ?? [], b ?? [], (x, y) => (x.Code, x.Subject) != (y.Code, y.Subject));

    private static bool PlansDiffer(Plan? a, Plan? b) =>
        a is null || b is null
            ? a != b
            : a.Status != b.Status
                || Any(a.Intervals, b.Intervals, (x, y) =>
                    (x.Id, x.FromHours, x.ToHours, x.Answer) != (y.Id, y.FromHours, y.ToHours, y.Answer)
                )
                || !Same(a.Add, b.Add)
                || Any(a.Purchases, b.Purchases, (x, y) => x.Answer != y.Answer);

    private static bool Same(IReadOnlyList<string>? a, IReadOnlyList<string>? b) => (a ?? []).SequenceEqual(b ?? []);

    private static bool Moved(double a, double b) => Math.Abs(a - b) > Drift * Math.Min(a, b);

    private static bool Ran(double a, double b) => Math.Abs(a - b) >= LeastHours && Moved(a, b);

    private static bool Crossed(double a, double b, double target) =>
        Moved(a, b) || Tolerance.Meets(a, target) != Tolerance.Meets(b, target);

    private static bool Any<T>(IReadOnlyList<T> a, IReadOnlyList<T> b, Func<T, T, bool> differ) =>
        a.Count != b.Count || a.Zip(b, differ).Contains(true);
}

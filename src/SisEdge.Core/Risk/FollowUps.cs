using System.Collections.Immutable;
using SisEdge.Core.Observation;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>Sums up a measure's life in service.</summary>
internal static class FollowUps
{
    private const double LongestNoticeHours = 30 * 24;

    public static FollowUp Of(
        InstalledMeasure installed,
        Evidence evidence,
        double designDemandRate,
        double addedByBypasses
    )
    {
        var tally = installed.Tally;
        var years = installed.ServiceHours / Rate.HoursPerYear;
        var demands = new DemandRecord(
            tally.Demands,
            tally.FailedDemands,
            designDemandRate,
            years > 0 ? tally.Demands / years : null,
            GammaBelief.Contradicts(tally.Demands, designDemandRate * years)
        );
        var bypass = new BypassRecord(
            tally.Bypasses,
            BypassHours(tally, evidence),
            CurrentBypass(tally, evidence),
            installed.Measure.MaxBypass?.TotalHours,
            addedByBypasses
        );
        var stroke = tally.Strokes.IsEmpty
            ? null
            : new StrokeTrend(
                tally.Strokes[^1].Seconds,
                installed.Measure.Stroke?.Limit.TotalSeconds,
                Slope(tally.Strokes),
                tally.Strokes
            );
        return new(
            installed.ServiceHours,
            demands,
            tally.SpuriousTrips,
            tally.TestsPassed,
            tally.TestsFailed,
            installed.NextTest is var (interval, since) ? Schedule(interval, since, evidence) : null,
            bypass,
            stroke
        );
    }

    public static double BypassHours(MeasureTally tally, Evidence evidence) =>
        tally.BypassHours + (CurrentBypass(tally, evidence) ?? 0);

    public static double? CurrentBypass(MeasureTally tally, Evidence evidence) =>
        tally.Bypassed.Holds ? Math.Max(0, evidence.Hours - tally.BypassedAt) : null;

    public static TestSchedule Schedule(double interval, double since, Evidence evidence)
    {
        var dueIn = interval - since;
        var status =
            dueIn < 0 ? TestStatus.Overdue
            : dueIn <= Math.Min(interval / 10, LongestNoticeHours) ? TestStatus.Due
            : TestStatus.Ok;
        return new(status, interval, since, dueIn, evidence.DateIn(dueIn));
    }

    private static double? Slope(ImmutableList<StrokeSample> strokes)
    {
        if (strokes.Count < 3)
        {
            return null;
        }

        var (_, slope) = MathNet.Numerics.LinearRegression.SimpleRegression.Fit(
            [.. strokes.Select(stroke => stroke.Hours / Rate.HoursPerYear)],
            [.. strokes.Select(stroke => stroke.Seconds)]
        );
        return double.IsFinite(slope) ? slope : null;
    }
}

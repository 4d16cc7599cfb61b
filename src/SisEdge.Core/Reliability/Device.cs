using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>One physical device as numbers. Rates are per hour.</summary>
/// <param name="Instrument">Its index among the plant's instruments, or <see cref="Untagged"/>.</param>
/// <param name="Type">Its index among the plant's device types.</param>
/// <param name="Undetected">λDU, as used.</param>
/// <param name="Detected">λDD.</param>
/// <param name="Safe">λS.</param>
/// <param name="Out">How it votes while it is out of service; null while it works.</param>
internal readonly record struct Device(
    int Instrument,
    int Type,
    double Undetected,
    double Detected,
    double Safe,
    TestRegime Tests,
    ChannelVote? Out
)
{
    public const int Untagged = -1;
}

/// <summary>How a device is tested and repaired. Times are hours.</summary>
/// <param name="Interval">Between proof tests, as planned.</param>
/// <param name="ActualInterval">T1: the time since the last proof test, where that is longer than planned.</param>
/// <param name="Mission">Between renewals, as planned. Zero if the proof test finds everything.</param>
/// <param name="ActualMission">T2: the time since the last renewal, where that is longer than planned.</param>
/// <param name="Slip">
/// When it was last tested, less its offset. Null if that is not known, or nothing is staggered.
/// </param>
internal readonly record struct TestRegime(
    double Interval,
    double ActualInterval,
    double Offset = 0,
    double Mttr = 0,
    double Coverage = 1,
    double Mission = 0,
    double ActualMission = 0,
    double PartialInterval = 0,
    double PartialCoverage = 0,
    double? Slip = null
)
{
    public bool HasPartialTest => PartialCoverage > 0;

    /// <summary>The regime with no test or renewal overdue.</summary>
    public TestRegime AsPlanned() => this with { ActualInterval = Interval, ActualMission = Mission, Slip = null };

    public static TestRegime Of(ITestedDevice device, double interval, double sinceTest = 0, double sinceRenewal = 0)
    {
        var actual = Math.Max(interval, sinceTest);
        var mission = device.TestCoverage < 1 ? Math.Max(interval, device.MissionTime?.TotalHours ?? 0) : 0;
        return new(
            interval,
            actual,
            device.TestOffset.TotalHours % interval,
            device.Mttr.TotalHours,
            device.TestCoverage,
            mission,
            mission > 0 ? Math.Max(actual, Math.Max(mission, sinceRenewal)) : 0,
            Math.Min(interval, device.PartialTest?.Interval.TotalHours ?? 0),
            Math.Min(device.TestCoverage, device.PartialTest?.Coverage ?? 0)
        );
    }

    /// <summary>
    /// The hidden failures, shared out by what finds them: the partial test, the proof test or only renewal.
    /// </summary>
    public IEnumerable<(double Share, DownTime DownTime)> Modes()
    {
        if (HasPartialTest)
        {
            yield return (PartialCoverage, new(Interval, PartialInterval, Offset, 1, Mttr));
        }

        if (Coverage > PartialCoverage)
        {
            yield return (Coverage - PartialCoverage, new(Interval, Interval, Offset, ActualInterval / Interval, Mttr));
        }

        if (Coverage < 1)
        {
            yield return (1 - Coverage, new(Mission, Mission, Offset, ActualMission / Mission, Mttr));
        }
    }
}

/// <summary>
/// How far back a failure can lie and still keep a device down: the age of the last test, plus the repair.
/// </summary>
/// <param name="Period">Of the proof test or renewal. Zero for failures that diagnostics reveal at once.</param>
/// <param name="Step">Of the test that finds the failure. Partial tests are counted from each proof test.</param>
/// <param name="Stretch">
/// Above 1 for an overdue test. The ages are stretched and the calendar is kept, so that being late can never pass for
/// staggering.
/// </param>
internal readonly record struct DownTime(double Period, double Step, double Offset, double Stretch, double Mttr)
{
    public static DownTime Repair(double mttr) => new(0, 0, 0, 0, mttr);

    /// <summary>At this hour of the plant's test calendar.</summary>
    public double At(double hour) => Period == 0 ? Mttr : ((hour + Period - Offset) % Period % Step * Stretch) + Mttr;

    /// <summary>At this share of the way from one test to the next.</summary>
    public double AtPhase(double phase) => (phase * Step * Stretch) + Mttr;
}

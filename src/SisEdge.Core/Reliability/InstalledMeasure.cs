using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>A measure in the option that is in place, with its clocks. All spans are hours up to now.</summary>
internal sealed class InstalledMeasure(Measure measure, int optionIndex, Evidence evidence)
{
    public Measure Measure => measure;

    public int OptionIndex => optionIndex;

    public MeasureOption Option => measure.Options[optionIndex];

    public MeasureTally Tally { get; } = evidence.Of(measure);

    public double ServiceHours => Math.Max(0, evidence.Hours - InServiceAt);

    /// <summary>Proof tests and judged demands: each is one trial of a plain PFD.</summary>
    public int Trials => Tally.Demands - Tally.UnjudgedDemands + Tally.TestsPassed + Tally.TestsFailed;

    public int FailedTrials => Tally.FailedDemands + Tally.TestsFailed;

    public bool Contradicted => Option.Pfd is { } pfd && BetaBelief.Contradicts(FailedTrials, Trials, pfd);

    /// <summary>Null for subsystems, and for a PFD of 1, of which nothing can be learnt.</summary>
    public BetaBelief? Belief => Option.Pfd is < 1 and var pfd ? BetaBelief.Of(pfd, measure.PriorWeight, FailedTrials, Trials) : null;

    /// <summary>The planned interval and the time since the last test, of the part that falls due first.</summary>
    public (double Interval, double Since)? NextTest => Option.Subsystems.Count > 0
        ? Option.Subsystems.Select(part => (Interval: part.TestInterval.TotalHours, Since: SinceTest(part.Id))).MinBy(test => test.Interval - test.Since)
        : Option.TestInterval is { } interval ? (interval.TotalHours, SinceTest(MeasureTally.WholeMeasure)) : null;

    public bool Overdue => NextTest is { } test && test.Since > test.Interval;

    private double InServiceAt => Tally.Fitted?.At ?? evidence.Counters.MeasuresSince.GetValueOrDefault(measure.Id);

    public double SinceTest(string part)
    {
        // A date in the future is a typing error or a wrong clock, and earns nothing.
        var declared = (measure.LastTested - evidence.Origin)?.TotalHours is { } at && at <= evidence.Hours ? at : (double?)null;
        double?[] tests = [Tally.Parts.GetValueOrDefault(part)?.TestedAt, Tally.Fitted?.At, declared];
        return Math.Max(0, evidence.Hours - (tests.Max() ?? InServiceAt));
    }

    public double SinceRenewal(string part) => Math.Max(0, evidence.Hours - (Tally.Parts.GetValueOrDefault(part)?.RenewedAt ?? InServiceAt));
}

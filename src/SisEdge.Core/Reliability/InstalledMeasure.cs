using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>A measure in the option that is in place, with its clocks. All spans are hours up to now.</summary>
/// <param name="instrumentTest">For a tag, the planned interval and the time since the last test.</param>
internal sealed class InstalledMeasure(
    Measure measure,
    int optionIndex,
    Evidence evidence,
    Func<string, (double Interval, double Since)> instrumentTest
)
{
    private readonly double? declaredTest = measure.LastTested is { } date ? evidence.HourOf(date) : null;

    public Measure Measure => measure;

    public int OptionIndex => optionIndex;

    public MeasureOption Option => measure.Options[optionIndex];

    public MeasureTally Tally { get; } = evidence.Of(measure);

    public double ServiceHours => Math.Max(0, evidence.Hours - InServiceAt);

    /// <summary>Proof tests and judged demands: each is one trial of a plain PFD.</summary>
    public int Trials =>
        Tally.Demands - Tally.UnjudgedDemands + Tally.TestsPassed - Tally.RepeatedPasses + Tally.TestsFailed;

    public int FailedTrials => Tally.FailedDemands + Tally.TestsFailed;

    public bool Contradicted => Option.Pfd is { } pfd && BetaBelief.Contradicts(FailedTrials, Trials, pfd);

    /// <summary>Null for subsystems, and for a PFD of 1, of which nothing can be learnt.</summary>
    public BetaBelief? Belief =>
        Option.Pfd is < 1 and var pfd ? BetaBelief.Of(pfd, measure.PriorWeight, FailedTrials, Trials) : null;

    /// <summary>The planned interval and the time since the last test, of the part that falls due first.</summary>
    public (double Interval, double Since)? NextTest =>
        Option.TestInterval is { } whole ? (whole.TotalHours, SinceTest(MeasureTally.WholeMeasure))
        : Option.Subsystems.Count == 0 ? null
        : Option.Subsystems.SelectMany(TestsOf).MinBy(test => test.Interval - test.Since);

    public bool Overdue => NextTest is { } test && test.Since > test.Interval;

    private double InServiceAt { get; } =
        evidence.Of(measure).NewAt ?? evidence.Counters.MeasuresSince.GetValueOrDefault(measure.Id);

    /// <summary>The PFD to use in place of a calculated one: never less than its own failures show.</summary>
    public double AtLeastItsRecord(double pfd, Plant plant) => Outvoting.Pfd(pfd, this, plant, evidence);

    public TestClock ClockOf(string part) =>
        new(
            SinceTest(part),
            SinceRenewal(part),
            Tally.Parts.GetValueOrDefault(part)?.TestedAt is { } at && !(declaredTest > at) ? at : declaredTest
        );

    public double SinceTest(string part)
    {
        var never = double.NegativeInfinity;
        var last = Math.Max(
            Tally.Parts.GetValueOrDefault(part)?.TestedAt ?? never,
            Math.Max(Tally.NewAt ?? never, declaredTest ?? never)
        );
        return Math.Max(0, evidence.Hours - (last == never ? InServiceAt : last));
    }

    public double SinceRenewal(string part) =>
        Math.Max(0, evidence.Hours - (Tally.Parts.GetValueOrDefault(part)?.RenewedAt ?? InServiceAt));

    private IEnumerable<(double Interval, double Since)> TestsOf(Subsystem part) =>
        part.Channels.Count > 0
            ? part.Tags().Select(instrumentTest)
            : [(part.TestInterval.TotalHours, SinceTest(part.Id))];
}

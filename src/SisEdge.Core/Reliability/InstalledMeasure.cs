using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>A measure in the option that is in place, with its clocks. All spans are hours up to now.</summary>
internal sealed class InstalledMeasure(Measure measure, int optionIndex, Evidence evidence)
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
    public (double Interval, double Since)? NextTest
    {
        get
        {
            (double Interval, double Since)? next = Option.TestInterval is { } whole
                ? (whole.TotalHours, SinceTest(MeasureTally.WholeMeasure))
                : null;
            for (var index = 0; index < Option.Subsystems.Count; index++)
            {
                var (interval, since) = (
                    Option.Subsystems[index].TestInterval.TotalHours,
                    SinceTest(Option.Subsystems[index].Id)
                );
                next =
                    index > 0 && next!.Value.Interval - next.Value.Since <= interval - since ? next : (interval, since);
            }

            return next;
        }
    }

    public bool Overdue => NextTest is { } test && test.Since > test.Interval;

    /// <summary>The plant file's <c>last_tested</c> lies in the future: a typing error or a wrong clock, which earns nothing.</summary>
    public bool TestDateIgnored => measure.LastTested is not null && declaredTest is null;

    private double InServiceAt { get; } =
        evidence.Of(measure).NewAt ?? evidence.Counters.MeasuresSince.GetValueOrDefault(measure.Id);

    /// <summary>The PFD to use in place of a calculated one: never less than its own failures show.</summary>
    public double AtLeastItsRecord(double pfd, Plant plant) => Outvoting.Pfd(pfd, this, plant, evidence);

    /// <summary>An average PFD grows in step with the test interval: by this factor, so many hours on with no test.</summary>
    public double Stretch(double ahead) => NextTest is { } test ? Math.Max(1, (test.Since + ahead) / test.Interval) : 1;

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
}

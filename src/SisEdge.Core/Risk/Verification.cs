using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>
/// What the hazards ask of each measure: the PFD and SIL required of a function, and the longest test interval that
/// will do. They are asked of the plant with everything restored and tested, since a design is not judged by a bypass.
/// </summary>
public sealed class Verification
{
    private const double LongestHours = 100 * Rate.HoursPerYear;
    private const double ShortestHours = 1;

    /// <summary>Keeps a trial interval off the whole hours, where it could meet another one's cycle by luck.</summary>
    private const double OffBeatHours = 0.0019;

    private readonly RiskModel model;
    private readonly Design design;
    private readonly double[] frequencies;

    internal Verification(RiskModel model)
    {
        this.model = model;
        design = model.Present.Clone();
        design.RestoreAll();
        design.LiftAll();
        design.TestAll();
        frequencies = [.. model.Plant.Hazards.Select((_, hazard) => model.Frequency(hazard, design))];
    }

    /// <summary>Adds each function's requirement and PFD curve, and each tested measure's longest interval.</summary>
    public static Assessment AddTo(
        Assessment assessment,
        Plant plant,
        Evidence evidence,
        CancellationToken cancel = default
    ) => AddTo(assessment, new RiskModel(plant, evidence), cancel);

    /// <summary>
    /// Each measure as its design is verified: what it achieves is also worked out with everything restored and
    /// tested. Its state and its life in service stay those of today.
    /// </summary>
    public static IReadOnlyList<MeasureAssessment> OfDesign(
        Plant plant,
        Evidence evidence,
        CancellationToken cancel = default
    )
    {
        var model = new RiskModel(plant, evidence);
        var verification = new Verification(model);
        var assessor = new MeasureAssessor(model, new Outages(model));
        MeasureAssessment Verify(Measure _, int index)
        {
            cancel.ThrowIfCancellationRequested();
            var design = verification.design;
            var layer = design.OptionOf(index) < 0 ? null : design.LayerOf(index);
            return verification.Verify(assessor.Measure(index, design), index, layer);
        }

        return [.. plant.Measures.Select(Verify)];
    }

    internal static Assessment AddTo(Assessment assessment, RiskModel model, CancellationToken cancel)
    {
        var verification = new Verification(model);
        MeasureAssessment Verify(MeasureAssessment measure, int index)
        {
            cancel.ThrowIfCancellationRequested();
            return verification.Verify(measure, index);
        }

        return assessment with
        {
            Measures = [.. assessment.Measures.Select(Verify)],
        };
    }

    /// <summary>
    /// The longest interval, in whole hours, at which testing all of a measure keeps its hazards under target. Null if
    /// it is not tested, or if no interval is short enough. The measure must be in place.
    /// </summary>
    internal double? LongestInterval(int measure)
    {
        int[] intervals = [.. model.Layers.Links.IntervalsOfOption(measure, design.OptionOf(measure))];
        var users = intervals
            .SelectMany(index => model.Intervals[index].UsedBy)
            .Select(user => user.Measure)
            .Distinct();
        var hazards = ByHazard(users.SelectMany(user => model.Layers.ScenariosOf[user]).Distinct());
        if (!design.LayerOf(measure).IsTested || hazards.Length == 0)
        {
            return null;
        }

        var present = Array.ConvertAll(intervals, design.Interval);
        var presentIsEnough = Tolerance.Meets(hazards.Max(Ratio), 1) && present.Distinct().Count() == 1;
        double RatioAt(double hours)
        {
            Array.ForEach(intervals, index => design.SetInterval(index, hours + OffBeatHours));
            return hazards.Max(Ratio);
        }

        // No test can lie beyond the renewal.
        var missions = design.LayerOf(measure).Devices.Select(device => device.Tests.Mission).Where(hours => hours > 0);
        var most = missions.Append(LongestHours).Min();
        double? longest = Tolerance.Meets(RatioAt(ShortestHours), 1)
            ? Math.Floor(Threshold.Find(RatioAt, ShortestHours, most, accuracy: 0.5)?.Safe ?? most)
            : null;
        foreach (var (index, hours) in intervals.Zip(present))
        {
            design.SetInterval(index, hours);
        }

        return presentIsEnough ? Math.Max(present[0], longest ?? 0) : longest;
    }

    private MeasureAssessment Verify(MeasureAssessment measure, int index, Layer? restored = null)
    {
        var isAbsent = design.OptionOf(index) < 0;
        var layer = restored ?? model.LayerOf(index, Math.Max(0, model.Present.OptionOf(index)));
        if (!measure.Instrumented && !layer.IsTested)
        {
            return measure;
        }

        var hazards = ByHazard(model.Layers.ScenariosOf[index]);
        if (isAbsent)
        {
            design.Install(index, 0);
        }

        var requirement =
            measure.Instrumented && design.StateOf(index) == MeasureState.Working
                ? hazards.Select(hazard => Require(index, hazard)).OrderBy(each => each.Pfd).FirstOrDefault()
                : null;
        var longest = isAbsent ? null : LongestInterval(index);
        if (isAbsent)
        {
            design.Remove(index);
        }

        return measure with
        {
            RequiredPfd = requirement?.Pfd,
            RequiredSil = requirement is null ? null : PfdFormulas.SilBand(requirement.Pfd),
            RequiredBy = requirement is null ? null : model.Plant.Hazards[requirement.Hazard].Id,
            RequiredIsEnough = requirement?.IsEnough,
            LongestIntervalHours = longest,
            Curve = measure.Instrumented ? PfdCurves.Of(layer) : null,
        };
    }

    /// <summary>The highest PFD with which the function keeps one hazard under target.</summary>
    private Requirement Require(int measure, Guarded hazard)
    {
        var credited = design.Credit(measure);
        var with = Sum(hazard.Scenarios);
        design.SetState(measure, MeasureState.Bypassed);
        var without = Sum(hazard.Scenarios);
        design.SetState(measure, MeasureState.Working);

        // A plain product is a straight line in the PFD. Any other keeps its dependence factor as the PFD changes.
        var isPlain = Array.TrueForAll(hazard.Scenarios, scenario => scenario.IsPlain);
        var slope = isPlain && credited < 1 ? (without - with) / (1 - credited) : with / credited;
        var target = model.Target(hazard.Index);
        var beyondReach = hazard.Others + Math.Max(0, with - (slope * credited));
        var isEnough = beyondReach < target;
        var pfd = Tolerance.Meets(hazard.Others + without, target)
            ? 1
            : (isEnough ? target - beyondReach : target) / slope;
        return new(hazard.Index, pfd < 1 ? pfd : 1, isEnough);
    }

    private Guarded[] ByHazard(IEnumerable<ScenarioLayers> scenarios) =>
        [.. scenarios.GroupBy(scenario => scenario.Hazard, (hazard, own) => Guard(hazard, [.. own]))];

    // Where the scenarios are all of the hazard, a subtraction would leave rounding in place of zero.
    private Guarded Guard(int hazard, ScenarioLayers[] own) =>
        new(
            hazard,
            own,
            own.Length == model.Layers.Scenarios[hazard].Length ? 0 : Math.Max(0, frequencies[hazard] - Sum(own))
        );

    private double Sum(ScenarioLayers[] scenarios) =>
        scenarios.Sum(scenario => model.ScenarioFrequency(scenario, design));

    private double Ratio(Guarded hazard) => (hazard.Others + Sum(hazard.Scenarios)) / model.Target(hazard.Index);

    /// <summary>The scenarios of a hazard that a measure can change, and the frequency of the others.</summary>
    private sealed record Guarded(int Index, ScenarioLayers[] Scenarios, double Others);

    /// <param name="IsEnough">False if the hazard is over target whatever this function does.</param>
    private sealed record Requirement(int Hazard, double Pfd, bool IsEnough);
}

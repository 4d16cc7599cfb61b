using System.Collections.Immutable;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Planning;

/// <summary>Finds the evidence behind a plan, and the plant as it would be known without any.</summary>
internal static class EarnedSaving
{
    /// <summary>A rate that is within this share of its design figure has not moved.</summary>
    private const double Moved = 0.01;

    public static bool HasEvidence(RiskModel model) =>
        Array.Exists(model.Causes, rate => HasMoved(rate.Design, rate.Used))
        || Array.Exists(model.DeviceTypes, rate => HasMoved(rate.Design, rate.Used))
        || Array.Exists(model.Installed, installed => installed is { Option.Pfd: not null, Trials: > 0 });

    /// <summary>The same measures, intervals and ages, with no failure, test result or quiet hour counted.</summary>
    public static RiskModel AtDesignRates(RiskModel model, bool fromScratch)
    {
        var tallies = model.Evidence.Tallies;
        var evidence = model.Evidence with
        {
            Tallies = tallies with
            {
                Failures = [],
                Reported = [],
                DeviceTypes = [],
                Measures = tallies.Measures.ToImmutableDictionary(pair => pair.Key, pair => Untried(pair.Value)),
            },
        };
        var unobserved = new RiskModel(model.Plant, evidence, fromScratch);
        foreach (var (index, rate) in model.Causes.Index())
        {
            unobserved.CauseFrequencies[index] =
                Math.Max(rate.Design, model.Plant.Causes[index].Floor.PerYear) * rate.Duty;
        }

        return unobserved;
    }

    /// <summary>
    /// The rates that have moved and that bear on a hazard which a step bears on, the furthest moved first.
    /// </summary>
    public static List<PlanEvidence> Behind(RiskModel model, PlannedDesign planned)
    {
        var plant = model.Plant;
        var layers = model.Layers;
        var bought = planned.Purchases.Select(c => (Step: planned.Offers.NameOf(c), planned.Offers.Bought(c).Measure));
        var retimed = planned.ChangedIntervals.SelectMany(
            k => model.Intervals[k].UsedBy,
            (k, user) => (Step: model.Intervals[k].Id, user.Measure)
        );
        var stepsOfHazard = bought
            .Concat(retimed)
            .SelectMany(each => layers.HazardsOf[each.Measure], (each, hazard) => (each.Step, Hazard: hazard))
            .ToLookup(each => each.Hazard, each => each.Step);
        var hazardsOfCause = layers.Scenarios.SelectMany(all => all).ToLookup(s => s.Cause, s => s.Hazard);
        var hazardsOfType = (
            from measure in Enumerable.Range(0, plant.Measures.Count)
            where planned.Design.OptionOf(measure) >= 0
            from part in plant.Measures[measure].Options[planned.Design.OptionOf(measure)].Subsystems
            from type in PlantLinks.TypesOf(plant, part)
            from hazard in layers.HazardsOf[measure]
            select (Type: type, Hazard: hazard)
        ).ToLookup(each => each.Type, each => each.Hazard);

        string[] Steps(IEnumerable<int> hazards) => [.. hazards.SelectMany(hazard => stepsOfHazard[hazard]).Distinct()];
        var types =
            from rate in model.DeviceTypes
            where HasMoved(rate.Design, rate.Used)
            select new PlanEvidence(
                rate.Id,
                rate.Design,
                rate.Used,
                rate.Failures,
                rate.DeviceHours,
                Steps(hazardsOfType[rate.Id])
            );
        var causes =
            from each in model.Causes.Index()
            let rate = each.Item
            where HasMoved(rate.Design, rate.Used)
            select new PlanEvidence(
                rate.Id,
                rate.Design,
                rate.Used,
                rate.Failures,
                rate.OperatingHours,
                Steps(hazardsOfCause[each.Index])
            );
        return
        [
            .. types
                .Concat(causes)
                .Where(each => each.Steps.Count > 0)
                .OrderByDescending(each => Math.Abs(Math.Log(each.Used / each.Design))),
        ];
    }

    private static bool HasMoved(double design, double used) => Math.Abs(used - design) > Moved * design;

    private static MeasureTally Untried(MeasureTally tally) =>
        tally with
        {
            Demands = 0,
            FailedDemands = 0,
            UnjudgedDemands = 0,
            TestsPassed = 0,
            TestsFailed = 0,
            RepeatedPasses = 0,
            PlainTrials = 0,
            PlainFailures = 0,
        };
}

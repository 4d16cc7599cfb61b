using SisEdge.Core.Reliability;
using SisEdge.Core.Reliability.Dependence;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>
/// Writes each scenario as an auditor follows it: the plain product, the dependence factor and its reason.
/// </summary>
internal sealed class ScenarioShares(RiskModel model, ScenarioLayers scenario)
{
    private const int MostNamed = 6;

    /// <summary>Largest share first.</summary>
    public static ScenarioShare[] Of(RiskModel model, int hazard)
    {
        var shares = Array.ConvertAll(model.Layers.Scenarios[hazard], scenario =>
            new ScenarioShares(model, scenario).Describe()
        );
        var total = shares.Sum(share => share.Frequency);
        return
        [
            .. shares
                .Select(share => share with { Share = total > 0 ? share.Frequency / total : 0 })
                .OrderByDescending(share => share.Frequency),
        ];
    }

    /// <summary>Why a figure is only a bound, as a clause.</summary>
    public static string Explain(BoundReason reason) =>
        reason switch
        {
            BoundReason.NoCommonCycle =>
                $"the tests have no common cycle within {TestCalendar.LongestCycleYears} years and "
                    + $"{TestCalendar.MostStretches} tests, "
                    + "so this is a safe bound that takes them all to fall together",
            BoundReason.TooEntangled => "the layers are too entangled to work out exactly, "
                + "so this is a safe bound that counts only the best of them",
            _ => throw new ArgumentOutOfRangeException(nameof(reason)),
        };

    private ScenarioShare Describe()
    {
        var working = Array.FindAll(scenario.Listed, measure => model.States[measure] == MeasureState.Working);
        var counted = scenario.IsPlain ? new([], new(1)) : CountedLayers.Of(model, scenario, model.Present);
        int[] credited = scenario.IsPlain
            ? working
            : [.. working.Intersect(scenario.Independent.Concat(counted.Layers.Select(layer => layer.Own.Index)))];
        var stopped = model.Present.IsStopped(scenario.Source);
        var unmitigated = model.Unmitigated(scenario, model.Present);
        var product = credited.Aggregate(unmitigated, (frequency, measure) => frequency * model.Credit[measure]);
        var frequency = model.ScenarioFrequency(scenario, model.Present);
        var dependence = frequency / product;
        List<string> reasons = model.Plant.Equipment.Count == 0 ? [] : [.. SharedEquipment(credited, counted.Layers)];
        if (!scenario.IsPlain)
        {
            reasons.AddRange(Requirements(counted.Layers));
            reasons.AddRange(Couplings(counted));
            reasons.AddRange(
                working
                    .Except(credited)
                    .GroupBy(WhyNotCounted, (why, measures) => $"no credit for {Names(measures)}, since {why}")
            );
        }

        if (stopped)
        {
            reasons = [$"{model.Plant.Equipment[scenario.Source].Id} is stopped, which ends this cause"];
        }
        else if (model.DemandFactor(scenario) is > 1 and var raised)
        {
            reasons.Add($"demands that no cause explains raise its rate by a factor of {Figures.Number(raised)}");
        }

        return new(
            scenario.Index,
            model.Plant.Causes[scenario.Cause].Id,
            unmitigated,
            frequency,
            0,
            Array.ConvertAll(credited, IdOf)
        )
        {
            Product = product,
            Dependence = double.IsFinite(dependence) && Math.Abs(dependence - 1) > Tolerance.Relative ? dependence : 1,
            DependenceReason = reasons.Count > 0 ? string.Join("; ", reasons) : null,
            IsBound = counted.Failure.Bound is not null,
        };
    }

    private IEnumerable<string> SharedEquipment(int[] credited, SupportedLayer[] coupled)
    {
        var uses = scenario.IsPlain
            ? credited.SelectMany(
                measure => model.Layers.Links.EquipmentOf[measure],
                (measure, equipment) => (Measure: measure, Equipment: equipment)
            )
            : coupled.SelectMany(
                layer => layer.Equipment,
                (layer, equipment) => (Measure: layer.Own.Index, Equipment: equipment.Index)
            );
        return uses.Where(use => model.Plant.Equipment[use.Equipment].Unavailability > 0)
            .GroupBy(use => use.Equipment, use => use.Measure)
            .Select(users =>
                $"{Names(users)} {(users.Count() > 1 ? "depend" : "depends")} on {model.Plant.Equipment[users.Key].Id}"
            );
    }

    private IEnumerable<string> Requirements(SupportedLayer[] coupled) =>
        coupled
            .Where(layer => layer.Layers.Length > 1)
            .Select(layer =>
                $"{IdOf(layer.Own.Index)} requires {Names(layer.Layers.Skip(1).Select(needed => needed.Index))}"
            );

    private IEnumerable<string> Couplings(CountedLayers counted)
    {
        Layer[] tested =
        [
            .. counted
                .Layers.SelectMany(layer => layer.Layers)
                .Where(layer => layer.IsTested)
                .DistinctBy(layer => layer.Index),
        ];
        var uses = tested
            .SelectMany(
                layer => layer.Devices,
                (layer, device) => (Measure: layer.Index, device.Instrument, device.Type)
            )
            .Distinct()
            .ToArray();
        var shared = uses.Where(use => use.Instrument != Device.Untagged)
            .GroupBy(use => use.Instrument, use => use.Measure)
            .Where(users => users.Count() > 1);
        foreach (var same in shared.GroupBy(Names, users => model.Plant.Instruments[users.Key].Id))
        {
            yield return $"{same.Key} share {Figures.List([.. same], MostNamed)}";
        }

        foreach (var type in uses.GroupBy(use => use.Type).Where(type => model.Layers.Links.BetaBetween[type.Key] > 0))
        {
            var measures = type.Select(use => use.Measure).Distinct().ToArray();
            var isOneSet = type.CountBy(use => use.Instrument)
                .All(users => users.Key != Device.Untagged && users.Value == measures.Length);
            if (measures.Length > 1 && !isOneSet)
            {
                yield return $"{Names(measures)} use the same make, {model.Plant.DeviceTypes[type.Key].Id}, "
                    + $"with a common cause of {Figures.Percent(model.Layers.Links.BetaBetween[type.Key])}";
            }
        }

        if (counted.Failure.Bound is { } bound)
        {
            yield return Explain(bound);
        }
        else if (tested.Length > 1)
        {
            yield return Timing(tested, counted.Failure.IgnoresOffsets);
        }
    }

    private string Timing(Layer[] tested, bool ignoresOffsets)
    {
        var names = Names(tested.Select(layer => layer.Index));
        var regimes = FaultTrees.RegimesOf(tested);
        return ignoresOffsets
                ? $"the real tests of {names} are off their planned stagger, so they count as tested on the same day"
            : Staggering.IsPlanned(regimes) ? $"{names} have staggered tests"
            : regimes.DistinctBy(regime => regime.Interval).Count() > 1
                ? $"{names} are tested together whenever their intervals meet"
            : $"{names} are tested on the same day";
    }

    private string WhyNotCounted(int measure)
    {
        var support = model.Present.WithSupport(measure)!;
        if (support.Exists(member => model.Layers.Links.EquipmentOf[member].Contains(scenario.Source)))
        {
            return $"a measure that it requires depends on {model.Plant.Equipment[scenario.Source].Id}, "
                + "the source of the cause";
        }

        return Array.Find(scenario.Rivals, rivals => rivals.Measures.Contains(measure))!.Responder switch
        {
            null => "only the best two control layers count",
            "" => "only the best human layer counts for one responder",
            var responder => $"only the best human layer counts for the responder {responder}",
        };
    }

    private string IdOf(int measure) => model.Plant.Measures[measure].Id;

    private string Names(IEnumerable<int> measures) => Figures.List([.. measures.Select(IdOf)], MostNamed);
}

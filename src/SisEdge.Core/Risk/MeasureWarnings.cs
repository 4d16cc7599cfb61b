using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>The warnings about one measure's own claim.</summary>
internal sealed class MeasureWarnings(RiskModel model, int index)
{
    private const double BestFunction = 1e-5;

    private readonly Measure measure = model.Plant.Measures[index];

    /// <summary>
    /// The first method changes no figure, and its advice must be worded as it was when it is replayed.
    /// </summary>
    private bool RulesApply => model.Layers.IsDependent;

    public static IEnumerable<CreditWarning> Of(RiskModel model) =>
        model.Plant.Measures.SelectMany(
            (_, index) => new MeasureWarnings(model, index).Messages(),
            (measure, message) => new CreditWarning("measures", measure.Id, message)
        );

    private IEnumerable<string> Messages() =>
        measure is { Kind: not (MeasureKind.Control or MeasureKind.Human), Options: [{ Subsystems.Count: 0 }] }
        && model.Layers.Links.MayRequire[index].Length == 0
            ? HighDemand()
            : Enumerable.Range(0, measure.Options.Count).SelectMany(OfOption).Concat(HighDemand());

    private IEnumerable<string> OfOption(int option)
    {
        var id = measure.ChoiceId(option);
        var layer = model.LayerOf(index, option);
        var claimed = Math.Min(layer.Pfd, measure.Options[option].Pfd ?? 1);
        if (
            measure is { Kind: MeasureKind.Control or MeasureKind.Human, Justified: null }
            && !Tolerance.Meets(Layer.BestOrdinaryLayer, claimed)
        )
        {
            yield return $"{id} is a {(measure.Kind == MeasureKind.Human ? "human" : "control")} layer claimed at "
                + $"{Figures.Beside(claimed, Layer.BestOrdinaryLayer)}; such a layer may not be claimed better than 0.1"
                + (RulesApply ? ", and is credited with that unless it is justified" : "");
        }

        if (layer.Groups.Length > 0 && Architecture(id, layer) is { } architecture)
        {
            yield return architecture;
        }

        foreach (
            var part in measure
                .Options[option]
                .Subsystems.Where(part => part is { Voting.FaultTolerance: > 0, Beta: 0 })
        )
        {
            yield return $"{id}, subsystem {part.Id}: a beta of 0 claims that its channels never fail from one cause; "
                + "IEC 61508-6 gives 0.5 % at best";
        }

        foreach (var message in RulesApply ? [] : UnlistedEquipment(option))
        {
            yield return message;
        }

        foreach (var group in layer.Groups)
        {
            if (group.IsByFormula && group.Exposure is > PfdFormulas.Range and var exposure)
            {
                yield return $"{id}, subsystem {group.Subsystem.Id}: the PFD formulas are out of their range, "
                    + "as failure rate x interval is "
                    + $"{Figures.Beside(exposure, PfdFormulas.Range)}, above 0.1; test it more often, "
                    + "or use a fuller model";
            }

            if (group.IsBound)
            {
                yield return $"{id}, subsystem {group.Subsystem.Id}: "
                    + $"{ScenarioShares.Explain(BoundReason.NoCommonCycle)}; "
                    + "for the exact figure, give it intervals that are multiples of each other";
            }
        }
    }

    private string? Architecture(string id, Layer layer)
    {
        var claim = RulesApply ? "has" : "is credited with";
        if (layer.Pfd < BestFunction)
        {
            return $"{id} {claim} a PFD of {Figures.Beside(layer.Pfd, BestFunction)}, which is better than SIL 4; "
                + "check the units of its failure rates and test intervals";
        }

        var band = PfdFormulas.SilBand(model.Plant.WithSharedEquipment(measure, layer.Pfd));
        var opening = $"{id} {claim} a PFD of {Figures.Number(layer.Pfd)}, which is SIL {band}, but ";
        if (!RulesApply)
        {
            var allowed = PfdFormulas.SilCap(layer.FaultTolerance ?? 0);
            return allowed < band
                ? opening
                    + $"its fault tolerance of {layer.FaultTolerance} allows only SIL {allowed}; "
                    + "add redundancy if a hazard needs that much"
                : null;
        }

        var sil = SilClaim.Of(model.Plant, layer);
        return sil.Claimed < sil.Band && CreditRules.Limit(model.Plant, layer) is { } limit
            ? opening
                + $"{limit}, so it is credited with {Figures.Number(layer.CreditedPfd)}; "
                + (sil.Limit == SilLimit.FaultTolerance ? "add redundancy" : "choose more capable devices")
                + " if a hazard needs that much"
            : null;
    }

    // The first method counts equipment's unavailability only for the measures that list it.
    private IEnumerable<string> UnlistedEquipment(int option) =>
        from needed in measure.Requires.Concat(measure.Options[option].Requires)
        let unlisted = model.Plant.Measures[needed.Measure].DependsOn.Except(measure.DependsOn).ToList()
        where unlisted.Count > 0
        select $"{measure.ChoiceId(option)} requires {needed.Measure}, which depends on {Figures.List(unlisted)}, "
            + $"yet is credited as independent of that; add it to the depends_on of {measure.Id}";

    private IEnumerable<string> HighDemand()
    {
        // One early demand is not a rate: a first year counts whole.
        var observed = model.Installed[index] is { } installed
            ? installed.Tally.Demands / Math.Max(1, installed.ServiceHours / Rate.HoursPerYear)
            : 0;
        var live = measure.DemandRate is null
            ? model.Layers.CausesOf[index].Sum(cause => model.CauseFrequencies[cause])
            : 0;
        var demands = Math.Max(Math.Max(observed, live), model.DesignDemandRate(index));
        if (!Tolerance.Meets(demands, 1))
        {
            yield return $"{measure.Id} has a demand rate of {Figures.Beside(demands, 1)}/y, above one a year, "
                + "where PFDavg no longer applies; "
                + "assess it in high-demand mode, or state its demand_rate if other layers act first";
        }
    }
}

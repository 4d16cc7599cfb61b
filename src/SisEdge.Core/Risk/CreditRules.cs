using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>Claims that LOPA practice or the formulas do not support. They are warned of; no figure is changed.</summary>
public static class CreditRules
{
    private const double BestOrdinaryLayer = 0.1;
    private const double BestFunction = 1e-5;
    private const int MostControlLayers = 2;

    /// <summary>What can be said of the design alone, without a date or any evidence.</summary>
    public static IReadOnlyList<CreditWarning> Check(Plant plant) =>
        Claims(new RiskModel(plant, Evidence.None(DateTimeOffset.UnixEpoch)));

    internal static List<CreditWarning> Check(RiskModel model)
    {
        var warnings = Claims(model);
        foreach (var installed in model.Installed)
        {
            if (installed is { TestDateIgnored: true, Measure: var measure })
            {
                warnings.Add(
                    new(
                        "measures",
                        measure.Id,
                        $"{measure.Id} has a last_tested of {Figures.Date(measure.LastTested!.Value)}, which is in the future and is ignored; mend the date or the clock"
                    )
                );
            }
        }

        return warnings;
    }

    private static List<CreditWarning> Claims(RiskModel model)
    {
        List<CreditWarning> warnings = [];
        var controls = false;
        for (var index = 0; index < model.Plant.Measures.Count; index++)
        {
            CheckMeasure(model, index, warnings);
            controls |= model.Plant.Measures[index].Kind == MeasureKind.Control;
        }

        if (controls)
        {
            CheckControlLayers(model.Plant, warnings);
        }

        return warnings;
    }

    private static void CheckMeasure(RiskModel model, int index, List<CreditWarning> warnings)
    {
        var (measure, installed) = (model.Plant.Measures[index], model.Installed[index]);
        void Warn(string message) => warnings.Add(new("measures", measure.Id, message));
        for (var o = 0; o < measure.Options.Count; o++)
        {
            var option = measure.Options[o];
            var inService = installed?.OptionIndex == o ? installed : null;
            if (
                measure.Kind is MeasureKind.Control or MeasureKind.Human
                && Math.Min(model.Pfds.New(option), inService is null ? 1 : model.Pfds.InService(inService)) is var pfd
                && !Tolerance.Meets(BestOrdinaryLayer, pfd)
            )
            {
                Warn(
                    $"{measure.ChoiceId(o)} is a {(measure.Kind == MeasureKind.Human ? "human" : "control")} layer claimed at {Figures.Beside(pfd, BestOrdinaryLayer)}; "
                        + "such a layer may not be claimed better than 0.1"
                );
            }

            if (option.Subsystems.Count > 0)
            {
                CheckArchitecture(model, measure, o, inService, warnings);
            }

            if (measure.Requires.Count + option.Requires.Count > 0)
            {
                CheckSupport(model.Plant, measure, o, warnings);
            }

            foreach (var part in option.Subsystems)
            {
                if (model.Pfds.Exposure(part, inService) is > PfdFormulas.Range and var exposure)
                {
                    Warn(
                        $"{measure.ChoiceId(o)}, subsystem {part.Id}: the PFD formulas are out of their range, as failure rate x interval is "
                            + $"{Figures.Beside(exposure, PfdFormulas.Range)}, above 0.1; test it more often, or use a fuller model"
                    );
                }
            }
        }

        // One early demand is not a rate: a first year counts whole.
        var observed = installed is null
            ? 0
            : installed.Tally.Demands / Math.Max(1, installed.ServiceHours / Rate.HoursPerYear);
        var demands = Math.Max(observed, model.DesignDemandRate(index));
        if (measure.DemandRate is null)
        {
            var live = 0.0;
            foreach (var cause in model.Layers.CausesOf[index])
            {
                live += model.CauseFrequencies[cause];
            }

            demands = Math.Max(demands, live);
        }

        if (!Tolerance.Meets(demands, 1))
        {
            Warn(
                $"{measure.Id} has a demand rate of {Figures.Beside(demands, 1)}/y, above one a year, where PFDavg no longer applies; "
                    + "assess it in high-demand mode, or state its demand_rate if other layers act first"
            );
        }
    }

    private static void CheckArchitecture(
        RiskModel model,
        Measure measure,
        int index,
        InstalledMeasure? inService,
        List<CreditWarning> warnings
    )
    {
        var (option, id) = (measure.Options[index], measure.ChoiceId(index));
        void Warn(string message) => warnings.Add(new("measures", measure.Id, message));
        var pfd = inService is null ? model.Pfds.New(option) : model.Pfds.InService(inService);
        var sil = SilClaim.Of(model.Plant, measure, option, pfd);
        if (pfd < BestFunction)
        {
            Warn(
                $"{id} is credited with a PFD of {Figures.Beside(pfd, BestFunction)}, which is better than SIL 4; check the units of its failure rates and test intervals"
            );
        }
        else if (sil.Claimed < sil.Band)
        {
            Warn(
                $"{id} is credited with a PFD of {Figures.Number(pfd)}, which is SIL {sil.Band}, but its fault tolerance of {sil.FaultTolerance} allows only SIL {sil.Claimed}; "
                    + "add redundancy if a hazard needs that much"
            );
        }

        foreach (var part in option.Subsystems.Where(part => part is { Voting.FaultTolerance: > 0, Beta: 0 }))
        {
            Warn(
                $"{id}, subsystem {part.Id}: a beta of 0 claims that its channels never fail from one cause; IEC 61508-6 gives 0.5 % at best"
            );
        }
    }

    // While it lasts, an outage of the equipment takes out both measures. Its probability counts only where it is listed.
    private static void CheckSupport(Plant plant, Measure measure, int index, List<CreditWarning> warnings)
    {
        foreach (var needed in measure.Requires.Concat(measure.Options[index].Requires))
        {
            if (plant.Measures[needed.Measure].DependsOn.Except(measure.DependsOn).ToList() is [_, ..] unlisted)
            {
                warnings.Add(
                    new(
                        "measures",
                        measure.Id,
                        $"{measure.ChoiceId(index)} requires {needed.Measure}, which depends on {Figures.List(unlisted)}, "
                            + $"yet is credited as independent of that; add it to the depends_on of {measure.Id}"
                    )
                );
            }
        }
    }

    private static void CheckControlLayers(Plant plant, List<CreditWarning> warnings)
    {
        foreach (var hazard in plant.Hazards)
        {
            foreach (var scenario in hazard.Scenarios)
            {
                string[] layers = [.. scenario.Measures.Where(id => plant.Measures[id].Kind == MeasureKind.Control)];
                if (layers.Length > MostControlLayers)
                {
                    warnings.Add(
                        new(
                            "hazards",
                            hazard.Id,
                            $"{hazard.Id}, scenario {scenario.Cause}: {Figures.List(layers)} are {layers.Length} control layers; "
                                + "no more than two may be credited in one scenario"
                        )
                    );
                }
            }
        }
    }
}

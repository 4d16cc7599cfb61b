using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Risk;

public static class Assessor
{
    /// <summary>The risk of the plant as installed. The same plant and evidence always give the same figures.</summary>
    public static Assessment Assess(Plant plant, Evidence evidence)
    {
        var model = new RiskModel(plant, evidence);
        var worst = model.CreditWithout(evidence.Unknown);
        var designed = MeasurePfds.AsDesigned(plant);
        var unknown = evidence.Unknown.ToHashSet();
        var outages = new Outages(model);
        var assessment = new Assessment
        {
            Plant = plant.Id,
            Model = plant.Hash,
            Hazards =
            [
                .. plant.Hazards.Select(
                    (hazard, index) =>
                        new HazardAssessment
                        {
                            Id = hazard.Id,
                            Target = model.Target(index),
                            Current = model.Frequency(index),
                            WorstCase = model.Frequency(index, worst),
                            Scenarios = model.Shares(index),
                            Without = outages.Without(index),
                        }
                ),
            ],
            Measures =
            [
                .. plant.Measures.Select(
                    (measure, index) => Measure(model, index, designed, outages, unknown.Contains(measure.Id))
                ),
            ],
            Causes = model.Causes,
            Equipment = [.. plant.Equipment.Select(equipment => Ageing.Use(equipment, evidence))],
            DeviceTypes = model.DeviceTypes,
            Warnings = CreditRules.Check(model),
        };
        return Judge.AddTo(assessment, model);
    }

    private static MeasureAssessment Measure(
        RiskModel model,
        int index,
        MeasurePfds designed,
        Outages outages,
        bool unknown
    )
    {
        var (measure, installed) = (model.Plant.Measures[index], model.Installed[index]);
        var option = installed?.Option ?? measure.Options[0];
        double PfdOf(MeasureOption o) =>
            installed is not null && ReferenceEquals(o, option) ? model.Pfds.InService(installed) : model.Pfds.New(o);
        var pfd = PfdOf(option);
        var (band, sil, tolerance) = SilClaim.Of(model.Plant, measure, option, pfd);
        return new()
        {
            Id = measure.Id,
            Option = option.Id,
            Kind = measure.Kind,
            State = model.States[index],
            StateUnknown = installed is not null && unknown,
            Pfd = pfd,
            DesignPfd = designed.New(option),
            Contradicted = installed?.Contradicted ?? false,
            Sil = sil,
            SilByPfd = band,
            FaultTolerance = tolerance,
            Subsystems =
                option.Subsystems.Count == 0
                    ? []
                    :
                    [
                        .. option.Subsystems.Select(part => new SubsystemPfd(
                            part.Id,
                            part.Type,
                            part.Voting.ToString(),
                            model.Pfds.Part(part, installed),
                            part.TestInterval.TotalHours
                        )),
                    ],
            Options = option.Id is null
                ? null
                :
                [
                    .. measure.Options.Select(o => new OptionPfd(
                        o.Id!,
                        PfdOf(o),
                        SilClaim.Of(model.Plant, measure, o, PfdOf(o)).Claimed
                    )),
                ],
            FollowUp = installed is null
                ? null
                : FollowUps.Of(
                    installed,
                    model.Evidence,
                    model.DesignDemandRate(index),
                    outages.AddedByBypasses(index)
                ),
        };
    }
}

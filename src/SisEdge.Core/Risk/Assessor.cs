using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Risk;

public static class Assessor
{
    /// <summary>The risk of the plant as installed. The same plant and evidence always give the same figures.</summary>
    public static Assessment Assess(Plant plant, Evidence evidence) => Assess(new RiskModel(plant, evidence));

    /// <summary>
    /// With all that <see cref="Outlook.AddTo(Assessment, Plant, Evidence, int, CancellationToken)"/> adds.
    /// </summary>
    public static Assessment AssessWithOutlook(Plant plant, Evidence evidence, int seed)
    {
        var model = new RiskModel(plant, evidence);
        return Outlook.AddTo(Assess(model), model, seed, CancellationToken.None);
    }

    private static Assessment Assess(RiskModel model)
    {
        var plant = model.Plant;
        var evidence = model.Evidence;
        var worst = model.Without(evidence.Unknown);
        var outages = new Outages(model);
        var assessor = new MeasureAssessor(model, outages);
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
            Measures = [.. plant.Measures.Select((_, index) => assessor.Measure(index))],
            Instruments = [.. plant.Instruments.Select((_, index) => assessor.Instrument(index))],
            Causes = model.Causes,
            Equipment = [.. plant.Equipment.Select(equipment => Ageing.Use(equipment, evidence))],
            DeviceTypes = model.DeviceTypes,
            Warnings = CreditRules.Check(model),
        };
        return Judge.AddTo(assessment, model);
    }
}

using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>
/// When a hazard goes over target if no test is done and quiet hours earn nothing. Its frequency then only rises.
/// </summary>
internal sealed class Forecaster(RiskModel model)
{
    private const double HorizonHours = Outlook.ForecastYears * Rate.HoursPerYear;
    private const double AccuracyHours = 0.01;

    private readonly Design later = model.Present.Clone();
    private readonly double[] causes = [.. model.CauseFrequencies];

    /// <summary>Null if it meets its target to the end of the forecast.</summary>
    public Crossing? Of(int hazard)
    {
        var target = model.Target(hazard);
        if (!Tolerance.Meets(model.Frequency(hazard), target))
        {
            return new(model.Evidence.DateIn(0), 0, "over target now");
        }

        var scenarios = model.Layers.Scenarios[hazard];
        int[] wearing =
        [
            .. scenarios
                .Select(scenario => scenario.Cause)
                .Distinct()
                .Where(c => model.Plant.Causes[c].WearOut is not null),
        ];
        int[] tested =
        [
            .. scenarios
                .SelectMany(scenario => scenario.Measures)
                .Distinct()
                .Where(m => model.States[m] == MeasureState.Working && model.Present.LayerOf(m).IsTested),
        ];
        double FrequencyAt(double ahead)
        {
            later.SetAhead(ahead);
            Array.ForEach(wearing, c =>
                causes[c] = Rates.Of(model.Plant.Causes[c], model.Plant, model.Evidence, ahead).Frequency
            );
            return scenarios.Sum(Frequency);
        }

        if (
            wearing.Length + tested.Length == 0
            || Threshold.Find(ahead => FrequencyAt(ahead) / target, 0, HorizonHours, AccuracyHours) is not { } crossing
        )
        {
            return null;
        }

        // The one to blame is the one whose standing still would help most.
        FrequencyAt(crossing.Over);
        var byCause = scenarios.ToLookup(scenario => scenario.Cause, Frequency);
        var byMeasure = scenarios
            .Select(scenario => (scenario.Measures, Frequency: Frequency(scenario)))
            .SelectMany(scenario => scenario.Measures, (scenario, measure) => (Measure: measure, scenario.Frequency))
            .ToLookup(use => use.Measure, use => use.Frequency);
        var suspects = wearing
            .Select(c =>
                (
                    Why: $"wear-out of {model.Plant.Causes[c].Label}",
                    Added: byCause[c].Sum() * (1 - (model.CauseFrequencies[c] / causes[c]))
                )
            )
            .Concat(
                tested.Select(m =>
                    (
                        Why: $"{model.Plant.Measures[m].Label} left untested",
                        Added: byMeasure[m].Sum() * (1 - (model.Present.LayerOf(m).Pfd / later.LayerOf(m).Pfd))
                    )
                )
            );
        return new(model.Evidence.DateIn(crossing.Over), crossing.Over, suspects.MaxBy(suspect => suspect.Added).Why);
    }

    private double Frequency(ScenarioLayers scenario) =>
        model.ScenarioFrequency(scenario, later, causes[scenario.Cause]);
}

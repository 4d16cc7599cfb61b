using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>The warnings about layers that stand together in a scenario.</summary>
internal static class ScenarioWarnings
{
    public static IEnumerable<CreditWarning> Of(RiskModel model) =>
        model
            .Layers.Scenarios.SelectMany(scenarios => scenarios)
            .SelectMany(
                scenario =>
                    model.Layers.IsDependent ? Messages(model, scenario) : TooManyControlLayers(model.Plant, scenario),
                (scenario, message) => About(model.Plant, scenario, message)
            );

    public static CreditWarning About(Plant plant, ScenarioLayers scenario, string message)
    {
        var hazard = plant.Hazards[scenario.Hazard].Id;
        return new("hazards", hazard, $"{hazard}, scenario {plant.Causes[scenario.Cause].Id}: {message}");
    }

    private static IEnumerable<string> Messages(RiskModel model, ScenarioLayers scenario)
    {
        foreach (var rivals in scenario.Rivals)
        {
            var layers = Array.ConvertAll(rivals.Measures, measure => model.Plant.Measures[measure].Id);
            yield return rivals.Responder is null
                ? ControlLayers(layers) + ", so only the best two count"
                : $"{Figures.List(layers)} are human layers with one responder, so only the best one counts; "
                    + "if different people act, give each its responder";
        }

        if (!scenario.IsPlain && CountedLayers.Of(model, scenario, model.Present).Failure.Bound is { } bound)
        {
            yield return ScenarioShares.Explain(bound);
        }
    }

    // The first method counts them all, and only warns.
    private static IEnumerable<string> TooManyControlLayers(Plant plant, ScenarioLayers scenario)
    {
        var listed = plant.Hazards[scenario.Hazard].Scenarios[scenario.Index].Measures;
        string[] layers = [.. listed.Where(id => plant.Measures[id].Kind == MeasureKind.Control)];
        return layers.Length > ScenarioLayers.MostControlLayers ? [ControlLayers(layers)] : [];
    }

    private static string ControlLayers(string[] layers) =>
        $"{Figures.List(layers)} are {layers.Length} control layers; no more than two may be credited in one scenario";
}

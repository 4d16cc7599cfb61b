using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Charts;

/// <summary>The left half of a bow tie: each cause, the layers in its way, and what gets through to the hazard.</summary>
internal static class LayerDiagram
{
    /// <summary>Of the layers that are neither installed nor advised. The others are always drawn.</summary>
    private const int MostOnOffer = 6;

    public static Html Draw(PlantView view, HazardAssessment hazard, IEnumerable<ScenarioShare> scenarios) =>
        $"""
            <div class='diagram'><div class='paths'>{Html.Each(scenarios, share => Path(view, hazard, share))}</div>
            <div class='outcome {(hazard.Met ? "" : "over")}'><b>{hazard.Id}</b><span>{PlantView.Frequency(
                hazard
            )}/y</span><small>target {Figures.PerYear(hazard.Target)}</small></div></div>
            """;

    private static Html Path(PlantView view, HazardAssessment hazard, ScenarioShare share)
    {
        var scenario = view.Plant.Hazards[hazard.Id].Scenarios[share.Index];
        var hidden = scenario
            .Measures.Where(id => view.Measure(id).State == MeasureState.NotInstalled && view.Purchase(id) is null)
            .Skip(MostOnOffer)
            .ToHashSet();
        return $"""
            <div class='path'><div class='cause'><b>{share.Cause}</b><span>{view.Plant.Causes[
                share.Cause
            ].Name}</span>
            <small>{Figures.PerYear(view.Cause(share.Cause).Frequency)}{Html.Each(scenario.Modifiers, m =>
                $" × {m.Name} {Figures.Number(m.Probability)}"
            )}</small></div>
            <div class='layers'>{Html.Each(scenario.Measures.Where(id => !hidden.Contains(id)), id =>
                Layer(view, view.Measure(id), share)
            )}
            {Html.If(
                hidden.Count > 0,
                $"<div class='layer offer'><small>{hidden.Count} more on offer</small></div>"
            )}</div>
            <div class='through'><b>{Figures.PerYear(share.Frequency)}</b><small>{Figures.Percent(
                share.Share
            )}</small></div></div>
            """;
    }

    private static Html Layer(PlantView view, MeasureAssessment measure, ScenarioShare share)
    {
        var credited = share.Credited.Contains(measure.Id);
        var style = measure switch
        {
            { State: MeasureState.NotInstalled } => view.Purchase(measure.Id) is null ? "offer" : "wanted",
            { State: MeasureState.Working } => credited ? "holds" : "offer",
            _ => "out",
        };
        return $"""
            <div class='layer {style}' data-measure='{measure.Id}'><b>{measure.Id}</b><span class='name'>{view.Plant.Measures[
                measure.Id
            ].Name}</span>
            <small>{(
                credited || measure.State == MeasureState.NotInstalled
                    ? $"PFD {Figures.Number(view.Pfd(measure))}"
                    : "no credit here"
            )}</small>{Badges.Layer(view, measure)}</div>
            """;
    }
}

using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Charts;

/// <summary>
/// The left half of a bow tie: each cause, the layers in its way, and what gets through to the hazard.
/// </summary>
internal static class LayerDiagram
{
    /// <summary>Of the layers that are neither installed nor advised. The others are always drawn.</summary>
    private const int MostOnOffer = 6;

    public static Html Draw(PlantView view, HazardAssessment hazard, IEnumerable<ScenarioShare> scenarios) =>
        $"""
            <div class='diagram'><div class='paths'>{Html.Each(scenarios, share => Path(view, hazard, share))}</div>
            <div class='outcome {Safety.Word(view.VerdictOf(hazard))}'><b>{view.Id(view.Plant.Hazards[hazard.Id])}</b>
            <span>{PlantView.Frequency(hazard)}/y</span><small>target {Figures.PerYear(
                hazard.Target
            )}</small></div></div>
            """;

    private static Html Path(PlantView view, HazardAssessment hazard, ScenarioShare share)
    {
        var scenario = view.Plant.Hazards[hazard.Id].Scenarios[share.Index];
        var cause = view.Plant.Causes[share.Cause];
        var hidden = scenario
            .Measures.Where(id => view.Measure(id).State == MeasureState.NotInstalled && view.Purchase(id) is null)
            .Skip(MostOnOffer)
            .ToHashSet();
        var modifiers = Html.Each(scenario.Modifiers, one => $" × {one.Name} {Figures.Number(one.Probability)}");
        var factor = Figures.Number(share.Dependence);
        var dependence = Html.If(factor != "1", $"<small>with dependence × {factor}</small>");
        var underWay = Html.If(view.Assessment.Active.Contains(cause.Id), Badges.Of(Tone.Bad, "under way"));
        var layers = Html.Each(scenario.Measures.Except(hidden), id => Layer(view, view.Measure(id), share));
        var more = Html.If(
            hidden.Count > 0,
            $"<div class='layer offer'><small>{hidden.Count} more on offer</small></div>"
        );
        return $"""
            <div class='path'><div class='cause'><b>{view.Id(cause)}</b><span>{cause.Name}</span>
            <small>{Figures.PerYear(view.Cause(cause.Id).Frequency)}{modifiers}</small>{underWay}</div>
            <div class='layers'>{layers}{more}</div><div class='through'><b>{Figures.PerYear(share.Frequency)}</b>
            <small>{Figures.Percent(share.Share)}</small>{dependence}</div></div>
            """;
    }

    private static Html Layer(PlantView view, MeasureAssessment measure, ScenarioShare share)
    {
        var model = view.Plant.Measures[measure.Id];
        var credited = share.Credited.Contains(measure.Id);
        var style = measure switch
        {
            { State: MeasureState.NotInstalled } => view.Purchase(measure.Id) is null ? "offer" : "wanted",
            { State: MeasureState.Working } => credited ? "holds" : "offer",
            _ => "out",
        };
        var credit =
            credited || measure.State == MeasureState.NotInstalled
                ? $"PFD {Figures.Number(view.Pfd(measure))}"
                : "no credit here";
        return $"""
            <div class='layer {style}' data-measure='{measure.Id}'><b>{view.Id(model)}</b>
            <span class='name'>{model.Name}</span><small>{credit}</small>{Badges.Layer(view, measure)}</div>
            """;
    }
}

using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The worksheet: for each scenario, figures that an auditor can multiply out by hand.</summary>
internal static class LopaChapter
{
    private const int MostDrawnScenarios = 6;

    public static Html Write(PlantView view)
    {
        var hazards = Html.Each(view.WorstFirst.Index(), ranked =>
            Hazard(view, ranked.Item, mayDraw: ranked.Index < ReportDocument.MostPictures)
        );
        return $"""
            <p class='intro'>A scenario's plain product is its cause's frequency, times its modifiers, times the PFD of
            each layer that gets credit. Its frequency is that product times its dependence factor, which is 1 unless
            the layers share something.</p>{hazards}
            """;
    }

    private static Html Hazard(PlantView view, HazardAssessment hazard, bool mayDraw)
    {
        var model = view.Plant.Hazards[hazard.Id];
        var table = view.Layout(HazardTables.Scenarios(view, [hazard], named: false)).Draw();
        var gap = hazard.Met ? "" : $": a further risk reduction of {PlantView.Ratio(hazard)} is needed";
        var reasons = HazardTables
            .Dependence(view, [hazard], named: false)
            .Rows.GroupBy(row => row.Share.DependenceReason, row => row.Share.Cause)
            .Select(same => $"{Figures.List([.. same.Distinct()])}: {same.Key}");

        // Only a hazard that is over target is drawn, to show where the gap is.
        var diagram =
            mayDraw && !hazard.Met && model.Scenarios.Count <= MostDrawnScenarios
                ? Html.Of(
                    $"<div class='together'><h4>The layers of {hazard.Id}</h4>{LayerDiagram.Draw(view, hazard, hazard.Scenarios)}</div>"
                )
                : null;
        return $"""
            <div id='hazard-{hazard.Id}' class='{(model.Scenarios.Count <= MostDrawnScenarios ? "together" : "")}'>
            <div class='hazard-head'><h3>{hazard.Id} {model.Name}</h3>{Badges.Hazard(view, hazard)}</div>{table}
            <p>In all <b>{PlantView.Frequency(hazard)}/y</b>, against a target of {Figures.PerYear(
                hazard.Target
            )}{gap}.</p>{view.Bullets(reasons)}
            </div>{diagram}
            """;
    }
}

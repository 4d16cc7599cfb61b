using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The worksheet: for each scenario, figures that an auditor can multiply out by hand.</summary>
internal static class LopaChapter
{
    /// <summary>A hazard with more may be parted by the end of a page.</summary>
    private const int MostScenariosTogether = 6;

    public static Html Write(PlantView view) =>
        $"""
            <p class='intro'>A scenario's plain product is its cause's frequency, times its modifiers, times the PFD of
            each layer that gets credit. Its frequency is that product times its dependence factor, which is 1 unless
            the layers share something.</p>{Html.Each(view.WorstFirst, hazard => Hazard(view, hazard))}
            """;

    private static Html Hazard(PlantView view, HazardAssessment hazard)
    {
        var model = view.Plant.Hazards[hazard.Id];
        var style = model.Scenarios.Count <= MostScenariosTogether ? "together" : "";
        var table = view.Layout(HazardTables.Scenarios(view, [hazard], named: false)).Draw();
        var gap = hazard.Met ? "" : $": a further risk reduction of {PlantView.Ratio(hazard)} is needed";
        var target = Figures.PerYear(hazard.Target);
        var reasons = HazardTables
            .Dependence(view, [hazard], named: false)
            .Rows.GroupBy(row => row.Share.DependenceReason, row => row.Share.Cause)
            .Select(same => $"{Figures.List([.. same.Distinct()])}: {same.Key}");
        return $"""
            <div id='hazard-{hazard.Id}' class='{style}'>
            <div class='hazard-head'><h3>{hazard.Id} {model.Name}</h3>{Badges.Hazard(view, hazard)}</div>{table}
            <p>In all <b>{PlantView.Frequency(hazard)}/y</b>, against a target of {target}{gap}.</p></div>
            {view.Bullets(reasons)}
            """;
    }
}

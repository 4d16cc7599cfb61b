using SisEdge.Core.Advising;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The first screen: what needs doing on the left, and where each hazard stands on the right.</summary>
internal static class OverviewPage
{
    private const int Hazards = 7;
    private const int HazardsBesideAreas = 3;
    private const int Areas = 30;
    private const int Reasons = 4;
    private const int Events = 5;

    public static async Task<Html> WriteAsync(PageRequest request, DemoControls? demo)
    {
        var first = request.Study is { } study ? StudyPanel.Write(request, study) : OperatorPanel.Actions(request);
        var deadlines = request.Study is null ? OperatorPanel.Deadlines(request) : null;
        var simulated = demo is null ? null : DemoPanel.Write(request, demo);
        var latest = request.Study is null ? await LatestAsync(request) : null;
        return $"""
            <div class='columns'><div>{first}{PlanPage.Brief(request)}{Why(request.View)}</div>
            <div>{deadlines}{HazardList(request)}{simulated}</div></div>{latest}
            """;
    }

    private static Html HazardList(PageRequest request)
    {
        var view = request.View;
        var byArea =
            request.Area is null && request.Query.Text("q") is null && view.Plant.Hazards.Count > Hazards
                ? AreaList(request)
                : null;
        var wanted = view.WorstFirst.Where(hazard => request.Finds(view.Plant.Hazards[hazard.Id]));
        var (hazards, links) = request.Page(wanted, byArea is null ? Hazards : HazardsBesideAreas);
        var bars = hazards.Count == 0 ? Html.Quiet("No hazard matches.") : HazardBars.Draw(view, hazards);
        var search = request.Search("a hazard", view.Plant.Hazards.Count);
        return $"""
            <div>{byArea}</div><section id='hazards'>
            <div class='title'><h2>Hazards, events a year, worst first</h2>{search}</div>{bars}{links}</section>
            """;
    }

    /// <summary>One tile for each area, the worst first. Null if the plant has no areas.</summary>
    private static Html? AreaList(PageRequest request)
    {
        var view = request.View;
        var (areas, links) = request.Page(HazardTables.Areas(view).Rows, Areas, "areas");
        Html Tile(IGrouping<string, Core.Risk.HazardAssessment> area)
        {
            var verdict = view.VerdictOf(area.First());
            var mark = Marks.Of(verdict);
            var alike = area.Count(hazard => view.VerdictOf(hazard) == verdict);
            var badge = Badges.Of(mark.Tone, $"{alike} of {area.Count()} {mark.Text}");
            return $"<a href='{request.With(("area", area.Key), ("page", null))}'><b>{area.Key}</b>{badge}</a>";
        }

        return areas.Count == 0
            ? null
            : Html.Of(
                $"<section id='areas'><h2>Areas, worst first</h2><div class='tiles'>{Html.Each(areas, Tile)}</div>{links}</section>"
            );
    }

    private static Html Why(PlantView view)
    {
        var reasons = AdviceWording.Reasons(view.Advice);
        var count = Figures.Count(reasons.Count - Reasons, "more reason");
        var more = Html.If(reasons.Count > Reasons, $"<p><a href='/plan#reasons'>{count}</a></p>");
        return Html.If(
            reasons.Count > 0,
            $"<section id='reasons'><h2>Why</h2>{view.Bullets(reasons.Take(Reasons))}{more}</section>"
        );
    }

    private static async Task<Html> LatestAsync(PageRequest request)
    {
        var latest = await PageRequest.PastAsync(request.Studies.LatestAsync(request.State, Events), past =>
            request.View.Layout(past.NewestFirst()).Or("There are no events.")
        );
        return $"""
            <section id='latest'><div class='title'><h2>Latest events</h2><a href='/history'>All events</a></div>
            {latest}</section>
            """;
    }
}

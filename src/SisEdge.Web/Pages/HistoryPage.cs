using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Risk over time, and the events behind it.</summary>
internal static class HistoryPage
{
    private const int Charts = 4;
    private const int Events = 25;

    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var span =
            request.Query.Text("last") is not { } text ? (TimeSpan?)null
            : Quantity.TryParseDuration(text, out var duration, out var problem) ? duration
            : throw new BadInputException($"last: {problem}.");
        var periods = request.Choices(
            "last",
            ("10min", "10 min"),
            ("1h", "Hour"),
            ("1d", "Day"),
            ("30d", "30 days"),
            ("1y", "Year"),
            (null, "All")
        );
        var search = request.Search("an event or order", int.MaxValue, byArea: false);
        var stored = request.Studies.PastAsync(request.State, span, request.Query.Text("q"));
        return $"<div class='tools'>{periods}{search}</div>{await PageRequest.PastAsync(stored, past => Write(request, past))}";
    }

    private static Html Write(PageRequest request, PeriodHistory stored)
    {
        var view = request.View;
        var named = view.WorstFirst.Where(hazard => request.Finds(view.Plant.Hazards[hazard.Id])).ToList();
        var (hazards, links) = request.Page(named.Count > 0 ? named : view.WorstFirst, Charts);
        var past = stored.EndingOn(request.State.Time, request.State.Evidence, hazards);
        var charts = Html.Each(hazards.Select(hazard => view.Plant.Hazards[hazard.Id]), hazard =>
            $"<div><h3>{view.Name(hazard)}</h3>{RiskChart.Draw(view, hazard, past)}</div>"
        );
        var sought = request.Query.Text("q") ?? "";
        var found = past with { Events = [.. past.Events.Where(happened => PeriodHistory.Mentions(happened, sought))] };
        var events = new TableBrowser(request, found.NewestFirst(), "events") { Rows = Events, IsFiltered = true };
        var limit = Html.Quiet(
            $"Only the newest {StudyRunner.MostEvents} events of the period are listed. A search finds older ones too."
        );
        return $"""
            <section><h2>Risk over time</h2><div class='cards wide'>{charts}</div>{links}</section>
            <section id='events'><h2>Events, newest first</h2>{events.Or(
                sought.Length > 0 ? "No event matches." : "There are no events."
            )}
            {Html.If(past.Events.Count >= StudyRunner.MostEvents && request.Query.Text("q") is null, limit)}</section>
            """;
    }
}

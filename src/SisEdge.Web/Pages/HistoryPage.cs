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
        return $"""
            <div class='tools'>{periods}{request.Search("a hazard or an event", int.MaxValue)}</div>
            {await PageRequest.PastAsync(request.Studies.PastAsync(request.State, span), past => Write(request, past))}
            """;
    }

    private static Html Write(PageRequest request, PeriodHistory stored)
    {
        var (view, plant) = (request.View, request.State.Plant);
        var named = view.WorstFirst.Where(hazard => request.Finds(hazard.Id, plant.Hazards[hazard.Id].Name)).ToList();
        var (hazards, hazardLinks) = request.Page(named.Count > 0 ? named : view.WorstFirst, Charts);
        var (events, eventLinks) = request.Page(
            stored.Events.Where(e => request.Finds(e.Message, e.Subject, e.Type, e.By, e.Note)).Reverse(),
            Events,
            "events"
        );
        var past = stored.EndingOn(request.State.Time, request.State.Evidence, hazards);
        return $"""
            <section><h2>Risk over time</h2><div class='cards wide'>
            {Html.Each(hazards, hazard =>
                $"<div><h3>{view.HazardName(hazard.Id)}</h3>{RiskChart.Draw(plant, plant.Hazards[hazard.Id], past)}</div>"
            )}</div>{hazardLinks}</section>
            <section id='events'><h2>Events, newest first</h2>{past.EventTable(events)}{eventLinks}
            {Html.If(
                past.Events.Count >= StudyRunner.MostEvents,
                $"<p class='quiet'>Only the newest {StudyRunner.MostEvents} events of the period are shown and searched. sisedge history lists them all.</p>"
            )}</section>
            """;
    }
}

using SisEdge.Core.Risk;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The first screen: where each hazard stands, what to do now, and why.</summary>
internal static class OverviewPage
{
    private const int Hazards = 7;
    private const int Steps = 8;
    private const int Reasons = 5;
    private const int Events = 5;

    public static async Task<Html> WriteAsync(PageRequest request, DemoControls? demo)
    {
        var view = request.View;
        var (hazards, links) = request.Page(
            view.WorstFirst.Where(h => request.Finds(h.Id, view.Plant.Hazards[h.Id].Name)),
            Hazards
        );
        var latest = await PageRequest.PastAsync(request.Studies.LatestAsync(request.State, Events), past =>
            past.EventTable(past.Events.Reverse())
        );
        return $"""
            <div class='columns'><div>
            <section id='hazards'><div class='title'><h2>Hazards, events a year, worst first</h2>{request.Search(
                "a hazard",
                view.Plant.Hazards.Count
            )}</div>
            {HazardBars.Draw(view, hazards)}{Html.If(
                hazards.Count == 0,
                $"<p class='quiet'>No hazard matches.</p>"
            )}{links}</section>
            {(demo is null ? null : DemoPanel.Write(request, demo))}</div>
            <div>{Doubts(request)}{Advice(view)}{Why(view.Advice.Reasons)}</div></div>
            <section id='latest'><div class='title'><h2>Latest events</h2><a href='/history'>All events</a></div>{latest}</section>
            """;
    }

    // The advice rests on the last known state and may ask for nothing, while there is much to do.
    private static Html Doubts(PageRequest request)
    {
        string[] unknown =
        [
            .. request.View.Installed.Where(measure => measure.StateUnknown).Select(measure => measure.Id),
        ];
        string[] missing =
        [
            .. request.State.Signals.Where(signal => signal.Quality != Quality.Good).Select(signal => signal.Id),
        ];
        return Html.If(
            missing.Length > 0,
            $"""
            <section id='doubts'><h2>Do first</h2>
            {Html.If(
                unknown.Length > 0,
                $"<p class='lead'>Check in the field whether {Figures.List(unknown, 6)} {(unknown.Length == 1 ? "is" : "are")} in service.</p>"
            )}
            <p>Get the readings back: <a href='/signals'>{Figures.Count(
                missing.Length,
                "signal"
            )}, and what is wrong</a>.</p></section>
            """
        );
    }

    private static Html Advice(PlantView view)
    {
        var (advice, currency, steps) = (view.Advice, view.Plant.Currency, AdviceView.Steps(view));
        string[] due =
        [
            .. ServiceTables
                .SoonestFirst(view.Installed)
                .Where(m => m.FollowUp!.Test!.Status != TestStatus.Ok)
                .Select(m => m.Id),
        ];
        var calm = steps.Count == 0 && view.Assessment.Hazards.All(hazard => hazard.Met);
        return $"""
            <section id='advice' class='{(
                calm ? "" : "act"
            )}'><h2>What to do now</h2><p id='summary'>{advice.Summary}</p>
            <div>{Html.If(steps.Count > 0, AdviceView.StepTable(steps.Take(Steps), currency))}
            {Html.If(steps.Count > Steps, $"<p><a href='/costs'>All {steps.Count} steps</a></p>")}
            {Html.If(
                due.Length > 0,
                $"<p>{Badges.Warning("Proof tests due")}<a href='/tests'>{Figures.List(due, 6)}</a></p>"
            )}
            {Html.If(!calm, AdviceView.Proof(advice, currency))}</div></section>
            """;
    }

    private static Html Why(IReadOnlyList<string> reasons) =>
        Html.If(
            reasons.Count > 0,
            $"""
            <section id='reasons'><h2>Why</h2>{AdviceView.Bullets(reasons.Take(Reasons))}
            {Html.If(
                reasons.Count > Reasons,
                $"<details><summary>{Figures.Count(reasons.Count - Reasons, "more reason")}</summary>{AdviceView.Bullets(reasons.Skip(Reasons))}</details>"
            )}</section>
            """
        );
}

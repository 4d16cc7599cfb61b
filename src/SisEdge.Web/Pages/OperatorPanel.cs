using SisEdge.Core.Advising;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>What the operator needs first: causes under way, the steps for now, bypasses and tests due.</summary>
internal static class OperatorPanel
{
    private const int Rows = 5;

    /// <summary>What is happening, and what to do about it.</summary>
    public static Html Actions(PageRequest request)
    {
        var now = NowOf(request);
        return InPlaces(
            now is null ? null : CausesUnderWay(request, now),
            Doubts(request),
            Steps(request, now),
            Cautions(request)
        );
    }

    /// <summary>What has a time limit.</summary>
    public static Html Deadlines(PageRequest request) =>
        InPlaces(NowOf(request) is { } now ? Bypasses(request, now) : null, TestsDue(request));

    // The assessment is made anew each second, so its countdowns run. The advice changes only with the plant.
    private static NowAdvice? NowOf(PageRequest request) => request.State.Assessment.Now ?? request.State.Advice.Now;

    // Each keeps its place while it is empty, so that an update disturbs none of the others.
    private static Html InPlaces(params Html?[] parts) => Html.Each(parts, part => $"<div>{part}</div>");

    private static Html CausesUnderWay(PageRequest request, NowAdvice now)
    {
        var view = request.View;
        Html Layers(IEnumerable<string> ids, Tone tone, string state) =>
            Html.Each(ids, id => $"<li>{Badges.Of(tone, state)}{view.Name(id)}</li>");
        Html Way(ActiveCause cause) =>
            $"""
                <div class='way'><p>It can lead to {view.Name(view.Plant.Hazards[cause.Hazard])}.
                {Html.If(cause.Standing.Count == 0, Badges.Of(Tone.Bad, "No layer is known to stand in its way"))}</p>
                <ul class='plain'>{Layers(cause.Standing, Tone.Normal, "stands")}{Layers(cause.Out, Tone.Bad, "out")}
                {Layers(cause.Unknown, Tone.Unsure, "unknown")}</ul></div>
                """;
        var (causes, links) = request.Page(now.Causes.GroupBy(cause => cause.Id), Rows, "causes");
        var list = Html.Each(causes, cause =>
            $"<p class='lead'>{view.Name(view.Plant.Causes[cause.Key])}</p>{Html.Each(cause.Take(Rows), Way)}"
        );
        return Html.If(
            causes.Count > 0,
            $"<section id='active' class='alarm'><h2>Under way</h2>{list}{links}</section>"
        );
    }

    // The advice rests on the last known state and may ask for nothing, while there is much to do.
    private static Html Doubts(PageRequest request)
    {
        var unknown = request.State.Evidence.Unknown;
        var missing = request.State.Signals.Count(signal => signal.Quality != Quality.Good);
        var check =
            $"Check in the field whether {Figures.List(unknown, 6)} {(unknown.Length == 1 ? "is" : "are")} in service.";
        return Html.If(
            missing > 0,
            $"""
            <section id='doubts' class='heed'><h2>Do first</h2>
            {Html.If(unknown.Length > 0, $"<p class='lead'>{request.View.Prose(check)}</p>")}
            <p>Get the readings back: <a href='/signals'>{Figures.Count(missing, "signal")}, and what is wrong</a>.</p>
            </section>
            """
        );
    }

    private static Html Steps(PageRequest request, NowAdvice? now)
    {
        var view = request.View;
        var (steps, links) = request.Page(now is null ? [] : AdviceWording.NowSteps(view.Plant, now), Rows, "steps");
        var calm = steps.Count == 0 && Safety.Of(view.Assessment, view.Current).AllClear;
        var notes = now is null ? null : AdviceParts.NowNotes(view, now);
        return $"""
            <section id='advice' class='{(calm ? "" : "act")}'><h2>What to do now</h2>
            <p id='summary' class='{(steps.Count > 0 ? "with-steps" : "")}'>{view.Prose(
                AdviceParts.NowSummary(view)
            )}</p>
            <div>{StepList.Write(request, steps)}{links}</div><div>{notes}</div></section>
            """;
    }

    private static Html Bypasses(PageRequest request, NowAdvice now)
    {
        var (bypasses, links) = request.Page(now.Bypasses, Rows, "bypasses");
        var list = Html.Each(bypasses, bypass => Bypass(request.View, bypass));
        return Html.If(
            bypasses.Count > 0,
            $"<section id='bypasses' class='heed'><h2>Bypasses</h2><ul class='rows'>{list}</ul>{links}</section>"
        );
    }

    private static Html Bypass(PlantView view, StandingBypass bypass)
    {
        var countdown = bypass.HoursLeft switch
        {
            null => Badges.Of(Tone.Warning, "no time limit"),
            <= 0 => Badges.Of(Tone.Bad, "no time left"),
            { } hours => Badges.Of(Tone.Warning, $"{Countdown(hours)} left"),
        };
        var limit =
            bypass.LimitedBy is null || bypass.LimitedBy == bypass.Id
                ? ""
                : $" The past year of {bypass.LimitedBy} sets the limit.";
        var why = view.Prose($"Bypassed for {Countdown(bypass.Hours)}.{limit}");
        return $"<li><span>{view.Name(bypass.Id)}<small>{why}</small></span><span class='countdown'>{countdown}</span></li>";
    }

    /// <summary>As a clock shows it, and never rounded up.</summary>
    private static string Countdown(double hours)
    {
        var minutes = (long)Math.Floor((hours * 60) + 1e-6);
        return hours switch
        {
            >= 100 * 24 => Figures.Hours(hours),
            >= 48 => $"{minutes / (24 * 60)} d {minutes / 60 % 24} h",
            >= 1 => $"{minutes / 60} h {minutes % 60} min",
            _ => $"{minutes} min",
        };
    }

    private static Html Cautions(PageRequest request)
    {
        var view = request.View;
        var others = HazardTables.Cautions(view).Rows.Where(caution => caution.Code != CautionCodes.CauseActive);
        var (cautions, links) = request.Page(others, Rows, "cautions");
        var list = Html.Each(cautions, caution =>
            $"<li><span>{view.Prose(caution.Text)}.</span><span>{StepList.Answers(caution)}</span></li>"
        );
        return Html.If(
            cautions.Count > 0,
            $"<section id='cautions' class='heed'><h2>Cautions</h2><ul class='rows'>{list}</ul>{links}</section>"
        );
    }

    private static Html TestsDue(PageRequest request)
    {
        var view = request.View;
        var anyDue = view
            .Assessment.Measures.Select(measure => measure.FollowUp?.Test)
            .Concat(view.Assessment.Instruments.Select(instrument => instrument.Test))
            .Any(test => test is { Status: not TestStatus.Ok });
        var all = anyDue
            ? ProofTests.Of(request.State, planned: false).Where(test => test.Schedule.Status != TestStatus.Ok)
            : [];
        var (due, links) = request.Page(all, Rows, "due");
        var list = Html.Each(due, test => $"""
                <li><span>{view.Name(test.Id)} {Badges.Of(Marks.Test(test.Schedule))}</span>
                <span>{TestsPage.RecordLink(test)}</span></li>
                """);
        return Html.If(
            due.Count > 0,
            $"""
            <section id='due'><div class='title'><h2>Proof tests due</h2><a href='/tests'>All tests</a></div>
            <ul class='rows'>{list}</ul>{links}</section>
            """
        );
    }
}

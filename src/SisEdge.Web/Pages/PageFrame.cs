using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>What stands round every page: the verdict, the menu, and whether the figures can be trusted.</summary>
internal static class PageFrame
{
    /// <summary>Sent by the script when it wants the live part alone, and sent back with it.</summary>
    public const string RefreshHeader = "SisEdge-Refresh";

    private const int MostMistakes = 10;

    public static Html Document(Html live, bool isStudy = false) =>
        $"""
            <!doctype html>
            <html lang='en'><head><meta charset='utf-8'>
            <meta name='viewport' content='width=device-width, initial-scale=1'><title>SisEdge</title>
            <link rel='icon' href='/assets/icon.svg'><link rel='stylesheet' href='/assets/shared.css'>
            <link rel='stylesheet' href='/assets/dashboard.css'>
            <script src='/assets/dashboard.js' type='module'></script>
            <noscript><meta http-equiv='refresh' content='5'></noscript></head>
            <body><div id='lost' class='banner bad' role='alert' hidden>
            <b>▲ NO CONNECTION TO {(isStudy ? "SISEDGE OPEN" : "THE GATEWAY")}.</b>
            The figures below are old: do not act on them. <span></span></div>
            {live}</body></html>
            """;

    public static Html Live(PageRequest request, IEnumerable<(string Path, string Title)> menu, Html content)
    {
        var now = request.Snapshot;
        var plant = now.State.Plant;
        var name = plant.Name ?? plant.Id;
        var verdict = Safety.Of(now.State, current: !now.Stalled).Verdict;
        Html Item((string Path, string Title) item) =>
            $"<a href='{item.Path}' aria-current='{(item.Path == request.Path ? "page" : "false")}'>{item.Title}</a>";
        var kind =
            request.Study is not null ? Html.Of($"<span class='simulated' title='Design study'>DESIGN STUDY</span>")
            : now.Simulated ? Html.Of($"<span class='simulated'>SIMULATED</span>")
            : Html.None;
        var clock = request.Study is { } study
            ? Html.Of($"{study.File}, read {Html.Time(study.Read)}")
            : Html.Time(now.State.Time);
        return $"""
            <div id='live' class='{(now.Stalled ? "old" : "")}' data-title='{TitleMark(now, verdict)}{name} · SisEdge'>
            <div class='top'><div class='banners'>{Freshness(request)}</div>
            <header><h1>{name}</h1><span id='verdict' data-verdict='{Safety.Word(verdict)}'>{Badges.Plant(
                request.View
            )}</span>
            {kind}<span class='clock'>{clock}</span></header><div>{request.Pinned}</div></div>
            <div>{Troubles(request)}</div><nav aria-label='Views'>{Html.Each(menu, Item)}</nav>
            <main>{content}</main>
            <footer>SisEdge only advises, and takes no safety credit. Model {plant.Hash}.</footer></div>
            """;
    }

    public static Html Starting() =>
        $"""
            <div id='live' data-title='Starting · SisEdge'>{Banner(
                "warning",
                "? STARTING.",
                $"There are no figures yet."
            )}</div>
            """;

    /// <summary>
    /// For someone who has followed a link to what cannot be given, such as a report on a period to come.
    /// </summary>
    public static Html Refusal(string message) =>
        $"""
            <!doctype html>
            <html lang='en'><head><meta charset='utf-8'><title>SisEdge</title>
            <meta name='viewport' content='width=device-width, initial-scale=1'>
            <link rel='stylesheet' href='/assets/shared.css'><link rel='stylesheet' href='/assets/dashboard.css'></head>
            <body><main><section class='narrow'><h1>Not shown</h1><p>{message}</p>
            <p><a href='/'>To the dashboard</a></p></section></main></body></html>
            """;

    public static Html SignIn() =>
        $"""
            <div id='live' data-title='Sign in · SisEdge'><main><section class='narrow'><h1>Sign in</h1>
            <p>This gateway shows its figures only to those who have its token.</p>
            <form id='sign-in' class='fields' method='post'>
            <label>Token<input name='token' type='password' autocomplete='current-password' required></label>
            <button>Sign in</button><output></output></form></section></main></div>
            """;

    private static string TitleMark(Snapshot now, Verdict verdict) =>
        now.Stalled ? "STALLED · "
        : verdict == Verdict.Over ? "▲ OVER TARGET · "
        : now.Degraded ? "STALE · "
        : verdict == Verdict.Caution ? "◆ CAUTION · "
        : "";

    /// <summary>It stays in view when the page is scrolled.</summary>
    private static Html Freshness(PageRequest request) =>
        request switch
        {
            { Study: { Behind: true } study } => Banner(
                "warning",
                "? NOT CURRENT.",
                $"{study.File} has been saved. Working it out…"
            ),
            { Study: { Mistakes.Count: > 0 } study } => Banner(
                "bad",
                "▲ THE FILE HAS A MISTAKE.",
                $"These are the last good figures, from {Html.Time(study.Read)}."
            ),
            { Snapshot: { Stalled: true } now } => Banner(
                "bad",
                "▲ THE SERVICE HAS STALLED.",
                $"It has worked out nothing for {Figures.Hours(now.Age.TotalHours)}. The figures below are old: "
                    + $"do not act on them."
            ),
            { Snapshot: { Degraded: true } now } => Stale(now),
            _ => Html.None,
        };

    private static Html Stale(Snapshot now)
    {
        var stale = Figures.List([.. now.State.Evidence.Stale.Union(now.State.Advice.Stale ?? [])], 3);

        // The header's clock runs on, so this is all that tells how old the figures are.
        var lastGood = now.State.Signals.Where(s => s.Quality != Quality.Good).Select(s => s.Time).ToList();
        var since =
            !lastGood.Contains(null) && lastGood.Min() is { } oldest ? Html.Of($", from {Html.Time(oldest)}") : null;
        return Banner("warning", "? STALE DATA.", $"No good reading of {stale}. Showing the last known state{since}.");
    }

    /// <summary>These scroll away, since a long one would cover a phone's screen.</summary>
    private static Html Troubles(PageRequest request)
    {
        if (request.Study is { Mistakes: var mistakes })
        {
            var lines = Html.Each(mistakes.Take(MostMistakes), line => $"<li>{line}</li>");
            var rest = Html.If(mistakes.Count > MostMistakes, $"<li>The terminal lists the rest.</li>");
            return Html.If(mistakes.Count > 0, $"<ul id='mistakes'>{lines}{rest}</ul>");
        }

        var notRecording = Banner("warning", "◆ NOT RECORDING.", $"The ledger cannot be written.");
        var notices = Html.Each(request.State.Notices, notice => Banner("warning", "◆", $"{notice}"));
        return $"{Html.If(request.State.Advice.Recording == false, notRecording)}{notices}";
    }

    private static Html Banner(string style, string head, Html text) =>
        $"<div class='banner {style}' role='alert'><b>{head}</b> {text}</div>";
}

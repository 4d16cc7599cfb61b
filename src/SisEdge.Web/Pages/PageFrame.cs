using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>What stands round every page: the menu, and whether the figures can be trusted.</summary>
internal static class PageFrame
{
    /// <summary>Sent by the script when it wants the live part alone, and sent back with it.</summary>
    public const string RefreshHeader = "SisEdge-Refresh";

    public static Html Document(Html live) =>
        $"""
            <!doctype html>
            <html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'><title>SisEdge</title>
            <link rel='icon' href='/assets/icon.svg'><link rel='stylesheet' href='/assets/shared.css'><link rel='stylesheet' href='/assets/dashboard.css'>
            <script src='/assets/dashboard.js' defer></script><noscript><meta http-equiv='refresh' content='5'></noscript></head>
            <body><div id='lost' class='banner bad' role='alert' hidden><b>▲ NO CONNECTION TO THE GATEWAY.</b> The figures below are old: do not act on them. <span></span></div>
            {live}</body></html>
            """;

    public static Html Live(
        Snapshot now,
        PlantView view,
        IEnumerable<(string Path, string Title)> menu,
        string path,
        Html content
    )
    {
        var (plant, over) = (now.State.Plant, view.Assessment.Hazards.Count(hazard => !hazard.Met));
        var state =
            now.Stalled ? "STALLED · "
            : over > 0 ? "▲ OVER TARGET · "
            : now.Degraded ? "STALE · "
            : "";
        var verdict =
            over > 0 ? Badges.Bad($"{over} of {Figures.Count(plant.Hazards.Count, "hazard")} over target")
            : view.InDoubt ? Badges.Unsure("Not confirmed")
            : Badges.Normal("Every hazard within target");
        return $"""
            <div id='live' class='{(now.Stalled ? "old" : "")}' data-title='{state}{plant.Name
                ?? plant.Id} · SisEdge'><div class='banners'>{Freshness(now)}</div><div>{Troubles(now)}</div>
            <header><h1>{plant.Name ?? plant.Id}</h1><span id='verdict'>{verdict}</span>
            {Html.If(now.Simulated, $"<span class='simulated'>SIMULATED</span>")}<time>{Figures.Time(
                now.State.Time
            )}</time></header>
            <nav>{Html.Each(menu, item =>
                $"<a href='{item.Path}' aria-current='{(item.Path == path ? "page" : "false")}'>{item.Title}</a>"
            )}</nav>
            <main>{content}</main><footer>SisEdge only advises, and takes no safety credit. Model {plant.Hash}.</footer></div>
            """;
    }

    public static Html Starting() =>
        $"""
            <div id='live' data-title='Starting · SisEdge'><div class='banner warning' role='alert'><b>? STARTING.</b> There are no figures yet.</div></div>
            """;

    public static Html SignIn() =>
        $"""
            <div id='live' data-title='Sign in · SisEdge'><main><section class='narrow'><h2>Sign in</h2><p>This gateway shows its figures only to those who have its token.</p>
            <form id='sign-in' class='fields' method='post'><label>Token<input name='token' type='password' autocomplete='current-password' required></label>
            <button>Sign in</button><output></output></form></section></main></div>
            """;

    /// <summary>It stays in view when the page is scrolled.</summary>
    private static Html Freshness(Snapshot now)
    {
        if (now.Stalled)
        {
            return Banner(
                "bad",
                "▲ THE SERVICE HAS STALLED.",
                $"It has worked out nothing for {Figures.Hours(now.Age.TotalHours)}. The figures below are old: do not act on them."
            );
        }

        var stale = now.State.Evidence.Stale.Union(now.State.Advice.Stale ?? []).ToList();

        // The header's clock runs on, so this is all that tells how old the figures are.
        var lastGood = now
            .State.Signals.Where(signal => signal.Quality != Quality.Good)
            .Select(signal => signal.Time)
            .ToList();
        var since = !lastGood.Contains(null) && lastGood.Min() is { } oldest ? $", from {Figures.Time(oldest)}" : "";
        return Html.If(
            now.Degraded,
            Banner(
                "warning",
                "? STALE DATA.",
                $"No good reading of {Figures.List(stale, 3)}. Showing the last known state{since}."
            )
        );
    }

    /// <summary>These scroll away, since a long one would cover a phone's screen.</summary>
    private static Html Troubles(Snapshot now) =>
        $"""
            {Html.If(
                now.State.Advice.Recording == false,
                Banner("warning", "◆ NOT RECORDING.", "The ledger cannot be written.")
            )}
            {Html.Each(now.State.Notices, notice => Banner("warning", "◆", notice))}
            """;

    private static Html Banner(string style, string head, string text) =>
        $"<div class='banner {style}' role='alert'><b>{head}</b> {text}</div>";
}

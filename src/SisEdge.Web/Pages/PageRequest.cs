using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Plants;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>
/// One request for a page. All that the reader has chosen is in the address, so any view can be bookmarked.
/// </summary>
/// <param name="study">Null unless this is a design study.</param>
internal sealed class PageRequest(HttpRequest http, Snapshot now, StudyRunner studies, StudyStatus? study)
{
    /// <summary>In it the script sends how many minutes the browser's clock is ahead of UTC.</summary>
    private const string OffsetHeader = "SisEdge-Offset";

    private const int MostOffsetMinutes = 14 * 60;
    private const int FewestToSearch = 9;

    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(2);

    public Snapshot Snapshot => now;

    public LiveState State => now.State;

    public StudyRunner Studies => studies;

    public StudyStatus? Study => study;

    public bool MayRecord => study is null;

    public IQueryCollection Query => http.Query;

    public string Path => http.Path;

    /// <summary>The area that the page is narrowed to, if any.</summary>
    public string? Area => Query.Text("area");

    /// <summary>What the page adds to the header, so that it stays in view.</summary>
    public Html? Pinned { get; set; }

    public PlantView View { get; } =
        new(now.State.Plant, now.State.Assessment, now.State.Advice, Addresses.Of)
        {
            Current = !now.Stalled,
            LastKnown = now.Degraded || now.Stalled,
            Offset = OffsetOf(http),
        };

    /// <summary>The page is open already, and asks for its live part again.</summary>
    public bool IsRefresh => http.Headers.ContainsKey(PageFrame.RefreshHeader);

    /// <summary>
    /// How long to wait for figures that are quick to work out, before the page says that it is working.
    /// </summary>
    public TimeSpan Patience => IsRefresh ? StudyRunner.PagePatience : FirstPatience;

    /// <summary>A part that takes time. It says when it was worked out, and is never passed off as current.</summary>
    public static Task<Html> StudyAsync<T>(Task<StudyResult<T>?> asked, Func<T, Html> show) =>
        PartAsync(asked, result =>
        {
            var time = Html.Time(result.Time);
            var stamp = result.Current
                ? Html.Of($"Worked out for {time}.")
                : Html.Of(
                    $"{Badges.Of(Tone.Unsure, "Out of date")}The plant has changed since {time}. Working it out again…"
                );
            return $"<div class='{(result.Current ? "" : "outdated")}'>{show(result.Value)}</div><p class='stamp'>{stamp}</p>";
        });

    /// <summary>A part from the ledger, whose failure must not take the live figures off the page.</summary>
    public static Task<Html> PastAsync(Task<StudyResult<PeriodHistory>?> asked, Func<PeriodHistory, Html> show) =>
        PartAsync(asked, result => show(result.Value));

    /// <summary>This page with some parameters changed, or taken out where the value is null.</summary>
    public string With(params (string Name, string? Value)[] changes)
    {
        var kept = Query.Where(pair => !changes.Any(change => change.Name == pair.Key));
        var added = changes
            .Where(change => change.Value is not null)
            .Select(change => KeyValuePair.Create(change.Name, new StringValues(change.Value)));
        return http.Path + QueryString.Create(kept.Concat(added));
    }

    public Html Choices(string name, params (string? Value, string Label)[] choices)
    {
        Html Choice((string? Value, string Label) choice) =>
            $"<a href='{With((name, choice.Value))}' aria-current='{Query.Text(name) == choice.Value}'>{choice.Label}</a>";
        return $"<span class='choices'>{Html.Each(choices, Choice)}</span>";
    }

    public bool Finds(params IEnumerable<string?> texts) =>
        Query.Text("q") is not { } wanted
        || texts.Any(text => text?.Contains(wanted, StringComparison.OrdinalIgnoreCase) == true);

    public bool Finds(Entry entry) => Finds(entry.Id, entry.Name) && IsInArea(entry);

    public bool IsInArea(Entry entry) =>
        Area is null || View.HazardsOf(entry).Any(hazard => (hazard.Area ?? HazardTables.NoArea) == Area);

    /// <summary>
    /// A search and a choice of area, for all the page's lists. Shown only where there is enough to search.
    /// </summary>
    public Html Search(string what, int among, bool byArea = true)
    {
        if (among < FewestToSearch && Query.Text("q") is null && Area is null)
        {
            return Html.None;
        }

        string[] areas =
        [
            .. HazardTables.Areas(View).Rows.Select(area => area.Key).OrderBy(NaturalOrder.Key, StringComparer.Ordinal),
        ];
        var options = Html.Each(areas, area => Html.Option(area, area, selected: area == Area));
        var choice = Html.If(
            byArea && areas.Length > 1,
            $"<select name='area' aria-label='Area'><option value=''>All areas</option>{options}</select>"
        );
        return $"""
            <form class='search' role='search' data-keep='search {State.Plant.Hash}'>{choice}
            <input type='search' name='q' value='{Query.Text("q")}' placeholder='Find {what}' aria-label='Find {what}'>
            <button>Find</button></form>
            """;
    }

    /// <summary>The share of a long list that the parameter of this name asks for, and the links to the rest.</summary>
    public (List<T> Items, Html Links) Page<T>(IEnumerable<T> items, int size, string name = "page")
    {
        List<T> all = [.. items];
        var pages = Math.Max(1, (all.Count + size - 1) / size);
        var page = Math.Min(pages, Query.Count(name, int.MaxValue) ?? 1);
        var first = (page - 1) * size;
        var shown = all.GetRange(first, Math.Min(size, all.Count - first));
        Html Link(int to, string label) =>
            $"<a href='{With((name, $"{to}"))}' aria-current='{to == page}' data-stay>{label}</a>";

        // The ends, the neighbours and ten on either side, so that any page is a few clicks away.
        int[] near = [1, page - 10, page - 2, page - 1, page, page + 1, page + 2, page + 10, pages];
        var numbers = Html.Each(near.Where(to => to >= 1 && to <= pages).Distinct().Order(), to => Link(to, $"{to}"));
        Html links = $"""
            <p class='pager'><span>{first + 1} to {first + shown.Count} of {all.Count}</span>
            {Html.If(page > 1, Link(page - 1, "‹ Previous"))}{numbers}{Html.If(
                page < pages,
                Link(page + 1, "Next ›")
            )}</p>
            """;
        return (shown, Html.If(pages > 1, links));
    }

    private static TimeSpan OffsetOf(HttpRequest http) =>
        int.TryParse(http.Headers[OffsetHeader], CultureInfo.InvariantCulture, out var minutes)
            ? TimeSpan.FromMinutes(Math.Clamp(minutes, -MostOffsetMinutes, MostOffsetMinutes))
            : TimeSpan.Zero;

    private static async Task<Html> PartAsync<T>(Task<StudyResult<T>?> asked, Func<StudyResult<T>, Html> show)
    {
        try
        {
            return await asked is { } result ? show(result) : Html.Of($"<p class='quiet working'>Working it out…</p>");
        }
        catch (Exception error) when (error is BadInputException or IOException)
        {
            return $"<p>{Badges.Of(Tone.Warning, "Not available")}{error.Message}</p>";
        }
    }
}

using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>One request for a page. All that the reader has chosen is in the address, so any view can be bookmarked.</summary>
internal sealed class PageRequest(HttpRequest http, Snapshot now, StudyRunner studies)
{
    public LiveState State => now.State;

    public StudyRunner Studies => studies;

    public IQueryCollection Query => http.Query;

    public PlantView View { get; } =
        new(now.State.Plant, now.State.Assessment, now.State.Advice)
        {
            InDoubt = now.Degraded || now.Stalled,
            Linked = true,
        };

    /// <summary>The page is open already, and asks for its live part again.</summary>
    public bool IsRefresh => http.Headers.ContainsKey(PageFrame.RefreshHeader);

    /// <summary>A part that takes time. It says when it was worked out, and is never passed off as current when it is not.</summary>
    public static Task<Html> StudyAsync<T>(Task<StudyResult<T>?> asked, Func<T, Html> show) =>
        PartAsync(asked, worked =>
            worked.Current
                ? Html.Of(
                    $"<div>{show(worked.Value)}</div><p class='quiet stamp'>Worked out for {Figures.Time(worked.Time)}.</p>"
                )
                : Html.Of(
                    $"<div class='outdated'>{show(worked.Value)}</div><p class='stamp'>{Badges.Unsure("Out of date")}The plant has changed since {Figures.Time(worked.Time)}. Working it out again…</p>"
                )
        );

    /// <summary>A part from the ledger, whose failure must not take the live figures off the page.</summary>
    public static Task<Html> PastAsync(Task<StudyResult<PeriodHistory>?> asked, Func<PeriodHistory, Html> show) =>
        PartAsync(asked, worked => show(worked.Value));

    /// <summary>This page with one parameter changed, or taken out if the value is null.</summary>
    public string With(string name, string? value)
    {
        var others = Query.Where(pair => pair.Key != name);
        return http.Path
            + QueryString.Create(value is null ? others : others.Append(new(name, new StringValues(value))));
    }

    public Html Choices(string name, params (string? Value, string Label)[] choices) =>
        $"""
            <span class='choices'>{Html.Each(choices, c =>
                $"<a href='{With(name, c.Value)}' aria-current='{(Query.Text(name) == c.Value ? "true" : "false")}'>{c.Label}</a>"
            )}</span>
            """;

    public bool Finds(params string?[] texts) =>
        Query.Text("q") is not { } wanted
        || texts.Any(text => text?.Contains(wanted, StringComparison.OrdinalIgnoreCase) == true);

    /// <summary>Shown only where there is enough to search.</summary>
    public Html Search(string what, int among) =>
        Html.If(
            among > 8 || Query.Text("q") is not null,
            $"""
            <form class='search' role='search' data-keep='search'><input type='search' name='q' value='{Query.Text(
                "q"
            )}' placeholder='Find {what}' aria-label='Find {what}'><button>Find</button></form>
            """
        );

    /// <summary>The share of a long list that the parameter of this name asks for, and the links to the rest.</summary>
    public (List<T> Items, Html Links) Page<T>(IEnumerable<T> items, int size, string name = "page")
    {
        List<T> all = [.. items];
        var pages = Math.Max(1, (all.Count + size - 1) / size);
        var page = Math.Min(pages, Query.Count(name, int.MaxValue) ?? 1);
        var first = (page - 1) * size;
        var shown = all.GetRange(first, Math.Min(size, all.Count - first));
        Html Link(int to, string label) =>
            Html.If(to >= 1 && to <= pages, $"<a href='{With(name, $"{to}")}' data-stay>{label}</a>");
        return (
            shown,
            Html.If(
                pages > 1,
                $"<p class='pager'><span>{first + 1} to {first + shown.Count} of {all.Count}</span>{Link(page - 1, "‹ Previous")}{Link(page + 1, "Next ›")}</p>"
            )
        );
    }

    private static async Task<Html> PartAsync<T>(Task<StudyResult<T>?> asked, Func<StudyResult<T>, Html> show)
    {
        try
        {
            return await asked is { } worked ? show(worked) : Html.Of($"<p class='quiet working'>Working it out…</p>");
        }
        catch (Exception error) when (error is BadInputException or IOException)
        {
            return $"<p>{Badges.Warning("Not available")}{error.Message}</p>";
        }
    }
}

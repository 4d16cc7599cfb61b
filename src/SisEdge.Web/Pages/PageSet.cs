using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>
/// Everything that people look at. Pages are made here; the browser only fetches them again each second.
/// </summary>
internal sealed class PageSet(Guard guard, StallWatch stallWatch, StudyRunner studies, DashboardSources sources)
{
    private readonly Page[] pages =
    [
        new("/", "Overview", request => OverviewPage.WriteAsync(request, sources.Demo)),
        new("/hazards", "Hazards", HazardsPage.WriteAsync),
        new("/measures", "Measures", MeasuresPage.WriteAsync),
        new("/plan", "Plan", request => Task.FromResult(PlanPage.Write(request))),
        new("/tests", "Tests", request => Task.FromResult(TestsPage.Write(request))),
        new("/what-if", "What if", WhatIfPage.WriteAsync),
        new("/record", "Record", request => RecordPage.WriteAsync(request, guard.HasToken)) { NeedsGateway = true },
        new("/history", "History", HistoryPage.WriteAsync) { NeedsGateway = true },
        new("/rates", "Rates", RatesPage.WriteAsync),
        new("/signals", "Signals", request => Task.FromResult(SignalsPage.Write(request))) { NeedsGateway = true },
        new("/costs", "Costs", CostsPage.WriteAsync),
        new("/report", "Report", request => Task.FromResult(ReportPage.Write(request))),
        new("/instruments", null, EntryPage.InstrumentAsync),
        new("/causes", null, EntryPage.CauseAsync),
        new("/equipment", null, EntryPage.EquipmentAsync),
        new("/device-types", null, EntryPage.DeviceTypeAsync),
    ];

    private IEnumerable<(string Path, string Title)> Menu =>
        from page in pages
        where page.Title is not null && (sources.Study is null || !page.NeedsGateway)
        select (page.Path, page.Title!);

    /// <summary>Null if there is no such page.</summary>
    public Task? Answer(HttpContext context, string path) =>
        Array.Find(pages, page => page.Path == path) is { } found ? AnswerAsync(context, found) : null;

    private static async Task<Html> ContentAsync(HttpContext context, Page page, PageRequest request)
    {
        try
        {
            return await page.Write(request);
        }
        catch (BadInputException error)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            Html again = $"<a href='{(page.Title is null ? "/" : page.Path)}'>Start again</a>";
            return $"<section><p>{Badges.Of(Tone.Warning, "Not shown")}{error.Message} {again}</p></section>";
        }
    }

    private async Task AnswerAsync(HttpContext context, Page page)
    {
        if (!guard.MayRead(context.Request))
        {
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            context.Response.Headers.WWWAuthenticate = "Bearer";
            await context.WriteHtmlAsync(PageFrame.Document(PageFrame.SignIn()));
            return;
        }

        // The status is read first, so that it can only be older than the figures, and never vouch for old ones.
        var study = sources.Study?.Invoke();
        var live = PageFrame.Starting();
        if (stallWatch.Read() is { } now)
        {
            var request = new PageRequest(context.Request, now, studies, study);
            var content = await ContentAsync(context, page, request);
            live = PageFrame.Live(request, Menu, content);
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }

        context.Response.Headers[PageFrame.RefreshHeader] = "1";
        var isRefresh = context.Request.Headers.ContainsKey(PageFrame.RefreshHeader);
        await context.WriteHtmlAsync(isRefresh ? live : PageFrame.Document(live, isStudy: study is not null));
    }

    /// <param name="Title">Null for a page that only links lead to.</param>
    private sealed record Page(string Path, string? Title, Func<PageRequest, Task<Html>> Write)
    {
        public bool NeedsGateway { get; init; }
    }
}

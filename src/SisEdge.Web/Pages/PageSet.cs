using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Everything that people look at. Pages are made here; the browser's script only fetches them again each second.</summary>
internal sealed class PageSet(Guard guard, StallWatch stallWatch, StudyRunner studies, DemoControls? demo)
{
    private readonly (string Path, string Title, Func<PageRequest, Task<Html>> Write)[] pages =
    [
        ("/", "Overview", request => OverviewPage.WriteAsync(request, demo)),
        ("/hazards", "Hazards", HazardsPage.WriteAsync),
        ("/history", "History", HistoryPage.WriteAsync),
        ("/rates", "Rates", RatesPage.WriteAsync),
        ("/tests", "Tests", request => Task.FromResult(TestsPage.Write(request))),
        ("/signals", "Signals", request => Task.FromResult(SignalsPage.Write(request))),
        ("/costs", "Costs", CostsPage.WriteAsync),
        ("/what-if", "What if", WhatIfPage.WriteAsync),
        ("/record", "Record", request => RecordPage.WriteAsync(request, guard.HasToken)),
    ];

    /// <summary>Null if there is no such page.</summary>
    public Task? Answer(HttpContext context, string path) =>
        Array.Find(pages, page => page.Path == path).Write is { } write ? AnswerAsync(context, path, write) : null;

    private async Task AnswerAsync(HttpContext context, string path, Func<PageRequest, Task<Html>> write)
    {
        if (!guard.MayRead(context.Request))
        {
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            context.Response.Headers.WWWAuthenticate = "Bearer";
            await context.WriteHtmlAsync(PageFrame.Document(PageFrame.SignIn()));
            return;
        }

        var live = PageFrame.Starting();
        if (stallWatch.Read() is { } now)
        {
            var request = new PageRequest(context.Request, now, studies);
            Html content;
            try
            {
                content = await write(request);
            }
            catch (BadInputException error)
            {
                context.Response.StatusCode = StatusCodes.Status400BadRequest;
                content =
                    $"<section><p>{Badges.Warning("Not shown")}{error.Message} <a href='{path}'>Start again</a></p></section>";
            }

            live = PageFrame.Live(now, request.View, pages.Select(page => (page.Path, page.Title)), path, content);
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }

        context.Response.Headers[PageFrame.RefreshHeader] = "1";
        await context.WriteHtmlAsync(
            context.Request.Headers.ContainsKey(PageFrame.RefreshHeader) ? live : PageFrame.Document(live)
        );
    }
}

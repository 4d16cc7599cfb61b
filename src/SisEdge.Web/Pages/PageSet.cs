using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Everything that people look at. Pages are made here; the browser's script only fetches them again each second.</summary>
internal sealed class PageSet(Guard guard, Pulse pulse, Analyst analyst, DemoControls? demo)
{
    private readonly (string Path, string Title, Func<Visit, Task<Html>> Write)[] pages =
    [
        ("/", "Overview", visit => OverviewPage.WriteAsync(visit, demo)),
        ("/hazards", "Hazards", HazardsPage.WriteAsync),
        ("/history", "History", HistoryPage.WriteAsync),
        ("/rates", "Rates", RatesPage.WriteAsync),
        ("/tests", "Tests", visit => Task.FromResult(TestsPage.Write(visit))),
        ("/signals", "Signals", visit => Task.FromResult(SignalsPage.Write(visit))),
        ("/costs", "Costs", CostsPage.WriteAsync),
        ("/what-if", "What if", WhatIfPage.WriteAsync),
        ("/record", "Record", visit => RecordPage.WriteAsync(visit, guard.HasToken)),
    ];

    /// <summary>Null if there is no such page.</summary>
    public Task? Answer(HttpContext context, string path) =>
        Array.Find(pages, page => page.Path == path).Write is { } write ? AnswerAsync(context, path, write) : null;

    private async Task AnswerAsync(HttpContext context, string path, Func<Visit, Task<Html>> write)
    {
        if (!guard.MayRead(context.Request))
        {
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            context.Response.Headers.WWWAuthenticate = "Bearer";
            await context.WriteHtmlAsync(Frame.Document(Frame.SignIn()));
            return;
        }

        var live = Frame.Starting();
        if (pulse.Read() is { } now)
        {
            var visit = new Visit(context.Request, now, analyst);
            Html content;
            try
            {
                content = await write(visit);
            }
            catch (BadInputException error)
            {
                context.Response.StatusCode = StatusCodes.Status400BadRequest;
                content =
                    $"<section><p>{Badges.Warning("Not shown")}{error.Message} <a href='{path}'>Start again</a></p></section>";
            }

            live = Frame.Live(now, visit.Standing, pages.Select(page => (page.Path, page.Title)), path, content);
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }

        context.Response.Headers[Frame.RefreshHeader] = "1";
        await context.WriteHtmlAsync(
            context.Request.Headers.ContainsKey(Frame.RefreshHeader) ? live : Frame.Document(live)
        );
    }
}

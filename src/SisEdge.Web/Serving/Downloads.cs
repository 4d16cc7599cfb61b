using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Web.Reporting;
using SisEdge.Web.Views;

namespace SisEdge.Web.Serving;

/// <summary>The files that the dashboard offers: the report, its workbook and the calendar of tests.</summary>
internal sealed class Downloads(DashboardSources sources, StallWatch stallWatch) : IDisposable
{
    private const string ReportPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'";
    private const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // A report holds a whole period in memory, so only one is made at a time.
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>Null if the path names none of them.</summary>
    public Task? Answer(HttpContext context, string path) =>
        path switch
        {
            "/report.html" => WithReportAsync(context, SendPageAsync),
            "/report.xlsx" => WithReportAsync(context, SendWorkbookAsync),
            "/tests.ics" => SendCalendarAsync(context),
            _ => null,
        };

    public void Dispose() => turn.Dispose();

    private static async Task SendPageAsync(HttpContext context, Report report)
    {
        var page = new ReportDocument(report).Write();
        context.Response.Headers.ContentSecurityPolicy = ReportPolicy;
        await context.WriteHtmlAsync(page);
    }

    private static async Task SendWorkbookAsync(HttpContext context, Report report)
    {
        // The zip writer does not wait for its stream, which the web server insists on.
        using var workbook = new MemoryStream();
        await report.WriteWorkbookAsync(workbook, context.RequestAborted);
        Attach(context, $"{report.Plant.Id}-report.xlsx", WorkbookType);
        await context.Response.Body.WriteAsync(
            workbook.GetBuffer().AsMemory(0, (int)workbook.Length),
            context.RequestAborted
        );
    }

    private static void Attach(HttpContext context, string name, string type)
    {
        context.Response.ContentType = type;
        context.Response.Headers.ContentDisposition = $"attachment; filename*=UTF-8''{Uri.EscapeDataString(name)}";
    }

    private async Task SendCalendarAsync(HttpContext context)
    {
        var state = stallWatch.Current();
        var calendar = CalendarFile.Of(state, planned: context.Request.Query.Planned());
        Attach(context, $"{state.Plant.Id}-tests.ics", "text/calendar; charset=utf-8");
        await context.Response.WriteAsync(calendar, context.RequestAborted);
    }

    private async Task WithReportAsync(HttpContext context, Func<HttpContext, Report, Task> send)
    {
        var from = context.Request.Query.Time("from");
        var to = context.Request.Query.Time("to");
        if (from >= to)
        {
            throw new BadInputException("The period must begin before it ends. Its last date is not part of it.");
        }

        if (!await turn.WaitAsync(Patience, context.RequestAborted))
        {
            throw new IOException("The gateway is busy with other reports. Ask again in a moment.");
        }

        try
        {
            var make = sources.Reports ?? FromTodaysFigures;
            await send(context, await make(stallWatch.Current(), from, to, context.RequestAborted));
        }
        finally
        {
            turn.Release();
        }
    }

    private Task<Report> FromTodaysFigures(
        LiveState state,
        DateTimeOffset? from,
        DateTimeOffset? to,
        CancellationToken cancel
    ) =>
        Task.FromResult(
            new Report(state.Plant, state.Evidence, state.Assessment, state.Advice, state.Time)
            {
                Period = new(sources.History, from, to),
                Simulated = state.Advice.Simulated == true,
            }
        );
}

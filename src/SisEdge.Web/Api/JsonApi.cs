using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Api;

/// <summary>Everything that programs ask for.</summary>
internal sealed class JsonApi(Guard guard, StallWatch stallWatch, StudyRunner studies, DashboardSources sources)
{
    private const int MostEvents = 5000;
    private const int MostPoints = 1000;
    private const int DefaultCount = 100;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    private LiveState Live => stallWatch.Current();

    /// <summary>Null if the request is not for the API.</summary>
    public Task? Answer(HttpContext context, string method, string path) =>
        (method, path) switch
        {
            ("GET", "/healthz") => HealthAsync(context),
            ("GET", "/metrics") => MetricsAsync(context),
            ("GET", "/api/advice") => context.WriteJsonAsync(Live.Advice, CoreJson.Compact.Advice),
            ("GET", "/api/assessment") => context.WriteJsonAsync(Live.Assessment, CoreJson.Compact.Assessment),
            ("GET", "/api/rates") => context.WriteJsonAsync(Live.RatesMessage(), CoreJson.Compact.RatesMessage),
            ("GET", "/api/signals") => context.WriteJsonAsync(Live.SignalsMessage(), CoreJson.Compact.SignalsMessage),
            ("GET", "/api/events") => context.WriteJsonAsync(Events(context.Request.Query), WebJson.Strict.EventList),
            ("GET", "/api/trend") => context.WriteJsonAsync(Trend(context.Request.Query), WebJson.Strict.TrendList),
            ("GET", "/api/frontier") => WriteAsync(
                context,
                studies.FrontierAsync(Live, context.Request.Query.FromScratch(), Patience),
                CoreJson.Compact.Advice
            ),
            ("GET", "/api/convergence") => WriteAsync(
                context,
                studies.ConvergenceAsync(Live, context.Request.Query.FromScratch(), Patience),
                CoreJson.Compact.Advice
            ),
            ("GET", "/api/outlook") => WriteAsync(
                context,
                studies.OutlookAsync(Live, Patience),
                WebJson.Strict.OutlookList
            ),
            ("POST", "/api/what-if") => WhatIfAsync(context),
            ("POST", "/api/record") => RecordAsync(context),
            ("GET", "/api/demo/faults") when sources.Demo is { } demo => ListFaultsAsync(context, demo),
            ("POST", "/api/demo/faults") when sources.Demo is { } demo => SwitchFaultAsync(context, demo),
            _ => null,
        };

    public async Task SignInAsync(HttpContext context)
    {
        if (!guard.TrySignIn(context, (await context.ReadJsonAsync(WebJson.Strict.SignIn)).Token))
        {
            throw new RefusedException(StatusCodes.Status401Unauthorized, "That is not this gateway's token.");
        }

        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    private static async Task WriteAsync<T>(HttpContext context, Task<StudyResult<T>?> asked, JsonTypeInfo<T> type) =>
        await context.WriteJsonAsync(
            await asked is { Current: true } worked
                ? worked.Value
                : throw new RefusedException(
                    StatusCodes.Status503ServiceUnavailable,
                    "The gateway is busy with other questions. Ask again in a moment."
                ),
            type
        );

    private static Task ListFaultsAsync(HttpContext context, DemoControls demo) =>
        context.WriteJsonAsync(new(demo.Faults()), WebJson.Strict.FaultList);

    private static async Task SwitchFaultAsync(HttpContext context, DemoControls demo)
    {
        var wanted = await context.ReadJsonAsync(WebJson.Strict.FaultSwitch);
        var fault = demo.Faults().FirstOrDefault(known => known.Id == wanted.Id)
            ?? throw new BadInputException($"'{wanted.Id}' is not a fault. GET /api/demo/faults lists them.");
        demo.Set(fault.Id, wanted.Active);
        await ListFaultsAsync(context, demo);
    }

    private Task HealthAsync(HttpContext context)
    {
        var now = stallWatch.Read();
        return context.WriteJsonAsync(
            Health.Of(now),
            WebJson.Strict.Health,
            now is { Stalled: false } ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable
        );
    }

    private Task MetricsAsync(HttpContext context)
    {
        context.Response.ContentType = Metrics.ContentType;
        return context.Response.WriteAsync(Metrics.Of(stallWatch.Read()), context.RequestAborted);
    }

    private EventList Events(IQueryCollection query) =>
        new(
            sources.History.Events(
                new HistoryQuery(
                    query.Time("from"),
                    query.Time("to"),
                    query.Text("type"),
                    query.Text("subject"),
                    query.Count("last", MostEvents) ?? DefaultCount
                )
            )
        );

    private TrendList Trend(IQueryCollection query) =>
        new(
            sources.History.Trend(
                query.Time("from"),
                query.Time("to"),
                PeriodHistory.MostPoints(sources.Feed.Current?.Plant, query.Count("points", MostPoints) ?? DefaultCount)
            )
        );

    private async Task WhatIfAsync(HttpContext context)
    {
        var question = CommandChecks.ForWhatIf(await context.ReadJsonAsync(WebJson.Strict.Command));
        await WriteAsync(context, studies.WhatIfAsync(Live, question, Patience), CoreJson.Compact.WhatIfAnswer);
    }

    private async Task RecordAsync(HttpContext context)
    {
        if (sources.Study is not null)
        {
            throw new RefusedException(
                StatusCodes.Status403Forbidden,
                "A design study has no ledger, so nothing can be recorded."
            );
        }

        guard.DemandToken(context.Request);
        var sent = await context.ReadJsonAsync(WebJson.Strict.Command);
        var command = NamedSubjects.WithId(sent, sources.Feed.Current?.Plant);
        var result = await sources.Feed.SubmitAsync(command, "web", context.RequestAborted);
        await context.WriteJsonAsync(
            result,
            CoreJson.Compact.CommandResult,
            result.Ok ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest
        );
    }
}

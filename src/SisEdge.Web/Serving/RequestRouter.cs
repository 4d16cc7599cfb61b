using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Web.Api;
using SisEdge.Web.Markup;
using SisEdge.Web.Pages;
using SisEdge.Web.Studies;

namespace SisEdge.Web.Serving;

/// <summary>
/// The one way in: every request passes the guard here, and every failure becomes a plain message here.
/// </summary>
internal sealed class RequestRouter : IDisposable
{
    private const string Assets = "/assets/";
    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private readonly CancellationTokenSource stopping = new();
    private readonly Guard guard;
    private readonly JsonApi api;
    private readonly PageSet pages;
    private readonly Downloads downloads;
    private readonly Log log;
    private string? lastTrouble;

    public RequestRouter(Guard guard, DashboardSources sources, TimeProvider time, Log log)
    {
        this.guard = guard;
        this.log = log;
        var stallWatch = new StallWatch(sources.Feed, time, stopping.Token) { Ages = sources.Study is null };
        var studies = new StudyRunner(sources.History, sources.Feed.WhatIfs, time, stopping.Token);
        api = new JsonApi(guard, stallWatch, studies, sources);
        pages = new PageSet(guard, stallWatch, studies, sources);
        downloads = new Downloads(sources, stallWatch);
    }

    public async Task AnswerAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            guard.Admit(context.Request);
            await Route(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, message) = Explain(error);
            if (status == StatusCodes.Status401Unauthorized)
            {
                headers.WWWAuthenticate = "Bearer";
            }

            if (context.Request.Headers["Sec-Fetch-Dest"] == "document" && status != StatusCodes.Status403Forbidden)
            {
                context.Response.StatusCode = status;
                await context.WriteHtmlAsync(PageFrame.Refusal(message));
                return;
            }

            await context.WriteJsonAsync(new Refusal(Ok: false, message), WebJson.Strict.Refusal, status);
        }
    }

    public void Dispose()
    {
        stopping.Cancel();
        stopping.Dispose();
        downloads.Dispose();
    }

    private static async Task SendAssetAsync(HttpContext context, string name)
    {
        await using var asset = Asset.Open(name)
            ?? throw new RefusedException(StatusCodes.Status404NotFound, $"There is no asset '{name}'.");
        context.Response.ContentType = Asset.ContentType(name);
        context.Response.ContentLength = asset.Length;
        await asset.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private Task Route(HttpContext context)
    {
        var method = HttpMethods.IsHead(context.Request.Method) ? HttpMethods.Get : context.Request.Method;
        var path = context.Request.Path.Value ?? "/";

        // What the sign-in page needs is open to all. A page turns into that one for a reader without the token.
        var open = method switch
        {
            "GET" when path.StartsWith(Assets, StringComparison.Ordinal) => SendAssetAsync(
                context,
                path[Assets.Length..]
            ),
            "GET" => pages.Answer(context, path),
            "POST" when path == "/api/sign-in" => api.SignInAsync(context),
            _ => null,
        };
        if (open is not null)
        {
            return open;
        }

        if (!guard.MayRead(context.Request))
        {
            throw new RefusedException(
                StatusCodes.Status401Unauthorized,
                "This gateway needs its token. Send Authorization: Bearer TOKEN."
            );
        }

        var download = method == HttpMethods.Get ? downloads.Answer(context, path) : null;
        return download
            ?? api.Answer(context, method, path)
            ?? throw new RefusedException(StatusCodes.Status404NotFound, $"There is nothing to {method} at {path}.");
    }

    private (int Status, string Message) Explain(Exception error)
    {
        switch (error)
        {
            case RefusedException refused:
                return (refused.Status, refused.Message);
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message);
            case BadInputException:
                return (StatusCodes.Status400BadRequest, error.Message);
            case IOException:
                return (StatusCodes.Status503ServiceUnavailable, error.Message);
            default:
                // An open page asks again every second, and must not fill the log.
                if (Interlocked.Exchange(ref lastTrouble, error.Message) != error.Message)
                {
                    log(
                        Severity.Warning,
                        $"The dashboard could not answer a request: {error.GetType().Name}: {error.Message}"
                    );
                }

                return (StatusCodes.Status500InternalServerError, "The gateway could not answer. Its log says why.");
        }
    }
}

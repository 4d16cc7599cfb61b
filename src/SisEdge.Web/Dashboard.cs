using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Web.Serving;

namespace SisEdge.Web;

/// <summary>The service's web server: pages, the JSON API, health and metrics.</summary>
public sealed class Dashboard : IAsyncDisposable
{
    private readonly WebServer server;
    private readonly RequestRouter router;

    private Dashboard(WebServer server, RequestRouter router)
    {
        this.server = server;
        this.router = router;
    }

    /// <summary>Where a browser on this machine finds it. With <c>#token=...</c> added, it can record too.</summary>
    public Uri Address => server.Address;

    /// <inheritdoc cref="StartAsync(HttpSettings, DashboardSources, TimeProvider, Log, CancellationToken)"/>
    public static Task<Dashboard> StartAsync(
        HttpSettings settings,
        LiveFeed feed,
        IHistory history,
        DemoControls? demo,
        TimeProvider time,
        Log log,
        CancellationToken cancel
    ) => StartAsync(settings, new(feed, history) { Demo = demo }, time, log, cancel);

    /// <summary>Port 0 takes any free port.</summary>
    /// <exception cref="IOException">The address cannot be listened on.</exception>
    /// <exception cref="BadInputException">The certificate is unusable, or an open address has no token.</exception>
    public static async Task<Dashboard> StartAsync(
        HttpSettings settings,
        DashboardSources sources,
        TimeProvider time,
        Log log,
        CancellationToken cancel
    )
    {
        var router = new RequestRouter(new Guard(settings), sources, time, log);
        try
        {
            return new Dashboard(await WebServer.StartAsync(settings, router.AnswerAsync, cancel), router);
        }
        catch
        {
            router.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        router.Dispose();
    }
}

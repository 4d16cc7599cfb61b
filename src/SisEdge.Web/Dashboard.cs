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

    private Dashboard(WebServer server, RequestRouter router) => (this.server, this.router) = (server, router);

    /// <summary>Where a browser on this machine finds it. With <c>#token=...</c> added, that browser can record too.</summary>
    public Uri Address => server.Address;

    /// <summary>Port 0 takes any free port.</summary>
    /// <exception cref="IOException">The address cannot be listened on.</exception>
    /// <exception cref="BadInputException">The certificate is unusable, or an address off loopback has no token.</exception>
    public static async Task<Dashboard> StartAsync(
        HttpSettings settings,
        LiveFeed feed,
        IHistory history,
        DemoControls? demo,
        TimeProvider time,
        Log log,
        CancellationToken cancel
    )
    {
        var router = new RequestRouter(new Guard(settings), feed, history, demo, time, log);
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

using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Web.Serving;

namespace SisEdge.Web;

/// <summary>The service's web server: pages, the JSON API, health and metrics.</summary>
public sealed class Dashboard : IAsyncDisposable
{
    private readonly WebServer server;
    private readonly Site site;

    private Dashboard(WebServer server, Site site) => (this.server, this.site) = (server, site);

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
        var site = new Site(new Guard(settings), feed, history, demo, time, log);
        try
        {
            return new Dashboard(await WebServer.StartAsync(settings, site.AnswerAsync, cancel), site);
        }
        catch
        {
            site.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        site.Dispose();
    }
}

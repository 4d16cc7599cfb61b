using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SisEdge.Core.Gateways;

namespace SisEdge.Web.Serving;

/// <summary>
/// Kestrel alone. The host only wires it up and is never started, so there is no routing, configuration file, logging
/// provider or signal handler.
/// </summary>
internal sealed class WebServer(IHost host, IServer kestrel, Uri address) : IAsyncDisposable
{
    public const int MaxBodyBytes = 16 * 1024;
    private const int MaxConnections = 200;
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(1);

    public Uri Address => address;

    public static async Task<WebServer> StartAsync(
        HttpSettings settings,
        RequestDelegate answer,
        CancellationToken cancel
    )
    {
        var tls = Tls.Read(settings);
        ListenOptions? listener = null;
        void Configure(KestrelServerOptions options)
        {
            options.AddServerHeader = false;
            options.Limits.MaxRequestBodySize = MaxBodyBytes;
            options.Limits.MaxRequestBufferSize = 64 * 1024;
            options.Limits.MaxConcurrentConnections = MaxConnections;
            options.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
            options.Listen(settings.Listen, listen =>
            {
                listener = listen;
                listen.Protocols = HttpProtocols.Http1;
                if (tls is not null)
                {
                    listen.UseHttps(tls);
                }
            });
        }

        var host = new HostBuilder()
            .ConfigureSlimWebHost(
                web => web.UseKestrelCore().ConfigureKestrel(Configure),
                web => web.SuppressEnvironmentConfiguration = true
            )
            .Build();
        try
        {
            var kestrel = host.Services.GetRequiredService<IServer>();
            await kestrel.StartAsync(new Application(answer), cancel);
            return new WebServer(host, kestrel, LocalAddress(listener!.IPEndPoint!, secure: tls is not null));
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            host.Dispose();
            throw new IOException(
                $"The dashboard cannot listen on {settings.Listen}: {error.GetBaseException().Message}. "
                    + "Stop the program that uses the port, or choose another address or port.",
                error
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(StopPatience);
        await kestrel.StopAsync(patience.Token);
        host.Dispose();
    }

    private static Uri LocalAddress(IPEndPoint bound, bool secure)
    {
        var everywhere = bound.Address.Equals(IPAddress.Any) || bound.Address.Equals(IPAddress.IPv6Any);
        return new Uri(
            $"{(secure ? "https" : "http")}://{(everywhere ? new IPEndPoint(IPAddress.Loopback, bound.Port) : bound)}/"
        );
    }

    private sealed class Application(RequestDelegate answer) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) => answer(context);

        public void DisposeContext(HttpContext context, Exception? exception)
        {
            // A context holds nothing but Kestrel's own features.
        }
    }
}

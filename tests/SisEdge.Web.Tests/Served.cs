using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Web.Serving;

namespace SisEdge.Web.Tests;

/// <summary>The site on a free loopback port, with the test in the place of the service loop.</summary>
internal sealed class Served : IAsyncDisposable
{
    public const string Token = "a-token-for-the-tests";

    private readonly RequestRouter router;
    private WebServer? server;

    private Served(HttpSettings settings, StoredHistory history, DemoControls? demo)
    {
        History = history;
        Feed = new LiveFeed(
            (command, source, _) =>
            {
                Submitted.Enqueue((command, source));
                return Task.FromResult(
                    new CommandResult(command.Id, command.By is not null, command.By is null ? "Say who." : "Recorded.")
                );
            }
        );
        router = new RequestRouter(new Guard(settings), new(Feed, History) { Demo = demo }, Time, (_, message) =>
            Logged.Enqueue(message)
        );
    }

    public static HttpSettings OnLoopback { get; } =
        new(new IPEndPoint(IPAddress.Loopback, 0)) { Token = new Secret(Token) };

    /// <summary>Guarded as on a plant network. The socket stays on loopback all the same.</summary>
    public static HttpSettings OnNetwork { get; } = OnLoopback with { Listen = new IPEndPoint(IPAddress.Any, 0) };

    public FakeTimeProvider Time { get; } = new();

    public LiveFeed Feed { get; }

    public StoredHistory History { get; }

    public ConcurrentQueue<(Command Command, string Source)> Submitted { get; } = [];

    public ConcurrentQueue<string> Logged { get; } = [];

    public HttpClient Client { get; } = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });

    public Uri Address => server!.Address;

    public static async Task<Served> Start(
        Story? story = null,
        HttpSettings? settings = null,
        DemoControls? demo = null
    )
    {
        var served = new Served(settings ?? OnLoopback, story?.History ?? new(), demo);
        served.server = await WebServer.StartAsync(OnLoopback, served.router.AnswerAsync, default);
        served.Client.BaseAddress = served.Address;
        if (story is not null)
        {
            served.Feed.Publish(story.State());
        }

        return served;
    }

    public async Task<Page> Open(string path)
    {
        var (status, body) = await Get(path);
        Assert.True(status == HttpStatusCode.OK, $"{path}: {status} {body} {string.Join('\n', Logged)}");
        return new(body);
    }

    public Task<(HttpStatusCode Status, string Body)> Get(string path, params (string Name, string Value)[] headers) =>
        Send(new HttpRequestMessage(HttpMethod.Get, path), headers);

    public Task<(HttpStatusCode Status, string Body)> Post(
        string path,
        string json,
        params (string Name, string Value)[] headers
    ) =>
        Send(
            new HttpRequestMessage(HttpMethod.Post, path)
            {
                Content = new StringContent(json, Encoding.UTF8, "application/json"),
            },
            headers
        );

    public async Task<(HttpStatusCode Status, string Body)> Send(
        HttpRequestMessage request,
        params (string Name, string Value)[] headers
    )
    {
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await Client.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await server!.DisposeAsync();
        router.Dispose();
    }
}

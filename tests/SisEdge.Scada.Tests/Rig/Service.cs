using System.Collections.Concurrent;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>
/// Stands in for the service behind a publisher: it stores first and publishes second, as the real one does.
/// </summary>
internal sealed class Service : IAsyncDisposable
{
    public const string Topic = "sisedge/fuel-supply";

    private readonly CancellationTokenSource stop = new();
    private readonly TimeProvider time;
    private Task running = Task.CompletedTask;
    private long events;

    public Service(int port, MqttVersion version = MqttVersion.V311, TimeProvider? time = null)
    {
        this.time = time ?? TimeProvider.System;
        Settings = new()
        {
            Broker = new("127.0.0.1", port)
            {
                Version = version,
                Timeout = Wait.Patience,
                KeepAlive = TimeSpan.FromHours(1),
            },
            Topic = Topic,
        };
        Feed = new(
            (command, source, _) =>
            {
                Commands.Enqueue((command, source));
                return Answer(command);
            }
        );
        Feed.Publish(Samples.State(this.time.GetUtcNow()));
    }

    public MqttSettings Settings { get; set; }

    public BrokerSettings Broker
    {
        get => Settings.Broker;
        set => Settings = Settings with { Broker = value };
    }

    public LiveFeed Feed { get; set; }

    public MemoryOutbox Outbox { get; } = new();

    public ConcurrentQueue<(Command Command, string Source)> Commands { get; } = new();

    public Func<Command, Task<CommandResult>> Answer { get; set; } =
        command => Task.FromResult(new CommandResult(command.Id, true, "Recorded.", 7));

    public ConcurrentQueue<string> Log { get; } = new();

    public Service StartJson()
    {
        var publisher = new JsonPublisher(Settings, Feed, Outbox, time, Write);
        return Start(publisher.Link, publisher.RunAsync);
    }

    public Service StartSparkplug(string? primaryHost = null, SparkplugNames names = default)
    {
        var node = new SparkplugNode(
            Settings with
            {
                Sparkplug = new("site", "node", primaryHost) { Names = names },
            },
            Feed,
            Outbox,
            time,
            Write
        );

        // Mosquitto passes a message on before it answers the next ping.
        node.Delivery.Grace = TimeSpan.Zero;
        return Start(node.Link, node.RunAsync);
    }

    public void Tick(Func<LiveState, LiveState>? change = null) =>
        Feed.Publish((change ?? (state => state))(Feed.Current! with { Time = time.GetUtcNow() }));

    /// <summary>Repeats the advice, as a heartbeat does.</summary>
    public Service Beat()
    {
        Tick(state => state with { Advice = state.Advice with { Sequence = state.Advice.Sequence + 1 } });
        return this;
    }

    public void Store(DateTimeOffset? at = null) =>
        Outbox.Add(
            new()
            {
                Sequence = ++events,
                Time = at ?? time.GetUtcNow(),
                Type = EventTypes.Failure,
                Subject = "overheat",
                Message = "Pump overheats",
            },
            null
        );

    /// <returns>The new advice's sequence.</returns>
    public long Advise(double fire, DateTimeOffset? at = null)
    {
        var advice = Samples.Advice(Feed.Current!.Advice.Sequence!.Value + 1, fire, at ?? time.GetUtcNow());
        Outbox.Add(null, advice);
        Tick(state => state with { Advice = advice });
        return advice.Sequence!.Value;
    }

    public Task Logs(string text, int times = 1) =>
        Wait.Until(() => Logged(text) >= times, $"'{text}' in the log", () => string.Join('\n', Log));

    public int Logged(string text) => Log.Count(line => line.Contains(text, StringComparison.Ordinal));

    public Task Drained() => Wait.Until(() => Outbox.Waiting == 0, "the outbox to empty", () => string.Join('\n', Log));

    public async Task StopAsync()
    {
        await stop.CancelAsync();
        await running.WaitAsync(Wait.Patience);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        stop.Dispose();
        Assert.DoesNotContain(Log, line => line.Contains("unexpected", StringComparison.Ordinal));
    }

    private Service Start(Reconnector link, Func<CancellationToken, Task> run)
    {
        link.LongestPause = TimeSpan.FromMilliseconds(20);
        running = run(stop.Token);
        return this;
    }

    private void Write(Severity severity, string message) => Log.Enqueue($"{severity}: {message}");
}

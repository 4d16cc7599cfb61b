using MQTTnet;
using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Sparkplug;

/// <summary>An edge node's life on one connection: the wait for its host, birth, data, and death.</summary>
internal sealed class NodeSession(
    MqttSettings settings,
    SparkplugSettings names,
    LiveFeed feed,
    IOutbox outbox,
    PrimaryHost host,
    Reconnector link,
    TimeProvider time
) : ISession
{
    private const int Batch = 100;

    /// <summary>A birth is large, so requests that come faster than this share one.</summary>
    private static readonly TimeSpan BetweenRebirths = TimeSpan.FromSeconds(1);

    private readonly FeedWatch watch = new(feed, time);
    private readonly MetricTable table = new(settings.Heartbeat, time);
    private Connection connection = null!;
    private Metric bdSeq;
    private byte seq;
    private long? rebornAt;
    private long lastEventAt;
    private PlantEvent? lastEvent;
    private bool inBacklog = true;
    private volatile bool born;
    private volatile bool rebirthAsked;
    private volatile bool hostOnline = host.Id is null;
    private volatile bool hostLeft;

    public Login Login =>
        new(settings.Broker, settings.ClientIdFor("spb"))
        {
            Received = Take,
            Will = () =>
            {
                bdSeq = Metric.Count("bdSeq", outbox.NextSession() % 256) with { Quality = null };
                return Death();
            },
        };

    private long Now => time.GetUtcNow().ToUnixTimeMilliseconds();

    private string Waiting =>
        $"waiting for the primary host {host.Id} to be online; events and advice are kept until then";

    public async Task RunAsync(Connection connection, CancellationToken cancel)
    {
        this.connection = connection;
        string[] filters = host.Topic is null ? [Topic("NCMD")] : [Topic("NCMD"), host.Topic];
        if (!await connection.SubscribeAsync(filters, MqttQualityOfServiceLevel.AtLeastOnce))
        {
            throw connection.Fail($"it does not let us read {string.Join(" or ", filters)}; check its access rules");
        }

        var waitingSince = time.GetTimestamp();
        while (!hostLeft)
        {
            var state = watch.Look();
            var soon =
                !hostOnline ? TellOfWait(waitingSince)
                : state is null ? null
                : await SendNewsAsync(state);
            await watch.WaitAsync(soon, cancel);
        }

        link.Trouble(Waiting);
    }

    public async Task CloseAsync(CancellationToken cancel)
    {
        while (born && !hostLeft && watch.Look() is { } state && await SendNewsAsync(state) == TimeSpan.Zero)
        {
            cancel.ThrowIfCancellationRequested();
        }

        await connection.PublishAsync(Death(), MqttQualityOfServiceLevel.AtLeastOnce);
        await connection.CloseAsync(MqttClientDisconnectOptionsReason.DisconnectWithWillMessage);
    }

    // The host's retained STATE comes just after the subscription, so a wait is news only once it has lasted.
    private TimeSpan? TellOfWait(long since)
    {
        var left = TimeSpan.FromSeconds(1) - time.GetElapsedTime(since);
        if (left > TimeSpan.Zero)
        {
            return left;
        }

        link.Trouble(Waiting);
        return null;
    }

    private void Take(Message message)
    {
        if (message.Topic != host.Topic)
        {
            if (!message.Retain && Payload.AsksForRebirth(message.Payload))
            {
                rebirthAsked = true;
            }
        }
        else if (host.Read(message.Payload, out var problem) is { } online)
        {
            hostLeft |= hostOnline && !online;
            hostOnline = online;
        }
        else
        {
            link.Warn(problem!);
        }

        watch.Poke();
    }

    /// <summary>One batch of the outbox and the live changes, so that a long backlog does not hold back the present.</summary>
    /// <returns>How soon there is more to send.</returns>
    private async Task<TimeSpan?> SendNewsAsync(LiveState state)
    {
        if (rebirthAsked && rebornAt is { } last && BetweenRebirths - time.GetElapsedTime(last) is { Ticks: > 0 } pause)
        {
            return pause;
        }

        var items = outbox.Peek(Batch);
        var stalled = watch.Stalled;
        var changed = table.Update(state, outbox.Dropped, stalled);
        if (changed is null || rebirthAsked)
        {
            await SendBirthAsync();
            changed = [];
        }

        foreach (var item in items)
        {
            await SendStoredAsync(item, state);
        }

        if (changed.Count > 0)
        {
            await SendAsync("NDATA", Payload.Encode(Now, seq++, changed));
        }

        if (items.Count > 0)
        {
            // Data is QoS 0, so a ping stands in for the acknowledgement. What a leaving host may have missed is kept.
            await connection.PingAsync();
            if (!hostLeft)
            {
                outbox.Acknowledge(items[^1].Position);
            }
        }

        Report(stalled);
        inBacklog &= items.Count == Batch;
        return items.Count == Batch ? TimeSpan.Zero : null;
    }

    private async Task SendBirthAsync()
    {
        rebornAt = rebirthAsked ? time.GetTimestamp() : rebornAt;
        (rebirthAsked, born, seq) = (false, true, 0);
        Metric[] metrics =
        [
            bdSeq,
            Metric.Flag(Payload.Rebirth, false) with
            {
                Quality = null,
            },
            .. table.All,
            .. PlantMetrics.Of(lastEvent),
        ];
        await SendAsync("NBIRTH", Payload.Encode(Now, seq++, metrics, birth: true));

        // A broker that finds it too large hangs up, and that must not pass for a birth.
        await connection.PingAsync();
    }

    private async Task SendStoredAsync(OutboxItem item, LiveState state)
    {
        if (item.Event is { } happened)
        {
            // A historian keeps one value for each tag and millisecond, and events come in bursts.
            var at = inBacklog ? happened.Time.ToUnixTimeMilliseconds() : Now;
            lastEventAt = lastEventAt - at is >= 0 and < 1000 ? lastEventAt + 1 : at;
            lastEvent = inBacklog ? lastEvent : happened;
            await SendAsync(
                "NDATA",
                Payload.Encode(Now, seq++, PlantMetrics.Of(happened), valuesAt: lastEventAt, historical: inBacklog)
            );
        }
        else if (item.Advice is { } advice && (inBacklog || advice.Sequence != state.Advice.Sequence))
        {
            var metrics = table.Declared(PlantMetrics.Of(advice, state.Plant.Currency));
            await SendAsync(
                "NDATA",
                Payload.Encode(Now, seq++, metrics, valuesAt: advice.Time?.ToUnixTimeMilliseconds(), historical: true)
            );
        }
    }

    private void Report(bool stalled)
    {
        if (stalled)
        {
            link.Trouble(FeedWatch.StalledProblem);
        }
        else
        {
            link.Working($"publishing as {names.Group}/{names.Node}");
        }
    }

    private Task SendAsync(string type, byte[] payload) =>
        connection.PublishAsync(new(Topic(type), payload), MqttQualityOfServiceLevel.AtMostOnce);

    private Message Death() => new(Topic("NDEATH"), Payload.Encode(Now, seq: null, [bdSeq]));

    private string Topic(string type) => $"spBv1.0/{names.Group}/{type}/{names.Node}";
}

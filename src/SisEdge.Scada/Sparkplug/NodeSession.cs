using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Sparkplug;

/// <summary>An edge node's life on one connection: the wait for its host, birth, data, and death.</summary>
internal sealed class NodeSession : ISession
{
    /// <summary>A birth is large, so requests that come faster than this share one.</summary>
    private static readonly TimeSpan BetweenRebirths = TimeSpan.FromSeconds(1);

    private readonly PublisherContext context;
    private readonly SparkplugSettings names;
    private readonly IOutbox outbox;
    private readonly PrimaryHost host;
    private readonly DeliveryCheck delivery;
    private readonly Reconnector link;
    private readonly FeedWatch watch;
    private readonly MetricTable table;
    private readonly NodeMessages messages;
    private NodeSender sender = null!;
    private long? rebornAt;
    private bool born;
    private volatile bool rebirthAsked;
    private volatile bool otherBirthHeard;
    private volatile bool hostOnline;
    private volatile bool hostLeft;

    public NodeSession(
        PublisherContext context,
        SparkplugSettings names,
        IOutbox outbox,
        PrimaryHost host,
        DeliveryCheck delivery,
        Reconnector link
    )
    {
        this.context = context;
        this.names = names;
        this.outbox = outbox;
        this.host = host;
        this.delivery = delivery;
        this.link = link;
        watch = new(context.Feed, context.Time);
        table = new(context.Settings, context.Time);
        messages = new(names, table, context.Time);
        hostOnline = host.Id is null;
    }

    public Login Login =>
        new(context.Settings.Broker, context.Settings.ClientIdFor("spb"))
        {
            Received = Take,
            Will = () => messages.Will(outbox.NextSession()),
        };

    private string Waiting =>
        $"waiting for the primary host {host.Id} to be online; events and advice are kept until then";

    public async Task RunAsync(Connection connection, CancellationToken cancel)
    {
        sender = new(connection, messages, outbox, delivery, context.Limit, context.Time);
        string[] filters = host.Topic is null ? [messages.Topic("NCMD")] : [messages.Topic("NCMD"), host.Topic];
        if (!await connection.SubscribeAsync(filters, MqttQualityOfServiceLevel.AtLeastOnce))
        {
            throw connection.Fail($"it does not let us read {string.Join(" or ", filters)}; check its access rules");
        }

        await sender.OpenAsync();
        var waitingSince = context.Time.GetTimestamp();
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

        await sender.CloseAsync();
    }

    // The host's retained STATE comes just after the subscription, so a wait is news only once it has lasted.
    private TimeSpan? TellOfWait(long since)
    {
        var left = TimeSpan.FromSeconds(1) - context.Time.GetElapsedTime(since);
        if (left > TimeSpan.Zero)
        {
            return left;
        }

        link.Trouble(Waiting);
        return null;
    }

    private void Take(Message message)
    {
        if (message.Topic == host.Topic)
        {
            TakeHostState(message);
        }
        else if (message.Retain)
        {
            return;
        }
        else if (message.Topic == messages.Topic("NCMD"))
        {
            rebirthAsked |= Payload.AsksForRebirth(message.Payload);
        }
        else if (!delivery.Take(message) && message.Topic == messages.Topic("NBIRTH"))
        {
            delivery.Clash.Heard(ClashState.Lasts);
            otherBirthHeard = true;
        }

        watch.Poke();
    }

    private void TakeHostState(Message message)
    {
        if (host.Read(message.Payload, out var problem) is { } online)
        {
            hostLeft |= hostOnline && !online;
            hostOnline = online;
        }
        else
        {
            link.Warn(problem!);
        }
    }

    /// <summary>
    /// One batch of the outbox and the live changes, so that a long backlog does not hold back the present.
    /// </summary>
    /// <returns>How soon there is more to send.</returns>
    private async Task<TimeSpan?> SendNewsAsync(LiveState state)
    {
        var sinceRebirth = rebornAt is { } last ? context.Time.GetElapsedTime(last) : TimeSpan.MaxValue;
        if (rebirthAsked && sinceRebirth < BetweenRebirths)
        {
            return BetweenRebirths - sinceRebirth;
        }

        // The host goes by the last birth, and the other node learns of the clash only from one of ours.
        var rebirth = rebirthAsked || (otherBirthHeard && sinceRebirth >= ClashState.RepeatEvery);
        var items = sender.NextStored();
        var stalled = watch.Stalled;
        var clash = context.Clash.Active || delivery.Clash.Active;
        var changed = table.Update(state, outbox.Dropped, stalled, clash);
        if (changed is null || rebirth || sender.NeedsBirth)
        {
            rebornAt = rebirth ? context.Time.GetTimestamp() : rebornAt;
            rebirthAsked = false;
            otherBirthHeard = false;
            await sender.SendBirthAsync();
            born = true;
            changed = [];
            items = sender.NextStored();
        }

        var more = await sender.SendDataAsync(items, changed, state, hostStayed: () => !hostLeft);
        Report(stalled, clash);
        return more ? TimeSpan.Zero : table.HeldFor(state);
    }

    private void Report(bool stalled, bool clash)
    {
        if (delivery.Deaf)
        {
            link.Trouble(
                "none of our messages comes back, so they may not be reaching the host, and events and advice stay in "
                    + $"the outbox; in its access rules, {delivery.AccessRule}"
            );
        }
        else if (clash)
        {
            link.Trouble(
                $"another gateway has our topic or the node {names.Group}/{names.Node}, so every metric is marked "
                    + "stale; give each its own 'topic' and 'node'"
            );
        }
        else if (stalled)
        {
            link.Trouble(FeedWatch.StalledProblem);
        }
        else
        {
            link.Working($"publishing as {names.Group}/{names.Node}");
        }
    }
}

using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Commands;

namespace SisEdge.Scada.Publishing;

/// <summary>
/// The JSON topics on one connection. It assumes that the broker has nothing: the outbox goes first, then the newest
/// state, and "online" last, so that neither a backlog nor an earlier run's retained advice passes for the present.
/// </summary>
internal sealed class JsonSession : ISession
{
    private const int Batch = 256;

    private readonly PublisherContext context;
    private readonly IOutbox outbox;
    private readonly CommandListener? commands;
    private readonly TopicWatch? topicWatch;
    private readonly Reconnector link;
    private readonly FeedWatch watch;
    private readonly BulkTopics bulk;
    private readonly TopicSchedule statusSchedule;
    private readonly TopicSchedule clashSchedule;
    private Connection connection = null!;
    private PublishWindow window = null!;
    private long sentPosition = long.MinValue;
    private long newestAdvice = long.MinValue;
    private long? retainedAdvice;
    private StatusMessage? sentStatus;

    public JsonSession(
        PublisherContext context,
        IOutbox outbox,
        CommandListener? commands,
        TopicWatch? topicWatch,
        Reconnector link
    )
    {
        this.context = context;
        this.outbox = outbox;
        this.commands = commands;
        this.topicWatch = topicWatch;
        this.link = link;
        watch = new(context.Feed, context.Time);
        bulk = new(context.Settings, context.Limit, watch.Poke, context.Time);
        statusSchedule = new(context.Settings.Heartbeat, context.Limit.BetweenRetained, context.Time);
        clashSchedule = new(ClashState.RepeatEvery, TimeSpan.Zero, context.Time);
    }

    public Login Login =>
        new(context.Settings.Broker, context.Settings.ClientIdFor())
        {
            Will = () => ToMessage(Status(online: false, context.Clash.Active)),
            Received = Take,
        };

    private string Topic => context.Settings.Topic;

    public async Task RunAsync(Connection connection, CancellationToken cancel)
    {
        this.connection = connection;
        window = new PublishWindow(connection, context.Limit, link.Warn);
        if (topicWatch is not null)
        {
            await topicWatch.OpenAsync(connection);
        }

        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var answering = commands is null
            ? Task.CompletedTask
            : await commands.OpenAsync(connection, window, ended.Token);
        try
        {
            while (true)
            {
                await watch.WaitAsync(await SendNewsAsync(cancel), cancel);
            }
        }
        finally
        {
            await ended.CancelAsync();
            await answering.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async Task CloseAsync(CancellationToken cancel)
    {
        await SendAdviceAfterOutboxAsync(cancel);
        await window.SendAsync(ToMessage(Status(online: false, clash: false)), essential: true, null, cancel);
        await window.FlushAsync(cancel);
        await connection.CloseAsync();
    }

    private void Take(Message message)
    {
        if (topicWatch?.Take(message) == true)
        {
            watch.Poke();
        }
        else
        {
            commands?.Take(message);
        }
    }

    /// <returns>How soon something that was held back falls due.</returns>
    private async Task<TimeSpan?> SendNewsAsync(CancellationToken cancel)
    {
        var clash = context.Clash.Active;
        if (sentStatus is { Clash: true } && !clash)
        {
            // What the broker has retained may be the other gateway's.
            retainedAdvice = null;
            sentStatus = null;
            statusSchedule.Forget();
            bulk.SendAgain();
        }

        if (await SendAdviceAfterOutboxAsync(cancel) is not { } state || retainedAdvice is null)
        {
            return null;
        }

        var bulkDue = await bulk.SendAsync(state, window, cancel);
        return TopicSchedule.Sooner(bulkDue, await SendStatusAsync(state, clash, cancel));
    }

    private async Task<LiveState?> SendAdviceAfterOutboxAsync(CancellationToken cancel)
    {
        // The service stores before it publishes, so all that led to this state is in the outbox by now.
        var state = watch.Look();
        IReadOnlyList<OutboxItem> items;
        do
        {
            items = outbox.Peek(Batch);
            foreach (var item in items.Where(item => item.Position > sentPosition))
            {
                await SendStoredAsync(item, cancel);
                sentPosition = item.Position;
            }
        } while (items.Count == Batch);

        // An advice older than one from the outbox is skipped: the feed is about to bring the newer.
        var sequence = state?.Advice.Sequence ?? 0;
        if (state is not null && sequence >= newestAdvice && sequence != retainedAdvice)
        {
            await SendAdviceAsync(state.Advice, retain: true, null, cancel);
        }

        return state;
    }

    private Task SendStoredAsync(OutboxItem item, CancellationToken cancel)
    {
        void Settled() => outbox.Acknowledge(item.Position);

        if (item.Advice is { } advice)
        {
            return SendAdviceAsync(advice, advice.Sequence == context.Feed.Current?.Advice.Sequence, Settled, cancel);
        }

        var payload = JsonSerializer.SerializeToUtf8Bytes<PlantEvent>(item.Event!, CoreJson.Compact.PlantEvent);
        return window.SendAsync(new(Topic + Topics.Events, payload), essential: true, Settled, cancel);
    }

    private async Task SendAdviceAsync(Advice advice, bool retain, Action? settled, CancellationToken cancel)
    {
        var payload = JsonSerializer.SerializeToUtf8Bytes(advice, CoreJson.Compact.Advice);
        if (retain)
        {
            topicWatch?.SendingRetainedAdvice(payload);
        }

        await window.SendAsync(new(Topic + Topics.Advice, payload, retain), essential: true, settled, cancel);
        newestAdvice = advice.Sequence ?? 0;
        retainedAdvice = retain ? newestAdvice : null;
    }

    /// <returns>How soon a status that was held back falls due.</returns>
    private async Task<TimeSpan?> SendStatusAsync(LiveState state, bool clash, CancellationToken cancel)
    {
        var stalled = watch.Stalled;
        var status = Status(online: !stalled && !clash, clash);
        var repeatClash = clash && clashSchedule.DueIn(0, state.Time) is not null;
        if (topicWatch?.TakeOverwritten() == true || status != sentStatus || repeatClash)
        {
            statusSchedule.Forget();
        }

        if (statusSchedule.DueIn(0, state.Time) is var due && due != TimeSpan.Zero)
        {
            return due;
        }

        // Only once the broker has taken the state is it true that we are online.
        if (sentStatus is null)
        {
            await window.FlushAsync(cancel);
        }

        topicWatch?.Sending(status);
        await window.SendAsync(ToMessage(status), essential: true, () => Report(stalled, clash), cancel);
        sentStatus = status;
        statusSchedule.Sent(0, state.Time, 0);
        clashSchedule.Sent(0, state.Time, 0);
        return null;
    }

    private void Report(bool stalled, bool clash)
    {
        if (clash)
        {
            link.Trouble(
                $"another gateway publishes under {Topic} too, so its status shows a clash; give each its own 'topic'"
            );
        }
        else if (stalled)
        {
            link.Trouble(FeedWatch.StalledProblem);
        }
        else
        {
            link.Working($"publishing under {Topic}");
        }

        if (outbox.Dropped > 0)
        {
            link.Warn(
                "some messages were given up during an outage; 'dropped' on the status topic counts them, "
                    + "and 'sisedge history' has them"
            );
        }
    }

    private StatusMessage Status(bool online, bool clash) =>
        new(
            online ? StatusMessage.Online : StatusMessage.Offline,
            outbox.Dropped is > 0 and var dropped ? dropped : null,
            clash ? true : null
        );

    private Message ToMessage(StatusMessage status) => new(Topic + Topics.Status, status.ToBytes(), Retain: true);
}

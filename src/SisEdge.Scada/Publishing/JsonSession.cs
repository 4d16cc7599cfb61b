using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Commands;

namespace SisEdge.Scada.Publishing;

/// <summary>
/// The JSON topics on one connection. It assumes that the broker has nothing: the outbox goes first, then the newest
/// state, and "online" last, so that neither a backlog nor an earlier run's retained advice passes for the present.
/// </summary>
internal sealed class JsonSession(
    MqttSettings settings,
    LiveFeed feed,
    IOutbox outbox,
    CommandListener? listener,
    Reconnector link,
    TimeProvider time
) : ISession
{
    private const int Batch = 256;

    private readonly FeedWatch watch = new(feed, time);
    private readonly TopicSchedule rates = new(settings.Heartbeat, time);
    private readonly TopicSchedule signals = new(settings.Heartbeat, time);
    private readonly TopicSchedule status = new(settings.Heartbeat, time);
    private Connection connection = null!;
    private PublishWindow window = null!;
    private long sentPosition = long.MinValue;
    private long newestAdvice = long.MinValue;
    private long? retainedAdvice;
    private int bulkInFlight;
    private volatile bool bulkWaiting;
    private bool announced;

    public Login Login =>
        new(settings.Broker, settings.ClientIdFor())
        {
            Will = () => Status(StatusMessage.Offline),
            Received = listener is null ? null : listener.Take,
        };

    public async Task RunAsync(Connection connection, CancellationToken cancel)
    {
        (this.connection, window) = (connection, new PublishWindow(connection, link.Warn));
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var answering = listener is null
            ? Task.CompletedTask
            : await listener.OpenAsync(connection, window, ended.Token);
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
        await window.SendAsync(Status(StatusMessage.Offline), essential: true, null, cancel);
        await window.FlushAsync(cancel);
        await connection.CloseAsync();
    }

    /// <returns>How soon something that was held back falls due.</returns>
    private async Task<TimeSpan?> SendNewsAsync(CancellationToken cancel)
    {
        if (await SendAdviceAfterOutboxAsync(cancel) is not { } state || retainedAdvice is null)
        {
            return null;
        }

        // While the broker has yet to take the last rates and signals, newer ones replace each other here rather than queue up.
        TimeSpan? held = null;
        bulkWaiting = true;
        if (Volatile.Read(ref bulkInFlight) == 0)
        {
            bulkWaiting = false;
            held = TopicSchedule.Sooner(
                await SendBulkAsync(
                    rates,
                    state.RatesVersion,
                    state,
                    () => Json(Topics.Rates, state.RatesMessage(), CoreJson.Compact.RatesMessage, retain: true),
                    cancel
                ),
                await SendBulkAsync(
                    signals,
                    state.SignalsVersion,
                    state,
                    () => Json(Topics.Signals, state.SignalsMessage(), CoreJson.Compact.SignalsMessage, retain: true),
                    cancel
                )
            );
        }

        await SendStatusAsync(state, cancel);
        return held;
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
                var settled = () => outbox.Acknowledge(item.Position);
                await (
                    item.Advice is { } stored
                        ? SendAdviceAsync(
                            stored,
                            retain: stored.Sequence == feed.Current?.Advice.Sequence,
                            settled,
                            cancel
                        )
                        : window.SendAsync(
                            Json(Topics.Events, item.Event!, CoreJson.Compact.PlantEvent, retain: false),
                            essential: true,
                            settled,
                            cancel
                        )
                );
                sentPosition = item.Position;
            }
        } while (items.Count == Batch);

        // An advice older than one from the outbox is skipped: the feed is about to bring the newer.
        if (
            state?.Advice is { } advice
            && (advice.Sequence ?? 0) is var sequence
            && sequence >= newestAdvice
            && sequence != retainedAdvice
        )
        {
            await SendAdviceAsync(advice, retain: true, null, cancel);
        }

        return state;
    }

    private async Task SendAdviceAsync(Advice advice, bool retain, Action? settled, CancellationToken cancel)
    {
        await window.SendAsync(
            Json(Topics.Advice, advice, CoreJson.Compact.Advice, retain),
            essential: true,
            settled,
            cancel
        );
        newestAdvice = advice.Sequence ?? 0;
        retainedAdvice = retain ? newestAdvice : null;
    }

    private async Task<TimeSpan?> SendBulkAsync(
        TopicSchedule schedule,
        long version,
        LiveState state,
        Func<Message> make,
        CancellationToken cancel
    )
    {
        var due = schedule.DueIn(version, state.Time);
        if (due != TimeSpan.Zero)
        {
            return due;
        }

        var message = make();
        Interlocked.Increment(ref bulkInFlight);
        await window.SendAsync(message, essential: false, BulkSettled, cancel);
        schedule.Sent(version, state.Time, message.Payload.Length);
        return null;
    }

    private void BulkSettled()
    {
        if (Interlocked.Decrement(ref bulkInFlight) == 0 && bulkWaiting)
        {
            watch.Poke();
        }
    }

    private async Task SendStatusAsync(LiveState state, CancellationToken cancel)
    {
        var stalled = watch.Stalled;
        var version = stalled ? -1 : outbox.Dropped;
        if (status.DueIn(version, state.Time) is not null)
        {
            // Only once the broker has taken the state is it true that we are online.
            if (!announced)
            {
                await window.FlushAsync(cancel);
                announced = true;
            }

            await window.SendAsync(
                Status(stalled ? StatusMessage.Offline : StatusMessage.Online),
                essential: true,
                () => Report(stalled),
                cancel
            );
            status.Sent(version, state.Time, 0);
        }
    }

    private void Report(bool stalled)
    {
        if (stalled)
        {
            link.Trouble(FeedWatch.StalledProblem);
            return;
        }

        link.Working($"publishing under {settings.Topic}");
        if (outbox.Dropped > 0)
        {
            link.Warn(
                "some messages were given up during an outage; 'dropped' on the status topic counts them, and 'sisedge history' has them"
            );
        }
    }

    private Message Status(string state) =>
        new(
            settings.Topic + Topics.Status,
            new StatusMessage(state, outbox.Dropped is > 0 and var dropped ? dropped : null).ToBytes(),
            Retain: true
        );

    private Message Json<T>(string topic, T value, JsonTypeInfo<T> type, bool retain) =>
        new(settings.Topic + topic, JsonSerializer.SerializeToUtf8Bytes(value, type), retain);
}

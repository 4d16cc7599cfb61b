using MQTTnet;
using MQTTnet.Protocol;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// Sends a node's messages on one connection, and moves the outbox only past those that are confirmed.
/// </summary>
internal sealed class NodeSender(
    Connection connection,
    NodeMessages messages,
    IOutbox outbox,
    DeliveryCheck delivery,
    RateLimit limit,
    TimeProvider time
)
{
    /// <summary>
    /// While nothing comes back, some data goes out this often, to notice when the access rules are mended.
    /// </summary>
    private static readonly TimeSpan DeafRetry = TimeSpan.FromSeconds(5);

    /// <summary>Under a rate limit, a batch holds the live metrics back for about a second at most.</summary>
    private readonly int batch = (int)Math.Min(100, limit.PerSecond ?? 100);

    private bool inBacklog = true;
    private bool hearingData;
    private long unconfirmedUpTo = long.MinValue;
    private long dataSentAt = time.GetTimestamp();

    /// <summary>Our messages have begun to come back, so the host may have missed the birth and the backlog.</summary>
    public bool NeedsBirth => delivery.Deaf && delivery.HeardAny;

    /// <summary>A subscription that is refused shows as messages that do not come back.</summary>
    public async Task OpenAsync()
    {
        delivery.Reset();
        if (delivery.Enabled)
        {
            await SubscribeAsync("NBIRTH", "NDEATH");
        }
    }

    public IReadOnlyList<OutboxItem> NextStored() =>
        delivery.Deaf ? outbox.PeekAfter(unconfirmedUpTo, batch) : outbox.Peek(batch);

    /// <exception cref="BrokerException">The birth did not get through.</exception>
    public async Task SendBirthAsync()
    {
        if (NeedsBirth)
        {
            delivery.Deaf = false;
            delivery.Reset();
            inBacklog = true;
        }

        var birth = messages.Birth();
        await SendAsync(birth, awaited: delivery.Enabled);
        if (await delivery.ConfirmAsync(connection))
        {
            delivery.Deaf = false;
        }
        else if (!delivery.Deaf)
        {
            throw connection.Fail(await ExplainLostBirthAsync(birth));
        }
    }

    /// <param name="hostStayed">What a leaving host may have missed is kept.</param>
    /// <returns>Whether more is waiting in the outbox.</returns>
    public async Task<bool> SendDataAsync(
        IReadOnlyList<OutboxItem> items,
        List<Metric> changed,
        LiveState state,
        Func<bool> hostStayed
    )
    {
        // Live data is not read back, since that would double the traffic, and the next value replaces it anyway.
        await HearDataAsync(delivery.Enabled && (items.Count > 0 || delivery.Deaf));
        foreach (var message in items.Select(item => messages.Stored(item, state, inBacklog)).OfType<Message>())
        {
            await SendAsync(message, awaited: hearingData);
        }

        if (changed.Count > 0 || (delivery.Deaf && time.GetElapsedTime(dataSentAt) >= DeafRetry))
        {
            var data = messages.Data(changed.Count > 0 ? changed : PlantMetrics.Dropped(outbox.Dropped));
            await SendAsync(data, awaited: hearingData);
            dataSentAt = time.GetTimestamp();
        }

        if (items.Count > 0)
        {
            await SettleAsync(items[^1].Position, hostStayed);
        }

        var more = items.Count == batch;
        inBacklog &= more;
        return more;
    }

    public async Task CloseAsync()
    {
        await connection.PublishAsync(messages.Death(), MqttQualityOfServiceLevel.AtLeastOnce);
        await connection.CloseAsync(MqttClientDisconnectOptionsReason.DisconnectWithWillMessage);
    }

    private async Task SettleAsync(long position, Func<bool> hostStayed)
    {
        if (delivery.Deaf)
        {
            // A broker that lets us write but not read has passed them on, so they are not repeated on this connection.
            await connection.PingAsync();
            unconfirmedUpTo = position;
        }
        else if (!await delivery.ConfirmAsync(connection))
        {
            throw connection.Fail(
                "it did not pass our data on, so events and advice stay in the outbox; check its limit on message "
                    + $"size, and {delivery.AccessRule}"
            );
        }
        else if (hostStayed())
        {
            outbox.Acknowledge(position);
        }
    }

    /// <summary>
    /// A death is small, and true. Whether it comes back tells a dropped birth from one that we may not read.
    /// </summary>
    private async Task<string> ExplainLostBirthAsync(Message birth)
    {
        delivery.Reset();
        var death = messages.Death();
        delivery.Await(death);
        await connection.PublishAsync(death, MqttQualityOfServiceLevel.AtLeastOnce);
        delivery.Deaf = !await delivery.ConfirmAsync(connection);
        return $"it did not confirm our birth of {birth.Payload.Length} bytes, "
            + "so events and advice stay in the outbox; "
            + (delivery.Deaf ? "in its access rules, " : "raise its limit on message size, or ")
            + delivery.AccessRule;
    }

    private async Task HearDataAsync(bool wanted)
    {
        if (wanted != hearingData)
        {
            await (wanted ? SubscribeAsync("NDATA") : connection.UnsubscribeAsync(messages.Topic("NDATA")));
            hearingData = wanted;
        }
    }

    private Task<bool> SubscribeAsync(params string[] types) =>
        connection.SubscribeAsync(types.Select(messages.Topic), MqttQualityOfServiceLevel.AtMostOnce);

    private async Task SendAsync(Message message, bool awaited)
    {
        await limit.WaitAsync(message, connection.Lost);
        if (awaited)
        {
            delivery.Await(message);
        }

        await connection.PublishAsync(message, MqttQualityOfServiceLevel.AtMostOnce);
    }
}

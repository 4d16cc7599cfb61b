using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Subscribing;

/// <summary>
/// All the signals of one broker: messages go in, and batches of readings come out. Any thread may call it.
/// </summary>
internal sealed class BrokerSignals
{
    /// <summary>A value that holds by exception is read again this often, as a poll would read it.</summary>
    private static readonly TimeSpan RepeatEvery = TimeSpan.FromSeconds(1);

    private readonly Lock turn = new();
    private readonly SignalSlot[] slots;
    private readonly SignalSlot[] metricSlots;
    private readonly ReadingBuffer buffer;
    private readonly PlainTopics topics;
    private readonly Dictionary<(string Group, string Node), EdgeNodeWatch> nodes;
    private readonly HeartbeatGate? gate;
    private readonly MqttDevice device;
    private readonly TimeProvider time;
    private long expiredAt;
    private long repeatedAt;
    private bool connected;

    public BrokerSignals(MqttDevice device, IEnumerable<BrokerSignal> signals, TimeProvider time)
    {
        this.device = device;
        this.time = time;
        slots = [.. signals.Select(signal => new SignalSlot(signal))];
        metricSlots = [.. slots.Where(slot => slot.Signal is SparkplugSignal)];
        buffer = new(device.Id, time);
        gate = device.Heartbeat is { } heartbeat ? new(heartbeat, slots, time) : null;
        topics = new(device, slots, buffer, time);
        nodes = metricSlots
            .GroupBy(slot => (((SparkplugSignal)slot.Signal).Group, ((SparkplugSignal)slot.Signal).Node))
            .ToDictionary(
                same => same.Key,
                same => new EdgeNodeWatch(same.Key.Group, same.Key.Node, same, buffer, time)
            );
        Array.ForEach(slots, slot => buffer.Put(slot, slot.Latest));
    }

    public string[] Filters => [.. topics.Filters, .. nodes.Values.Select(node => node.Filter)];

    public bool Simulated => buffer.Simulated;

    public bool AllGood
    {
        get
        {
            lock (turn)
            {
                return gate?.Beating != false && Array.TrueForAll(slots, slot => slot.IsGood);
            }
        }
    }

    public (BrokerSignal Signal, Reading Reading)[] Latest()
    {
        lock (turn)
        {
            Expire();
            return
            [
                .. slots.Select(slot =>
                    (slot.Signal, gate is { Beating: false } ? gate.Unvouched(slot.Latest) : slot.Latest)
                ),
            ];
        }
    }

    public void Connected()
    {
        lock (turn)
        {
            connected = true;
            topics.Connected();
            foreach (var node in nodes.Values)
            {
                node.Connected();
            }
        }
    }

    /// <summary>A change cannot be heard without the broker, so nothing holds, however fresh it was.</summary>
    public void Disconnected(string problem)
    {
        lock (turn)
        {
            connected = false;
            Array.ForEach(slots, slot => buffer.Lose(slot, problem));
        }
    }

    /// <returns>Whether it is the first news since the batches were last taken.</returns>
    public bool Take(Message message)
    {
        lock (turn)
        {
            var wasEmpty = buffer.IsEmpty;

            // Sparkplug is never retained, and a birth that has been says nothing of the present.
            if (
                connected
                && !topics.Take(message)
                && !message.Retain
                && SparkplugTopic.Parse(message.Topic) is { } topic
                && nodes.TryGetValue((topic.Group, topic.Node), out var node)
            )
            {
                node.Take(topic, message.Payload);
            }

            return wasEmpty && !buffer.IsEmpty;
        }
    }

    public Message[] TakeRebirthRequests()
    {
        lock (turn)
        {
            return device.AsksForRebirth
                ? [.. nodes.Values.Select(node => node.TakeRebirthRequest()).OfType<Message>()]
                : [];
        }
    }

    /// <summary>At least one batch, which is empty if nothing has happened.</summary>
    public ReadingBatch[] TakeBatches()
    {
        lock (turn)
        {
            if (time.GetElapsedTime(expiredAt) >= device.Poll / 2)
            {
                expiredAt = time.GetTimestamp();
                Expire();
            }

            if (time.GetElapsedTime(repeatedAt) >= RepeatEvery)
            {
                repeatedAt = time.GetTimestamp();
                Array.ForEach(metricSlots, slot => buffer.Put(slot, slot.Latest));
            }

            return gate is null ? buffer.Take() : gate.Pass(buffer.Take());
        }
    }

    private void Expire()
    {
        topics.Expire();
        foreach (var node in nodes.Values)
        {
            node.Expire();
        }
    }
}

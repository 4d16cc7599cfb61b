using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Subscribing;

/// <summary>
/// The signals on plain topics. Nothing says when their publisher has died, so each message is fresh only for a while.
/// </summary>
internal sealed class PlainTopics
{
    /// <summary>How far a publisher's clock may run ahead of ours.</summary>
    private static readonly TimeSpan ClockSlack = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Entry[]> byTopic;
    private readonly Entry[] entries;
    private readonly ReadingBuffer buffer;
    private readonly TimeProvider time;

    public PlainTopics(MqttDevice device, IEnumerable<SignalSlot> slots, ReadingBuffer buffer, TimeProvider time)
    {
        this.buffer = buffer;
        this.time = time;
        entries = [.. slots.Where(slot => slot.Signal is TopicSignal).Select(slot => new Entry(slot, device))];
        byTopic = entries.GroupBy(entry => entry.Signal.Topic).ToDictionary(same => same.Key, same => same.ToArray());
    }

    public IEnumerable<string> Filters => byTopic.Keys;

    public void Connected()
    {
        foreach (var entry in entries)
        {
            buffer.Lose(entry.Slot, $"Nothing has come on {entry.Signal.Topic}; check the topic and its publisher.");
        }
    }

    /// <returns>Whether the topic is one of these.</returns>
    public bool Take(Message message)
    {
        if (!byTopic.TryGetValue(message.Topic, out var readers))
        {
            return false;
        }

        using var content = new TopicMessage(message.Payload);
        foreach (var entry in readers)
        {
            Take(entry, content, message.Retain);
        }

        buffer.Simulated |= content.Simulated;
        return true;
    }

    public void Expire()
    {
        var now = time.GetTimestamp();
        foreach (var entry in entries)
        {
            if (now > entry.FreshUntil && entry.Slot.IsGood)
            {
                var silence = Figures.Hours(entry.Life.TotalHours);
                buffer.Lose(
                    entry.Slot,
                    $"Nothing new has come on {entry.Signal.Topic} for {silence}; check its publisher."
                );
            }
        }
    }

    private void Take(Entry entry, TopicMessage content, bool retained)
    {
        var signal = entry.Signal;
        var reading = content.Read(signal);
        var stamp = signal.TimePath is null ? null : content.ReadTime(signal.TimePath);

        // A backlog that its publisher sends late says nothing against a newer value that is still fresh.
        if (reading.Quality == Quality.Good && stamp < entry.Stamp && entry.Slot.IsGood)
        {
            return;
        }

        var age = stamp is null ? TimeSpan.Zero : time.GetUtcNow() - stamp.Value;
        if (reading.Quality == Quality.Good)
        {
            reading = AgeProblem(entry, stamp is not null, age, retained) ?? reading;
        }

        var left = entry.Life - (age > TimeSpan.Zero ? age : TimeSpan.Zero);
        entry.FreshUntil = time.GetTimestamp() + (long)(Math.Max(0, left.TotalSeconds) * time.TimestampFrequency);
        entry.Stamp = age < -ClockSlack ? null : stamp;
        buffer.Put(entry.Slot, reading);
    }

    private static Reading? AgeProblem(Entry entry, bool dated, TimeSpan age, bool retained)
    {
        var signal = entry.Signal;
        if (signal.TimePath is not null && !dated)
        {
            return signal.Bad(
                $"'{signal.TimePath}' on {signal.Topic} is not a time; send Unix time, or ISO 8601 with Z or an offset."
            );
        }

        if (retained && !dated)
        {
            return signal.Stale(
                $"The message on {signal.Topic} is a retained one, of unknown age. Publish it within every "
                    + "'stale_after', or name its time in 'json_time'."
            );
        }

        if (age < -ClockSlack)
        {
            return signal.Stale($"The message on {signal.Topic} is dated in the future; check both clocks.");
        }

        return age >= entry.Life
            ? signal.Stale(
                $"The message on {signal.Topic} is older than 'stale_after'; check its source and both clocks."
            )
            : null;
    }

    private sealed class Entry(SignalSlot slot, MqttDevice device)
    {
        public SignalSlot Slot => slot;

        public TopicSignal Signal => (TopicSignal)slot.Signal;

        public TimeSpan Life => Signal.MessageLife ?? device.MessageLife;

        /// <summary>A timestamp of the monotonic clock.</summary>
        public long FreshUntil { get; set; }

        /// <summary>The time that its latest message gave itself.</summary>
        public DateTimeOffset? Stamp { get; set; }
    }
}

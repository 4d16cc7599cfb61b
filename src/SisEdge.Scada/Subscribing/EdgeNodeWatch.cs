using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada.Subscribing;

/// <summary>
/// Follows another program's Sparkplug edge node as a host does. It reports by exception, so its values hold from its
/// birth until its death, and only while every message since that birth has been heard.
/// </summary>
internal sealed class EdgeNodeWatch
{
    /// <summary>
    /// Births are large and every host has to take them in, so a troubled node is asked less and less often.
    /// </summary>
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>
    /// A node that has needed no request for this long after one fell due starts again from the first pause.
    /// </summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(3);

    /// <summary>
    /// Its devices' births follow a node's at once. Their values hold this long in a rebirth that another host asked
    /// for.
    /// </summary>
    private static readonly TimeSpan DeviceBirthsWithin = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<string, MetricSource> sources;
    private readonly ReadingBuffer buffer;
    private readonly TimeProvider time;
    private readonly string group;
    private readonly string node;

    /// <summary>Null while there is no birth to go by.</summary>
    private byte? nextSeq;
    private ulong? bdSeq;
    private bool needsBirth;
    private long? askedAt;
    private long? rebornAt;
    private TimeSpan pause = FirstPause;

    public EdgeNodeWatch(
        string group,
        string node,
        IEnumerable<SignalSlot> slots,
        ReadingBuffer buffer,
        TimeProvider time
    )
    {
        this.group = group;
        this.node = node;
        this.buffer = buffer;
        this.time = time;
        sources = slots
            .GroupBy(slot => ((SparkplugSignal)slot.Signal).NodeDevice)
            .ToDictionary(
                same => same.Key ?? "",
                same => new MetricSource(new SparkplugTopic(group, "", node, same.Key).Source, [.. same], buffer)
            );
    }

    /// <summary>
    /// All its devices share one count of messages, so those that are not wanted have to be heard too.
    /// </summary>
    public string Filter => $"spBv1.0/{group}/+/{node}/#";

    private string Name => $"{group}/{node}";

    public static Message RebirthRequest(string group, string node, TimeProvider time)
    {
        var rebirth = Metric.Flag(Payload.Rebirth, true) with { Quality = null };
        var payload = Payload.Encode(time.GetUtcNow().ToUnixTimeMilliseconds(), seq: null, [rebirth]);
        return new($"spBv1.0/{group}/NCMD/{node}", payload);
    }

    /// <summary>Whatever it sent while we were away is lost.</summary>
    public void Connected()
    {
        askedAt = null;
        Distrust($"No birth has come from {Name}; check that it runs, and that we may ask it for a rebirth.");
    }

    public void Take(SparkplugTopic topic, byte[] bytes)
    {
        var payload = PayloadReader.Read(bytes);
        if (topic.Type == "NDEATH")
        {
            TakeDeath(payload);
        }
        else if (payload?.Seq is not { } seq)
        {
            Distrust($"A message from {Name} could not be read, so a change may have been missed.");
        }
        else if (topic.Type == "NBIRTH")
        {
            TakeBirth(payload, (byte)seq);
        }
        else if (nextSeq is null)
        {
            needsBirth = true;
        }
        else if ((byte)seq != nextSeq)
        {
            Distrust($"A message from {Name} is missing from its sequence, so a change may have been missed.");
        }
        else
        {
            nextSeq++;
            TakeInSequence(topic, payload);
        }
    }

    public void Expire()
    {
        if (rebornAt is { } since && time.GetElapsedTime(since) > DeviceBirthsWithin)
        {
            rebornAt = null;
            LoseUnborn();
        }
    }

    /// <returns>The request to send, if one is needed and due.</returns>
    public Message? TakeRebirthRequest()
    {
        var since = askedAt is { } last ? time.GetElapsedTime(last) : TimeSpan.MaxValue;
        if (!needsBirth || since < pause)
        {
            return null;
        }

        pause =
            since > pause + Settled ? FirstPause : TimeSpan.FromTicks(Math.Min(2 * pause.Ticks, LongestPause.Ticks));
        askedAt = time.GetTimestamp();
        return RebirthRequest(group, node, time);
    }

    private static ulong? BdSeqOf(ReceivedPayload? payload) =>
        payload?.Metrics.Find(metric => metric.Name == Payload.BirthDeathSequence)?.Whole;

    private void TakeBirth(ReceivedPayload birth, byte seq)
    {
        var sameSession = nextSeq is not null && bdSeq == BdSeqOf(birth);
        rebornAt = sameSession ? rebornAt ?? time.GetTimestamp() : null;
        nextSeq = (byte)(seq + 1);
        bdSeq = BdSeqOf(birth);
        needsBirth = false;
        buffer.Simulated |= birth.Metrics.Exists(metric => metric is { Name: "Plant/Simulated", Number: 1 });
        foreach (var (device, source) in sources)
        {
            if (device == "")
            {
                source.TakeBirth(birth.Metrics);
            }
            else
            {
                source.AwaitBirth();
            }
        }

        if (!sameSession)
        {
            LoseUnborn();
        }
    }

    private void LoseUnborn()
    {
        foreach (var (device, source) in sources.Where(entry => entry.Value.AwaitsBirth))
        {
            source.Lose($"{Name} has sent no birth for its device '{device}'; check that name, and the device.");
        }
    }

    private void TakeDeath(ReceivedPayload? death)
    {
        // The will of an earlier connection can come after the birth on the present one.
        if (nextSeq is not null && bdSeq is not null && BdSeqOf(death) is { } ended && ended != bdSeq)
        {
            return;
        }

        Distrust($"The node {Name} is offline; check it, and its link to the broker.");
        needsBirth = false;
    }

    private void TakeInSequence(SparkplugTopic topic, ReceivedPayload payload)
    {
        if (!sources.TryGetValue(topic.Device ?? "", out var source))
        {
            return;
        }

        if (topic.Type == "DBIRTH")
        {
            source.TakeBirth(payload.Metrics);
        }
        else if (topic.Type == "DDEATH")
        {
            source.Lose($"The device {source.Name} is offline; check it, and its link to its node.");
        }
        else if (!source.Born)
        {
            source.Lose($"{source.Name} has sent data without a birth.");
            needsBirth = true;
        }
        else if (!source.TakeData(payload.Metrics))
        {
            source.Lose(
                $"{source.Name} has sent a metric that its birth did not declare, so that birth is out of date."
            );
            needsBirth = true;
        }
    }

    private void Distrust(string problem)
    {
        nextSeq = null;
        needsBirth = true;
        foreach (var source in sources.Values)
        {
            source.Lose(problem);
        }
    }
}

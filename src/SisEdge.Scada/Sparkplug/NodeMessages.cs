using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// Makes the messages of one Sparkplug session. They are numbered as they are made, so send them in that order.
/// </summary>
internal sealed class NodeMessages(SparkplugSettings names, MetricTable table, TimeProvider time)
{
    private Metric bdSeq;
    private byte seq;
    private long lastEventAt;
    private PlantEvent? lastEvent;

    private long Now => time.GetUtcNow().ToUnixTimeMilliseconds();

    public static string Topic(SparkplugSettings names, string type) => $"spBv1.0/{names.Group}/{type}/{names.Node}";

    public string Topic(string type) => Topic(names, type);

    /// <param name="session">Counts the node's connections.</param>
    public Message Will(long session)
    {
        bdSeq = Metric.Count(Payload.BirthDeathSequence, session % 256) with { Quality = null };
        return Death();
    }

    public Message Birth()
    {
        seq = 0;
        var rebirth = Metric.Flag(Payload.Rebirth, false) with { Quality = null };
        Metric[] metrics = [bdSeq, rebirth, .. table.All, .. PlantMetrics.Of(lastEvent)];
        return new(Topic("NBIRTH"), Payload.Encode(Now, seq++, metrics, birth: true));
    }

    public Message Data(IEnumerable<Metric> metrics, long? valuesAt = null, bool historical = false) =>
        new(Topic("NDATA"), Payload.Encode(Now, seq++, metrics, valuesAt: valuesAt, historical: historical));

    /// <returns>Null for the advice that stands, which goes out with the live metrics.</returns>
    public Message? Stored(OutboxItem item, LiveState state, bool inBacklog)
    {
        if (item.Event is { } happened)
        {
            // A historian keeps one value for each tag and millisecond, and events come in bursts.
            var at = inBacklog ? happened.Time.ToUnixTimeMilliseconds() : Now;
            lastEventAt = lastEventAt - at is >= 0 and < 1000 ? lastEventAt + 1 : at;
            lastEvent = inBacklog ? lastEvent : happened;
            return Data(PlantMetrics.Of(happened), lastEventAt, historical: inBacklog);
        }

        return item.Advice is { } advice && (inBacklog || advice.Sequence != state.Advice.Sequence)
            ? Data(table.OfPast(advice, state), advice.Time?.ToUnixTimeMilliseconds(), historical: true)
            : null;
    }

    public Message Death() => new(Topic("NDEATH"), Payload.Encode(Now, seq: null, [bdSeq]));
}

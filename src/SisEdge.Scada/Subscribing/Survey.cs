using System.Globalization;
using System.Text;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada.Subscribing;

/// <summary>Notes every value that is heard on a broker, under the keys that a signal would need to read it.</summary>
internal sealed class Survey(string device)
{
    public const int MostValues = 10_000;

    private const int MostMembersOfOneTopic = 100;

    private readonly Dictionary<(string Source, string? Member), HeardValue> heard = [];
    private readonly HashSet<(string Group, string Node)> nodes = [];
    private readonly HashSet<(string Group, string Node)> bornOrAsked = [];

    public HeardValue[] Values()
    {
        lock (heard)
        {
            return
            [
                .. heard
                    .OrderBy(entry => entry.Key.Source, StringComparer.Ordinal)
                    .ThenBy(entry => entry.Key.Member, StringComparer.Ordinal)
                    .Select(entry => entry.Value),
            ];
        }
    }

    /// <summary>The nodes that have sent data but no birth. Each is given only once.</summary>
    public (string Group, string Node)[] TakeUnborn()
    {
        lock (heard)
        {
            return [.. nodes.Where(bornOrAsked.Add)];
        }
    }

    public void Take(Message message)
    {
        lock (heard)
        {
            if (heard.Count >= MostValues)
            {
                return;
            }

            if (SparkplugTopic.Parse(message.Topic) is { } topic)
            {
                TakeSparkplug(topic, message.Payload);
            }
            else if (!message.Topic.StartsWith("spBv1.0/", StringComparison.Ordinal))
            {
                TakePlain(message);
            }
        }
    }

    private static string Short(string text) => SignalValues.Quote(text)[1..^1];

    private void TakePlain(Message message)
    {
        using var content = new TopicMessage(message.Payload);
        var values = content.Json is { } json
            ? JsonPath.Leaves(json).Select(leaf => (leaf.Path, Text: TopicMessage.Text(leaf.Value)))
            : [("", Encoding.UTF8.GetString(message.Payload, 0, Math.Min(message.Payload.Length, 256)))];
        foreach (var (path, text) in values.Take(MostMembersOfOneTopic))
        {
            heard[(message.Topic, path)] = new(device, Short(text))
            {
                Topic = message.Topic,
                Json = path.Length > 0 ? path : null,
                Retained = message.Retain,
            };
        }
    }

    private void TakeSparkplug(SparkplugTopic topic, byte[] payload)
    {
        if (topic.Type is "NDEATH" or "DDEATH")
        {
            return;
        }

        (topic.Type == "NBIRTH" ? bornOrAsked : nodes).Add((topic.Group, topic.Node));
        TakeMetrics(topic.Source, "", PayloadReader.Read(payload)?.Metrics ?? []);
    }

    private void TakeMetrics(string source, string folder, List<ReceivedMetric> metrics)
    {
        foreach (var metric in metrics.Where(metric => metric.Name is not (null or Payload.BirthDeathSequence)))
        {
            var name = folder + metric.Name;
            if (metric.Members is not null)
            {
                TakeMetrics(source, name + "/", metric.Members);
            }
            else if (heard.Count < MostValues)
            {
                // The birth comes first, and only it is sure to give the type.
                var text = metric.ToNumber(null)?.ToString(CultureInfo.InvariantCulture) ?? metric.Text ?? "null";
                heard.TryAdd(
                    ("spBv1.0/" + source, name),
                    new(device, Short(text)) { Sparkplug = source, Metric = name }
                );
            }
        }
    }
}

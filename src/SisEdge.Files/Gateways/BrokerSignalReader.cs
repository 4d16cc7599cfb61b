using SisEdge.Core.Gateways;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

/// <summary>Reads a broker as a device, and the signals that come from one.</summary>
internal static class BrokerSignalReader
{
    /// <summary>Above it, a double no longer holds every bit of a whole number.</summary>
    private const int HighestBit = 52;

    private const int MostTopicCharacters = 1000;

    public static MqttDevice ReadDevice(string id, Value url, Fields fields, NamedFiles files)
    {
        // Its values hold until the link is known to be lost, so that has to be found out soon.
        var broker = MqttReader.ReadBroker(url, fields, files);
        var device = new MqttDevice
        {
            Id = id,
            Broker = broker with
            {
                KeepAlive = fields.Has("keep_alive") ? broker.KeepAlive : TimeSpan.FromSeconds(5),
                Timeout = fields.Has("timeout") ? broker.Timeout : TimeSpan.FromSeconds(5),
            },
            ClientId = MqttReader.ReadName(fields["client_id"], forbidden: ""),
            Poll = TimeSpan.FromMilliseconds(200),
            AsksForRebirth = fields["rebirth"]?.Flag() ?? true,
        };
        return device with { MessageLife = ReadMessageLife(fields) ?? device.MessageLife };
    }

    public static BrokerSignal Read(Value entry, string device, Fields fields)
    {
        BrokerSignal signal = fields["sparkplug"] is { } source
            ? ReadMetric(entry.Key, device, source, fields)
            : ReadTopic(entry.Key, device, fields);
        signal = signal with
        {
            Bit = fields["bit"]?.Integer(0, HighestBit),
            ActiveLow = SignalReader.ReadActiveLow(fields),
            Scale = fields["scale"]?.Number(Bounds.Any) ?? 1,
            Offset = fields["offset"]?.Number(Bounds.Any) ?? 0,
            Range = SignalReader.ReadPair(fields["range"]),
            Invalid = [.. (fields["invalid"]?.Items() ?? []).Select(item => item.Number(Bounds.Any) ?? 0)],
        };
        if (fields.Has("bit") || fields.Has("active"))
        {
            fields.Refuse("with 'bit' or 'active' it is true or false; remove this", "scale", "offset", "range");
        }
        else if (signal.Scale == 0)
        {
            fields["scale"]!.Error("a scale of zero would hide every reading; give another");
        }
        else if (signal.Range?.Low > signal.Range?.High)
        {
            fields["range"]!.Error("its ends are the wrong way round; write [low, high]");
        }

        return signal;
    }

    private static TimeSpan? ReadMessageLife(Fields fields) =>
        fields["stale_after"]?.Duration(TimeSpan.FromMilliseconds(100), TimeSpan.FromDays(7));

    private static TopicSignal ReadTopic(string id, string device, Fields fields)
    {
        if (!fields.Has("topic"))
        {
            fields.Missing("topic", "a signal from a broker needs 'topic', or else 'sparkplug' and 'metric'; add that");
        }

        fields.Needs("metric", "sparkplug");
        fields.Needs("json_time", "json");
        fields.Needs("json_quality", "json");
        fields.Needs("good_quality", "json_quality");
        var topic = MqttReader.ReadName(fields["topic"], forbidden: "+#") ?? "";
        if (topic.StartsWith("spBv1.0/", StringComparison.Ordinal))
        {
            fields["topic"]!.Error("this is a Sparkplug topic; write 'sparkplug: GROUP/NODE/DEVICE' and 'metric'");
        }
        else if (topic.Length > MostTopicCharacters)
        {
            fields["topic"]!.Error($"a topic has at most {MostTopicCharacters} characters; check it");
        }

        return new TopicSignal
        {
            Id = id,
            Device = device,
            Topic = topic,
            ValuePath = fields["json"]?.Text(),
            TimePath = fields["json_time"]?.Text(),
            QualityPath = fields["json_quality"]?.Text(),
            GoodQualities = [.. (fields["good_quality"]?.Items() ?? []).Select(item => item.Text() ?? "")],
            MessageLife = ReadMessageLife(fields),
        };
    }

    private static SparkplugSignal ReadMetric(string id, string device, Value source, Fields fields)
    {
        fields.Refuse(
            "a Sparkplug metric has its own topic, time and quality; remove this, or 'sparkplug'",
            GatewayKeys.TopicSignal
        );
        var levels = MqttReader.ReadName(source, forbidden: "+#")?.Split('/');
        if (levels is not null && (levels.Length is < 2 or > 3 || levels.Contains("") || levels[0] == "spBv1.0"))
        {
            levels = source.Fail<string[]>("write it as GROUP/NODE or GROUP/NODE/DEVICE, as in site/edge1/plc");
        }

        return new SparkplugSignal
        {
            Id = id,
            Device = device,
            Group = levels?[0] ?? "",
            Node = levels?[1] ?? "",
            NodeDevice = levels?.ElementAtOrDefault(2),
            Metric = fields.Require("metric", "Tank/Level")?.Text() ?? "",
        };
    }
}

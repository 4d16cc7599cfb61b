using SisEdge.Core.Gateways;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal static class MqttReader
{
    private static readonly Bounds MessageRate = new(1, 100_000, "messages a second, from 1 to 100000");

    public static MqttSettings Read(Value mqtt, NamedFiles files, string? plantId)
    {
        var fields = mqtt.Fields(GatewayKeys.Mqtt);
        var settings = new MqttSettings
        {
            Broker = ReadBroker(fields.Require("broker", "mqtt://127.0.0.1:1883"), fields, files),
            Topic = ReadTopic(fields["topic"]) ?? $"sisedge/{plantId}",
        };
        return settings with
        {
            ClientId = ReadName(fields["client_id"], forbidden: ""),
            Heartbeat = fields["heartbeat"]?.Duration(TimeSpan.FromMilliseconds(100), TimeSpan.FromDays(1))
                ?? settings.Heartbeat,
            Commands = fields["commands"]?.Flag() ?? false,
            OutboxLimit = fields["outbox_limit"]?.Integer(1, int.MaxValue) ?? settings.OutboxLimit,
            MaxRate = fields["max_rate"]?.Number(MessageRate, "/s"),
            SignalsInterval = fields["signals_interval"]?.Duration(TimeSpan.Zero, TimeSpan.FromDays(1)),
            SignalChangesOnly = fields["changes_only"]?.Flag() ?? false,
            ReadBack = fields["read_back"]?.Flag() ?? true,
            Sparkplug = ReadSparkplug(fields["sparkplug"]?.Fields(GatewayKeys.Sparkplug)),
        };
    }

    public static BrokerSettings ReadBroker(Value? url, Fields fields, NamedFiles files)
    {
        BrokerSettings? broker = null;
        if (url?.Text() is { } text && !BrokerUrl.TryParse(text, out broker, out var problem))
        {
            url.Error(problem);
        }

        if (broker is { Tls: null })
        {
            var plain = broker.WebSocketPath is null ? "mqtt://" : "ws://";
            var secure = broker.WebSocketPath is null ? "mqtts://" : "wss://";
            fields.Refuse($"{plain} is not encrypted, so this would do nothing; write {secure} in '{url!.Key}'", "tls");
        }

        fields.Needs("password_file", "username");
        fields.Needs("password_env", "username");
        broker ??= new BrokerSettings("", 0);
        return broker with
        {
            Version = fields["version"]?.Choice("3.1.1", "5", "5.0") > 0 ? MqttVersion.V5 : MqttVersion.V311,
            Username = fields["username"]?.Text(),
            Password = files.Password(fields),
            Tls = fields["tls"] is { } tls ? ReadTls(tls.Fields(GatewayKeys.MqttTls), files) : broker.Tls,
            KeepAlive = fields["keep_alive"]?.Duration(TimeSpan.FromSeconds(1), TimeSpan.FromHours(18))
                ?? broker.KeepAlive,
            Timeout = fields["timeout"]?.Duration(TimeSpan.FromMilliseconds(10), TimeSpan.FromHours(1))
                ?? broker.Timeout,
        };
    }

    private static TlsSettings ReadTls(Fields fields, NamedFiles files)
    {
        fields.Needs("certificate", "key");
        fields.Needs("key", "certificate");
        return new(files.Pem(fields["ca"]), files.OwnCertificate(fields["certificate"]), files.Pem(fields["key"]))
        {
            Alpn = ReadName(fields["alpn"], forbidden: ""),
        };
    }

    private static string? ReadTopic(Value? value) =>
        ReadName(value, forbidden: "+#")?.TrimEnd('/') switch
        {
            "" or ['$', ..] => value!.Fail<string>(
                "a topic cannot be empty or start with the broker's own '$'; write one such as sisedge/tank-farm"
            ),
            var topic => topic,
        };

    private static SparkplugSettings? ReadSparkplug(Fields? fields) =>
        fields is null
            ? null
            : new(
                ReadName(fields.Require("group", "site-a"), forbidden: "+#/") ?? "",
                ReadName(fields.Require("node", "tank-farm"), forbidden: "+#/") ?? "",
                ReadName(fields["primary_host"], forbidden: "+#/")
            )
            {
                Names = fields["names"]?.Choice<SparkplugNames>() ?? default,
            };

    public static string? ReadName(Value? value, string forbidden) =>
        value?.Text() switch
        {
            { } text when text.Any(char.IsControl) => value.Fail<string>(
                "it holds a control character, which a broker refuses; write it on one line"
            ),
            { } text when text.AsSpan().IndexOfAny(forbidden) is >= 0 and var at => value.Fail<string>(
                $"'{text[at]}' has its own meaning in an MQTT topic; leave it out"
            ),
            var text => text,
        };
}

using SisEdge.Core.Gateways;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal static class MqttReader
{
    public static MqttSettings Read(Value mqtt, NamedFiles files, string? plantId)
    {
        var fields = mqtt.Fields(GatewayKeys.Mqtt);
        var settings = new MqttSettings
        {
            Broker = ReadBroker(fields, files),
            Topic = ReadTopic(fields["topic"]) ?? $"sisedge/{plantId}",
        };
        return settings with
        {
            ClientId = ReadName(fields["client_id"], forbidden: ""),
            Heartbeat = fields["heartbeat"]?.Duration(TimeSpan.FromMilliseconds(100), TimeSpan.FromDays(1))
                ?? settings.Heartbeat,
            Commands = fields["commands"]?.Flag() ?? false,
            OutboxLimit = fields["outbox_limit"]?.Integer(1, int.MaxValue) ?? settings.OutboxLimit,
            Sparkplug = ReadSparkplug(fields["sparkplug"]?.Fields(GatewayKeys.Sparkplug)),
        };
    }

    private static BrokerSettings ReadBroker(Fields fields, NamedFiles files)
    {
        var url = fields.Require("broker", "mqtt://127.0.0.1:1883");
        BrokerSettings? broker = null;
        if (url?.Text() is { } text && !BrokerUrl.TryParse(text, out broker, out var problem))
        {
            url.Error(problem);
        }

        if (broker is { Tls: null })
        {
            fields.Refuse("mqtt:// is not encrypted, so this would do nothing; write mqtts:// in 'broker'", "tls");
        }

        fields.Needs("password_file", "username");
        fields.Needs("password_env", "username");
        broker ??= new BrokerSettings("", 0);
        return broker with
        {
            Version = fields["version"]?.Choice("3.1.1", "5", "5.0") > 0 ? MqttVersion.V5 : MqttVersion.V311,
            Username = fields["username"]?.Text(),
            Password = files.Secret(fields, "password"),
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
        return new(files.Pem(fields["ca"]), files.Pem(fields["certificate"]), files.Pem(fields["key"]));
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
            );

    private static string? ReadName(Value? value, string forbidden) =>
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

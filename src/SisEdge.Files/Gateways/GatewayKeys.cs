namespace SisEdge.Files.Gateways;

/// <summary>Every key of a gateway file. A test holds the JSON Schema and the manual to these lists.</summary>
internal static class GatewayKeys
{
    public static readonly string[] Root =
    [
        "format",
        "plant",
        "data",
        "simulated",
        "devices",
        "signals",
        "lamp",
        "mqtt",
        "http",
    ];

    public static readonly string[] DeviceKinds = ["modbus", "gpio", "ads1115", "mcp3008", "mqtt"];

    public static readonly string[] ModbusOnly =
    [
        "unit",
        "max_gap",
        "max_registers",
        "connect_delay",
        "request_delay",
        "close_after_poll",
        "heartbeat",
    ];

    public static readonly string[] BrokerOnly =
    [
        "stale_after",
        "rebirth",
        "client_id",
        "version",
        "keep_alive",
        "username",
        "password_file",
        "password_env",
        "tls",
    ];

    public static readonly string[] Device = [.. DeviceKinds, "poll", "timeout", .. ModbusOnly, .. BrokerOnly];

    public static readonly string[] Heartbeat = ["signal", "within"];

    public static readonly string[] Ads1115 = ["bus", "address", "supply"];

    public static readonly string[] Mcp3008 = ["bus", "chip_select", "reference"];

    public static readonly string[] AnySignal = ["device", "units", "tag", "deadband", "debounce", "good_when"];

    public static readonly string[] ModbusSignal =
    [
        "table",
        "address",
        "register",
        "type",
        "order",
        "bit",
        "active",
        "scale",
        "offset",
        "range",
        "invalid",
    ];

    public static readonly string[] GpioSignal = ["line", "active", "pull"];

    public static readonly string[] LoopSignal = ["channel", "shunt", "span", "limits"];

    public static readonly string[] TopicSignal =
    [
        "topic",
        "json",
        "json_time",
        "json_quality",
        "good_quality",
        "stale_after",
    ];

    public static readonly string[] BrokerSignal =
    [
        .. TopicSignal,
        "sparkplug",
        "metric",
        "bit",
        "active",
        "scale",
        "offset",
        "range",
        "invalid",
    ];

    public static readonly string[] Signal =
    [
        .. AnySignal.Union(ModbusSignal).Union(GpioSignal).Union(LoopSignal).Union(BrokerSignal),
    ];

    public static readonly string[] Lamp = ["device", "line", "active"];

    public static readonly string[] Mqtt =
    [
        "broker",
        "topic",
        "client_id",
        "version",
        "heartbeat",
        "keep_alive",
        "timeout",
        "username",
        "password_file",
        "password_env",
        "tls",
        "commands",
        "outbox_limit",
        "max_rate",
        "signals_interval",
        "changes_only",
        "read_back",
        "sparkplug",
    ];

    public static readonly string[] MqttTls = ["ca", "certificate", "key", "alpn"];

    public static readonly string[] Sparkplug = ["group", "node", "primary_host", "names"];

    public static readonly string[] Http = ["listen", "token_file", "token_env", "tls", "hosts"];

    public static readonly string[] HttpTls = ["certificate", "key"];
}

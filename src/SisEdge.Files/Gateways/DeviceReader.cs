using SisEdge.Core.Gateways;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal sealed class DeviceReader(IdSet signals, NamedFiles files)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan Longest = TimeSpan.FromHours(1);
    private static readonly Bounds Reference = new(0.25, 5.5, "volts from 0.25 to 5.5");
    private static readonly Bounds Supply = new(2, 5.5, "volts from 2 to 5.5");

    private readonly Dictionary<string, (string Device, SerialEndpoint Endpoint)> serialPorts = [];

    /// <summary>Null if not even its kind can be told.</summary>
    public DeviceSettings? Read(Value entry)
    {
        var fields = entry.Fields(GatewayKeys.Device);
        var kinds = GatewayKeys.DeviceKinds.Select(kind => fields[kind]).OfType<Value>().ToList();
        if (kinds is not [var kind])
        {
            return entry.Fail<DeviceSettings>(
                $"a device is of one kind; give it exactly one of {string.Join(", ", GatewayKeys.DeviceKinds)}"
            );
        }

        DeviceSettings device = kind.Key switch
        {
            "modbus" => ReadModbus(entry.Key, kind, fields),
            "mqtt" => BrokerSignalReader.ReadDevice(entry.Key, kind, fields, files) with
            {
                Heartbeat = ReadHeartbeat(entry.Key, fields["heartbeat"]?.Fields(GatewayKeys.Heartbeat)),
            },
            "gpio" => new GpioDevice { Id = entry.Key, Chip = kind.Text() ?? "" },
            "ads1115" => ReadAds1115(new() { Id = entry.Key }, kind.Fields(GatewayKeys.Ads1115)),
            _ => ReadMcp3008(new() { Id = entry.Key }, kind.Fields(GatewayKeys.Mcp3008)),
        };
        device = device with { Poll = fields["poll"]?.Duration(Shortest, Longest) ?? device.Poll };
        if (device is not MqttDevice)
        {
            device = device with { Timeout = fields["timeout"]?.Duration(Shortest, Longest) ?? device.Timeout };
            fields.Refuse("only an 'mqtt' device has this; remove it", GatewayKeys.BrokerOnly);
        }

        if (device is not ModbusDevice modbus)
        {
            fields.Refuse(
                "only a Modbus device has this; remove it",
                [.. GatewayKeys.ModbusOnly.Where(key => key != "heartbeat" || device is not MqttDevice)]
            );
        }
        else if (modbus.Heartbeat?.Within <= device.Poll)
        {
            fields["heartbeat"]!.Error(
                "'within' is no longer than 'poll', so no change could be seen in time; allow at least two polls"
            );
        }

        return device;
    }

    private static Ads1115Device ReadAds1115(Ads1115Device device, Fields fields)
    {
        var address = fields["address"]?.Integer(0, 0x7F) ?? device.Address;
        if (address is < 0x48 or > 0x4B)
        {
            fields["address"]!.Error(
                $"an ADS1115 cannot have address {address} (0x{address:X2}); write 0x48, 0x49, 0x4A or 0x4B"
            );
        }

        return device with
        {
            Bus = fields["bus"]?.Integer(0, 255) ?? device.Bus,
            Address = address,
            SupplyVolts = fields["supply"]?.Number(Supply, "v") ?? device.SupplyVolts,
        };
    }

    private static Mcp3008Device ReadMcp3008(Mcp3008Device device, Fields fields) =>
        device with
        {
            Bus = fields["bus"]?.Integer(0, 255) ?? device.Bus,
            ChipSelect = fields["chip_select"]?.Integer(0, 255) ?? device.ChipSelect,
            ReferenceVolts = fields["reference"]?.Number(Reference, "v") ?? device.ReferenceVolts,
        };

    private List<ModbusEndpoint> ReadEndpoints(string id, Value urls)
    {
        var items = urls.Node is ListNode { Items.Count: > 0 } ? urls.Items() : [urls];
        List<ModbusEndpoint> endpoints = [.. items.Select(url => ReadEndpoint(id, url)).OfType<ModbusEndpoint>()];
        if (endpoints.Distinct().Count() < endpoints.Count)
        {
            urls.Error("an address is given twice; give each PLC of the pair its own");
        }

        return endpoints;
    }

    private ModbusEndpoint? ReadEndpoint(string id, Value url)
    {
        var endpoint = ModbusUrl.Read(url);
        if (
            endpoint is SerialEndpoint port
            && !serialPorts.TryAdd(port.Path, (id, port))
            && serialPorts[port.Path] is var first
            && first.Endpoint != port
        )
        {
            url.Error(
                $"'{first.Device}' uses {port.Path} with other settings; "
                    + "give all devices on one bus the same baud, parity, stop_bits and echo"
            );
        }

        return endpoint;
    }

    private ModbusDevice ReadModbus(string id, Value urls, Fields fields)
    {
        var endpoints = ReadEndpoints(id, urls);

        if (endpoints.Count > 1 && !fields.Has("heartbeat"))
        {
            urls.Warn(
                "without a 'heartbeat', a standby that answers with zeros or old values would be believed; add one"
            );
        }

        // On a serial bus, 0 is the broadcast, which nobody answers, and 248 and up are reserved.
        var serial = endpoints.Exists(endpoint => endpoint is SerialEndpoint or TcpEndpoint { RtuFraming: true });
        var device = new ModbusDevice { Id = id, Endpoint = endpoints.FirstOrDefault() ?? new TcpEndpoint("", 0) };
        return device with
        {
            Standbys = [.. endpoints.Skip(1)],
            CloseAfterPoll = fields["close_after_poll"]?.Flag() ?? false,
            Unit = (byte?)fields["unit"]?.Integer(serial ? 1 : 0, serial ? 247 : 255) ?? device.Unit,
            MaxGap = fields["max_gap"]?.Integer(0, 2000) ?? device.MaxGap,
            MaxRegisters = fields["max_registers"]?.Integer(1, 125) ?? device.MaxRegisters,
            ConnectDelay = fields["connect_delay"]?.Duration(TimeSpan.Zero, Longest) ?? default,
            RequestDelay = fields["request_delay"]?.Duration(TimeSpan.Zero, Longest) ?? default,
            Heartbeat = ReadHeartbeat(id, fields["heartbeat"]?.Fields(GatewayKeys.Heartbeat)),
        };
    }

    private Heartbeat? ReadHeartbeat(string device, Fields? fields)
    {
        var signal = signals.Resolve(fields?.Require("signal", "scan_counter"));
        var within = fields?.Require("within", "10s")?.Duration(Shortest, TimeSpan.FromDays(1));
        if (
            signal is not null
            && signals.Find(signal)!.Find("device")?.Node is ScalarNode owner
            && owner.Text != device
        )
        {
            fields!["signal"]!.Error($"'{signal}' is read from another device; name a signal of '{device}'");
        }

        return signal is null || within is null ? null : new(signal, within.Value);
    }
}

using SisEdge.Core.Conditions;
using SisEdge.Core.Gateways;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal sealed class SignalReader(IdSet ids, Dictionary<string, DeviceSettings> devices)
{
    private const double Ads1115Volts = 4.096;

    // NAMUR NE 43: a transmitter signals its own failure with 21 mA or more, so the converter must see that far.
    private const double FaultAmperes = 0.021;

    private readonly Dictionary<(string Chip, int Line), string> lineUsers = [];

    public static bool ReadActiveLow(Fields fields) => fields["active"]?.Choice("high", "low") == 1;

    /// <summary>Two different numbers, as [first, second].</summary>
    public static ValueRange? ReadPair(Value? value)
    {
        if (value is null)
        {
            return null;
        }

        if (value.Node is not ListNode { Items.Count: 2 })
        {
            return value.Fail<ValueRange>(
                "this must be two numbers; write them as in [0, 2.5], with a point for decimals"
            );
        }

        return value.Items().ConvertAll(item => item.Number(Bounds.Any)) is not [{ } first, { } second] ? null
            : first != second ? new ValueRange(first, second)
            : value.Fail<ValueRange>("its two ends are equal; give two different numbers");
    }

    public SignalSettings? Read(Value entry)
    {
        var fields = entry.Fields(GatewayKeys.Signal);
        if (Ids.IsValid(entry.Key) && !(Condition.TryParse(entry.Key, out var alone, out _) && alone.Signals is [_]))
        {
            entry.Error("a condition would take this id for a number or one of its own words; rename the signal");
        }

        if (ReadDevice(fields) is not { } device)
        {
            return null;
        }

        var (own, signal) = device switch
        {
            ModbusDevice => (GatewayKeys.ModbusSignal, ModbusSignalReader.Read(entry, device.Id, fields)),
            MqttDevice => (GatewayKeys.BrokerSignal, BrokerSignalReader.Read(entry, device.Id, fields)),
            GpioDevice chip => (GatewayKeys.GpioSignal, ReadGpio(entry.Key, chip, fields)),
            Mcp3008Device converter => (
                GatewayKeys.LoopSignal,
                ReadLoop(entry.Key, device.Id, fields, channels: 8, converter.ReferenceVolts)
            ),
            _ => (
                GatewayKeys.LoopSignal,
                (SignalSettings)ReadLoop(entry.Key, device.Id, fields, channels: 4, Ads1115Volts)
            ),
        };
        fields.Refuse(
            $"a signal of '{device.Id}' has no such key; use {string.Join(", ", own)}",
            [.. GatewayKeys.Signal.Except(GatewayKeys.AnySignal).Except(own)]
        );
        return signal with
        {
            Units = fields["units"]?.Label(),
            Tag = fields["tag"]?.Label(),
            Deadband = fields["deadband"]?.Number(Bounds.ZeroOrMore),
        };
    }

    public LampSettings? ReadLamp(Value lamp)
    {
        var fields = lamp.Fields(GatewayKeys.Lamp);
        return ReadDevice(fields) switch
        {
            null => null,
            GpioDevice chip => new LampSettings(chip.Id, ClaimLine("the lamp", chip, fields), ReadActiveLow(fields)),
            _ => fields["device"]!.Fail<LampSettings>(
                "the lamp is a GPIO line, since SisEdge never writes to a PLC; name a 'gpio' device"
            ),
        };
    }

    private static CurrentLoopSignal ReadLoop(string id, string device, Fields fields, int channels, double volts)
    {
        var shunt = fields.Require("shunt", "150")?.Number(Bounds.AboveZero, "ohm", "ohms", "ω") ?? 0;
        if (shunt * FaultAmperes > volts)
        {
            fields["shunt"]!.Error(
                $"21 mA over {Figures.Number(shunt)} ohms is {Figures.Number(shunt * FaultAmperes)} V, beyond the converter's {volts} V, "
                    + $"so a failed transmitter would look healthy; fit a shunt of at most {Math.Floor(volts / FaultAmperes)} ohms"
            );
        }

        return new CurrentLoopSignal
        {
            Id = id,
            Device = device,
            Channel = fields.Require("channel", "0")?.Integer(0, channels - 1) ?? 0,
            ShuntOhms = shunt,
            Span = ReadPair(fields.Require("span", "[0, 100]")) ?? new(0, 0),
        };
    }

    private DeviceSettings? ReadDevice(Fields fields) =>
        ids.Resolve(fields.Require("device", "plc")) is { } id ? devices.GetValueOrDefault(id) : null;

    private GpioSignal ReadGpio(string id, GpioDevice chip, Fields fields) =>
        new()
        {
            Id = id,
            Device = chip.Id,
            Line = ClaimLine($"'{id}'", chip, fields),
            ActiveLow = ReadActiveLow(fields),
            Pull = fields["pull"]?.Choice<Pull>() ?? default,
            Debounce = fields["debounce"]?.Duration(TimeSpan.Zero, TimeSpan.FromMinutes(1)) ?? default,
        };

    private int ClaimLine(string user, GpioDevice chip, Fields fields)
    {
        var line = fields.Require("line", "17")?.Integer(0, ushort.MaxValue);
        if (line is not null && !lineUsers.TryAdd((chip.Chip, line.Value), user))
        {
            fields["line"]!.Error(
                $"line {line} is already used by {lineUsers[(chip.Chip, line.Value)]}; give each its own line"
            );
        }

        return line ?? 0;
    }
}

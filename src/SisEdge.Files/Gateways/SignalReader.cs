using SisEdge.Core.Conditions;
using SisEdge.Core.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal sealed class SignalReader(IdSet ids, IdSet signals, Dictionary<string, DeviceSettings> devices)
{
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
            ModbusDevice unit => (GatewayKeys.ModbusSignal, ModbusSignalReader.Read(entry, unit, fields)),
            MqttDevice => (GatewayKeys.BrokerSignal, BrokerSignalReader.Read(entry, device.Id, fields)),
            GpioDevice chip => (GatewayKeys.GpioSignal, ReadGpio(entry.Key, chip, fields)),
            _ => (GatewayKeys.LoopSignal, (SignalSettings)CurrentLoopReader.Read(entry.Key, device, fields)),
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
            GoodWhen = ReadGoodWhen(fields["good_when"], device.Id),
            SteadyFor = signal is GpioSignal ? default : ReadDebounce(fields),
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

    private static TimeSpan ReadDebounce(Fields fields) =>
        fields["debounce"]?.Duration(TimeSpan.Zero, TimeSpan.FromMinutes(1)) ?? default;

    private static Pull ReadPull(Fields fields)
    {
        if (!fields.Has("pull"))
        {
            fields["line"]
                ?.Warn(
                    "without 'pull', libgpiod 2 switches the line's own resistor off, and an open contact then floats; "
                        + "write 'pull: up' or 'pull: down', or 'pull: none' if the circuit has a resistor"
                );
        }

        return fields["pull"]?.Choice<Pull>() ?? default;
    }

    private Condition? ReadGoodWhen(Value? value, string device)
    {
        if (value?.Text() is not { } text)
        {
            return null;
        }

        if (!Condition.TryParse(text, out var condition, out var problem))
        {
            return value.Fail<Condition>(problem);
        }

        if (condition.Hold > TimeSpan.Zero)
        {
            value.Error("a value is good or bad at once; remove 'for' and its duration");
        }

        foreach (var signal in condition.Signals)
        {
            signals.Resolve(value, signal);
            if (signals.Find(signal)?.Find("device")?.Node is ScalarNode owner && owner.Text != device)
            {
                value.Error($"'{signal}' is read from another device; name a signal of '{device}'");
            }
        }

        return condition;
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
            Pull = ReadPull(fields),
            Debounce = ReadDebounce(fields),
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

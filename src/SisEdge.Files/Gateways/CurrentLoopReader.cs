using SisEdge.Core.Gateways;
using SisEdge.Core.Units;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

/// <summary>Reads a 4-20 mA signal, and makes sure that its converter can see the transmitter fail high.</summary>
internal static class CurrentLoopReader
{
    private const double Ads1115Range = 4.096;

    // NAMUR NE 43: a transmitter signals its own failure with this much or more.
    private const double FailedMilliamps = 21;

    public static CurrentLoopSignal Read(string id, DeviceSettings device, Fields fields)
    {
        var channels = device is Ads1115Device ? 4 : 8;
        var signal = new CurrentLoopSignal
        {
            Id = id,
            Device = device.Id,
            ShuntOhms = fields.Require("shunt", "150")?.Number(Bounds.AboveZero, "ohm", "ohms", "ω") ?? 0,
            Channel = fields.Require("channel", "0")?.Integer(0, channels - 1) ?? 0,
            Span = SignalReader.ReadPair(fields.Require("span", "[0, 100]")) ?? new(0, 0),
        };
        signal = signal with { Limits = ReadLimits(fields["limits"]) ?? signal.Limits };
        CheckShunt(signal, device, fields);
        return signal;
    }

    private static ValueRange? ReadLimits(Value? value) =>
        SignalReader.ReadPair(value) switch
        {
            null => null,
            { Low: > 0 and < 4, High: > 20 and <= 25 } limits => limits,
            _ => value!.Fail<ValueRange>(
                "these are the currents at which the loop has failed; "
                    + "give one between 0 and 4 mA and one between 20 and 25 mA, as in [3.7, 20.75]"
            ),
        };

    private static void CheckShunt(CurrentLoopSignal signal, DeviceSettings device, Fields fields)
    {
        var (most, name) = device switch
        {
            Mcp3008Device converter => (converter.ReferenceVolts, "reference"),
            Ads1115Device { SupplyVolts: < Ads1115Range } converter => (converter.SupplyVolts, "'supply'"),
            _ => (Ads1115Range, "range"),
        };
        var milliamps = Math.Max(FailedMilliamps, signal.Limits.High);
        var volts = signal.ShuntOhms * milliamps / 1000;
        if (volts > most)
        {
            fields["shunt"]!.Error(
                $"{Figures.Number(milliamps)} mA over {Figures.Number(signal.ShuntOhms)} ohms is "
                    + $"{Figures.Number(volts)} V, beyond the converter's {name} of {most} V, "
                    + "so a failed transmitter would look healthy; "
                    + $"fit a shunt of at most {Math.Floor(most * 1000 / milliamps)} ohms"
            );
        }
    }
}

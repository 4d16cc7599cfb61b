using System.Globalization;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Field.Polling;
using SisEdge.Field.Probing;

namespace SisEdge.Field.Analogue;

/// <summary>Reads 4-20 mA transmitters as the voltage over their shunts.</summary>
internal sealed class CurrentLoopPoller(
    DeviceSettings device,
    CurrentLoopSignal[] signals,
    AnalogueConverter converter,
    FieldContext context
) : DevicePoller(device, signals, context)
{
    // NAMUR NE 43: a transmitter signals its own failure with this much or more.
    private const double FailedHighMilliamps = 21;

    private readonly double?[] milliamps = new double?[signals.Length];

    public static Reading Judge(CurrentLoopSignal signal, double? milliamps)
    {
        return milliamps switch
        {
            null => Bad(
                "is beyond what the converter can measure. Check the loop for a short, "
                    + "and that 21 mA through the shunt stays within the converter's range."
            ),
            _ when milliamps <= signal.Limits.Low => Bad(
                $"carries {Milliamps(signal.Limits.Low)} or less. Check the loop for a break, its supply, "
                    + "and whether the transmitter signals a fault."
            ),
            _ when milliamps >= signal.Limits.High => Bad(
                $"carries {Milliamps(signal.Limits.High)} or more. Check the loop for a short, the shunt's value, "
                    + "and whether the transmitter signals a fault."
            ),
            { } current => new(
                signal.Id,
                Scaling.Apply((current - 4) / 16, signal.Span.High - signal.Span.Low, signal.Span.Low),
                Quality.Good
            ),
        };

        Reading Bad(string problem) => new(signal.Id, 0, Quality.Bad, $"Channel {signal.Channel} {problem}");
    }

    public override SignalFinding Explain(int index, Reading reading) =>
        new(signals[index], reading, $"channel {signals[index].Channel}")
        {
            Raw = IsLost ? null : milliamps[index]?.ToString("0.000 mA", CultureInfo.InvariantCulture),
        };

    public override void Close() => converter.Dispose();

    protected override ValueTask<ReadingBatch> ReadAsync(CancellationToken cancel) => new(Task.Run(Read, cancel));

    private static string Milliamps(double value) => string.Create(CultureInfo.InvariantCulture, $"{value} mA");

    private ReadingBatch Read()
    {
        var timestamp = Clock.Time.GetTimestamp();
        try
        {
            for (var i = 0; i < signals.Length; i++)
            {
                var voltsPerMilliamp = signals[i].ShuntOhms / 1000;
                var highest = Math.Max(FailedHighMilliamps, signals[i].Limits.High);
                var volts = converter.ReadVolts(signals[i].Channel, highest * voltsPerMilliamp);

                // Finer than either converter resolves, and short enough to read.
                milliamps[i] = volts is null ? null : Math.Round(volts.Value / voltsPerMilliamp, 4);
            }
        }
        catch (Exception error)
            when (error is IOException or TimeoutException or InvalidOperationException or UnauthorizedAccessException)
        {
            throw new DeviceFaultException(
                File.Exists(converter.Path)
                    ? $"The converter on {converter.Path} cannot be read ({error.Message}). "
                        + $"This user must be allowed to read and write that file. {converter.WhatToCheck}"
                    : $"There is no {converter.Path}. {converter.HowToEnable}",
                error
            );
        }

        return new ReadingBatch(Device.Id, timestamp, [.. signals.Select((signal, i) => Judge(signal, milliamps[i]))]);
    }
}

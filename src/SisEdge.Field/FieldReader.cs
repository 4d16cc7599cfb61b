using System.Device.Gpio;
using System.Threading.Channels;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Field.Polling;

namespace SisEdge.Field;

/// <summary>
/// Polls the Modbus, GPIO and ADC devices of a gateway. Each poll gives one batch with all of the device's signals,
/// good or not.
/// </summary>
public sealed class FieldReader(Gateway gateway, TimeProvider time, Log log) : IReadingSource
{
    private readonly FieldContext context = new(time, log);

    /// <summary>
    /// Gives the driver for a chip label, in place of libgpiod. The reader disposes what it is given.
    /// </summary>
    public Func<string, GpioDriver>? GpioDrivers { get; init; }

    /// <summary>
    /// What the status lamp shows. Set it at least every 10 s, changed or not: after that the lamp goes dark.
    /// </summary>
    public LampState Lamp
    {
        set => context.Lamp.Show(value);
    }

    /// <summary>How many polls were skipped because the one before was still under way.</summary>
    public long Overruns => context.Overruns;

    /// <summary>Returns once cancelled. A device's trouble shows in its readings and is never thrown.</summary>
    public async Task RunAsync(ChannelWriter<ReadingBatch> output, CancellationToken cancel)
    {
        using var devices = new DeviceSet(gateway, context, GpioDrivers);
        await Task.WhenAll(
            devices.Pollers.Select(poller => Task.Run(() => poller.RunAsync(output, cancel), CancellationToken.None))
        );
        await Task.Delay(Timeout.InfiniteTimeSpan, time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

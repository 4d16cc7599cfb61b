using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Probing;

/// <summary>Reads every signal once, with the service's own pollers, and says what lies behind each reading.</summary>
public static class FieldProbe
{
    /// <summary>
    /// In the order of the gateway file. It waits for heartbeats and debounce times, and leaves the lamp alone.
    /// </summary>
    public static async Task<IReadOnlyList<SignalFinding>> ReadAsync(
        Gateway gateway,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        // Whatever the pollers would log is in the findings as well.
        var context = new FieldContext(time, (_, _) => { });
        using var devices = new DeviceSet(gateway with { Lamp = null }, context, gpioDrivers: null);
        var byDevice = await Task.WhenAll(devices.Pollers.Select(poller => ReadAsync(poller, context.Clock, cancel)));
        var byId = byDevice.SelectMany(findings => findings).ToDictionary(finding => finding.Id);
        return [.. gateway.Signals.Select(signal => byId.GetValueOrDefault(signal.Id)).OfType<SignalFinding>()];
    }

    internal static async Task<SignalFinding[]> ReadAsync(
        DevicePoller poller,
        PollClock clock,
        CancellationToken cancel
    )
    {
        var batch = poller.Release(await poller.PollAsync(cancel))[^1];
        var giveUp = clock.Now + poller.SettlingTime;
        while (!poller.IsLost && poller.IsSettling && clock.Now < giveUp)
        {
            await clock.WaitUntilAsync(PollClock.Min(clock.Now + poller.Device.Poll, giveUp), cancel);
            batch = poller.Release(await poller.PollAsync(cancel)) is [.., var latest] ? latest : batch;
        }

        return
        [
            .. new ReadingFilter(poller.Signals)
                .Qualify(batch.Readings)
                .Select(
                    (reading, index) =>
                        poller.Explain(index, reading) with
                        {
                            Simulated = batch.SimulatedSpeed is not null,
                        }
                ),
        ];
    }
}

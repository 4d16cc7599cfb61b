using System.Threading.Channels;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Subscribing;

namespace SisEdge.Scada;

/// <summary>Reads the signals of a gateway's MQTT devices, from plain topics and from Sparkplug B.</summary>
public sealed class BrokerReader(Gateway gateway, TimeProvider time, Log log) : IReadingSource
{
    /// <summary>
    /// A change after a quiet spell goes to the service at once. Those that follow it are gathered for this long.
    /// </summary>
    private static readonly TimeSpan Gather = TimeSpan.FromMilliseconds(5);

    /// <summary>
    /// The first batch waits this long for births and retained messages, so that a restart does not flash "degraded".
    /// </summary>
    private static readonly TimeSpan FirstMessages = TimeSpan.FromSeconds(1.5);

    public Task RunAsync(ChannelWriter<ReadingBatch> output, CancellationToken cancel)
    {
        var signals = gateway.Signals.OfType<BrokerSignal>().ToLookup(signal => signal.Device);
        return Task.WhenAll(
            gateway
                .Devices.OfType<MqttDevice>()
                .Where(device => signals.Contains(device.Id))
                .Select(device => ReadAsync(device, new(device, signals[device.Id], time), output, cancel))
        );
    }

    private async Task ReadAsync(
        MqttDevice device,
        BrokerSignals signals,
        ChannelWriter<ReadingBatch> output,
        CancellationToken cancel
    )
    {
        var wakeUps = Channel.CreateBounded<bool>(1);
        void Wake() => wakeUps.Writer.TryWrite(true);

        var clientId = device.ClientId ?? SubscriberSession.NewClientId();
        var link = new Reconnector("MQTT broker", device.Broker, time, log) { Failed = signals.Disconnected };
        await using var reminder = ClientCertificate.RemindDaily(device.Broker, time, log);
        await using var poll = time.CreateTimer(_ => Wake(), null, device.Poll, device.Poll);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var listening = link.RunAsync(
            () => new SubscriberSession(device, clientId, signals, Wake, link, time),
            ended.Token
        );
        try
        {
            await HandOverAsync(signals, wakeUps.Reader, output, cancel);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // It was asked to stop.
        }
        finally
        {
            await ended.CancelAsync();
            await listening;
        }
    }

    private async Task HandOverAsync(
        BrokerSignals signals,
        ChannelReader<bool> wakeUps,
        ChannelWriter<ReadingBatch> output,
        CancellationToken cancel
    )
    {
        var started = time.GetTimestamp();
        while (!signals.AllGood && time.GetElapsedTime(started) < FirstMessages)
        {
            await Task.Delay(4 * Gather, time, cancel);
        }

        while (true)
        {
            foreach (var batch in signals.TakeBatches())
            {
                await output.WriteAsync(batch, cancel);
            }

            await Task.Delay(Gather, time, cancel);
            await wakeUps.ReadAsync(cancel);
        }
    }
}

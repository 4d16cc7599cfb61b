using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Commands;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada;

/// <summary>Publishes status, advice, rates, signals and events as JSON, and takes commands if the settings allow them.</summary>
public sealed class JsonPublisher(MqttSettings settings, LiveFeed feed, IOutbox outbox, TimeProvider time, Log log)
{
    internal Reconnector Link { get; } = new("MQTT broker", settings.Broker, time, log);

    /// <summary>
    /// Keeps a connection until cancelled, and never throws. It then takes up to 5 s to send what is left in the outbox
    /// and to say "offline", so store the last events before cancelling, and close the outbox after it has returned.
    /// </summary>
    public Task RunAsync(CancellationToken cancel)
    {
        var listener = settings.Commands ? new CommandListener(settings.Topic, feed, Link, time) : null;
        return Link.RunAsync(() => new JsonSession(settings, feed, outbox, listener, Link, time), cancel);
    }
}

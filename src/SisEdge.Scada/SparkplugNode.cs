using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada;

/// <summary>A Sparkplug B 3.0 edge node. A connection has one will, so it has a connection of its own.</summary>
/// <param name="outbox">Its own, not the <see cref="JsonPublisher"/>'s.</param>
public sealed class SparkplugNode(MqttSettings settings, LiveFeed feed, IOutbox outbox, TimeProvider time, Log log)
{
    private readonly SparkplugSettings names = settings.Sparkplug
        ?? throw new ArgumentException("The settings do not turn Sparkplug on.", nameof(settings));

    internal Reconnector Link { get; } = new("Sparkplug on", settings.Broker, time, log);

    /// <summary>Keeps a connection until cancelled, and never throws. It then takes up to 5 s to send the last events and its NDEATH.</summary>
    public Task RunAsync(CancellationToken cancel)
    {
        var host = new PrimaryHost(names.PrimaryHost);
        return Link.RunAsync(() => new NodeSession(settings, names, feed, outbox, host, Link, time), cancel);
    }
}

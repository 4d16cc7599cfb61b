using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada;

/// <summary>A Sparkplug B 3.0 edge node. A connection has one will, so it has a connection of its own.</summary>
public sealed class SparkplugNode
{
    private readonly PublisherContext context;
    private readonly SparkplugSettings names;
    private readonly IOutbox outbox;

    /// <param name="outbox">Its own, not the <see cref="JsonPublisher"/>'s.</param>
    public SparkplugNode(MqttSettings settings, LiveFeed feed, IOutbox outbox, TimeProvider time, Log log)
        : this(new PublisherContext(settings, feed, time, log), outbox) { }

    internal SparkplugNode(PublisherContext context, IOutbox outbox)
    {
        this.context = context;
        this.outbox = outbox;
        names = context.Settings.Sparkplug
            ?? throw new ArgumentException("The settings do not turn Sparkplug on.", nameof(context));
        Delivery = new(names, context.Settings.ReadBack, context.Time);
        Link = new("Sparkplug on", context.Settings.Broker, context.Time, context.Log);
    }

    internal Reconnector Link { get; }

    internal DeliveryCheck Delivery { get; }

    /// <summary>
    /// Keeps a connection until cancelled, and never throws. It then takes up to 5 s to send the last events and its
    /// NDEATH.
    /// </summary>
    public Task RunAsync(CancellationToken cancel)
    {
        var host = new PrimaryHost(names.PrimaryHost);
        return Link.RunAsync(() => new NodeSession(context, names, outbox, host, Delivery, Link), cancel);
    }
}

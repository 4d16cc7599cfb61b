using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Commands;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada;

/// <summary>
/// Publishes status, advice, rates, signals and events as JSON, and takes commands if the settings allow them.
/// </summary>
public sealed class JsonPublisher
{
    private readonly PublisherContext context;
    private readonly IOutbox outbox;

    public JsonPublisher(MqttSettings settings, LiveFeed feed, IOutbox outbox, TimeProvider time, Log log)
        : this(new PublisherContext(settings, feed, time, log), outbox) { }

    internal JsonPublisher(PublisherContext context, IOutbox outbox)
    {
        this.context = context;
        this.outbox = outbox;
        Link = new("MQTT broker", context.Settings.Broker, context.Time, context.Log);
    }

    internal Reconnector Link { get; }

    /// <summary>
    /// Keeps a connection until cancelled, and never throws. It then takes up to 5 s to send what is left in the outbox
    /// and to say "offline", so store the last events before cancelling, and close the outbox after it has returned.
    /// </summary>
    public Task RunAsync(CancellationToken cancel)
    {
        var settings = context.Settings;
        var commands = settings.Commands ? new CommandListener(settings.Topic, context.Feed, Link, context.Time) : null;
        var topicWatch = settings.ReadBack ? new TopicWatch(settings, context.Clash) : null;
        return Link.RunAsync(() => new JsonSession(context, outbox, commands, topicWatch, Link), cancel);
    }
}

using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada;

/// <summary>All that a gateway's MQTT settings turn on, under one rate limit.</summary>
public sealed class Publishers
{
    private readonly PublisherContext context;
    private readonly JsonPublisher json;
    private readonly SparkplugNode? sparkplug;

    /// <param name="outbox">Opens the outbox of the named receiver.</param>
    public Publishers(MqttSettings settings, LiveFeed feed, Func<string, IOutbox> outbox, TimeProvider time, Log log)
    {
        context = new(settings, feed, time, log);
        json = new(context, outbox("mqtt"));
        sparkplug = settings.Sparkplug is null ? null : new(context, outbox("sparkplug"));
    }

    /// <inheritdoc cref="JsonPublisher.RunAsync"/>
    public async Task RunAsync(CancellationToken cancel)
    {
        await using var reminder = ClientCertificate.RemindDaily(context.Settings.Broker, context.Time, context.Log);
        await Task.WhenAll(json.RunAsync(cancel), sparkplug?.RunAsync(cancel) ?? Task.CompletedTask);
    }
}

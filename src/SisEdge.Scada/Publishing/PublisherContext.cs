using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Publishing;

/// <summary>What the JSON topics and the Sparkplug node of one gateway have in common.</summary>
internal sealed record PublisherContext(MqttSettings Settings, LiveFeed Feed, TimeProvider Time, Log Log)
{
    public RateLimit Limit { get; } = new(Settings.MaxRate, Time);

    /// <summary>
    /// On the JSON topics. Gateways that share those may be throwing each other's Sparkplug node out too.
    /// </summary>
    public ClashState Clash { get; } = new(Time);
}

using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada;

/// <param name="Message">One line that names the broker and, if it did not take us, what to check.</param>
public sealed record BrokerCheck(bool Ok, string Message);

public static class BrokerProbe
{
    /// <summary>Logs in and out again. It publishes nothing and has a client id of its own, so a running gateway is not disturbed.</summary>
    public static async Task<BrokerCheck> CheckAsync(MqttSettings settings, CancellationToken cancel)
    {
        var broker = settings.Broker;
        try
        {
            using var connection = await Connection.OpenAsync(
                new Login(broker, settings.ClientIdFor("probe")),
                TimeProvider.System,
                cancel
            );
            var commands = settings.Topic + Topics.Command;
            var readable =
                !settings.Commands
                || await connection.SubscribeAsync([commands], MqttQualityOfServiceLevel.AtLeastOnce);
            await connection.CloseAsync();
            return readable
                ? new(
                    true,
                    $"{broker.Url()} takes us: MQTT {(broker.Version == MqttVersion.V5 ? "5" : "3.1.1")}, {(broker.Tls is null ? "not encrypted" : "certificate verified")}."
                )
                : new(false, $"{broker.Url()}: it does not let us read {commands}; check its access rules.");
        }
        catch (BrokerException error)
        {
            return new(false, $"{broker.Url()}: {error.Message}.");
        }
    }
}

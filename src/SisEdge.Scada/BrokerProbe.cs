using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada;

/// <param name="Message">One line that names the broker and, if it did not take us, what to check.</param>
public sealed record BrokerCheck(bool Ok, string Message);

public static class BrokerProbe
{
    /// <summary>
    /// Logs in with the service's own will, and out again so that the will is not sent. It publishes nothing and has a
    /// client id of its own, so a running gateway is not disturbed.
    /// </summary>
    public static async Task<BrokerCheck> CheckAsync(MqttSettings settings, CancellationToken cancel)
    {
        var broker = settings.Broker;
        var login = new Login(broker, settings.ClientIdFor("probe"));
        var offline = new Message(
            settings.Topic + Topics.Status,
            new StatusMessage(StatusMessage.Offline).ToBytes(),
            true
        );
        var problem = await TryAsync(
            login,
            offline,
            settings.Commands ? settings.Topic + Topics.Command : null,
            cancel
        );
        if (problem is null && settings.Sparkplug is { } node)
        {
            var death = new Message(NodeMessages.Topic(node, "NDEATH"), Payload.Encode(0, seq: null, []));
            problem = await TryAsync(login, death, NodeMessages.Topic(node, "NCMD"), cancel);
        }

        var version = broker.Version == MqttVersion.V5 ? "5" : "3.1.1";
        var security = broker.Tls is null ? "not encrypted" : "certificate verified";
        return problem is null
            ? new(true, $"{broker.Url()} takes us: MQTT {version}, {security}.")
            : new(false, $"{broker.Url()}: {problem}.");
    }

    /// <returns>What is wrong, or null.</returns>
    private static async Task<string?> TryAsync(Login login, Message will, string? mustRead, CancellationToken cancel)
    {
        try
        {
            using var connection = await Connection.OpenAsync(
                login with
                {
                    Will = () => will,
                },
                TimeProvider.System,
                cancel
            );
            var readable =
                mustRead is null || await connection.SubscribeAsync([mustRead], MqttQualityOfServiceLevel.AtLeastOnce);
            await connection.CloseAsync();
            return readable ? null : $"it does not let us read {mustRead}; check its access rules";
        }
        catch (BrokerException error)
        {
            return error.AtLogin && await TakesAsync(login, cancel)
                ? $"it takes us only without our will, {(will.Retain ? "a retained" : "a")} message at QoS 1 on "
                    + $"{will.Topic}; allow retained messages, QoS 1 and that topic"
                : error.Message;
        }
    }

    private static async Task<bool> TakesAsync(Login login, CancellationToken cancel)
    {
        try
        {
            using var connection = await Connection.OpenAsync(login, TimeProvider.System, cancel);
            await connection.CloseAsync();
            return true;
        }
        catch (BrokerException)
        {
            return false;
        }
    }
}

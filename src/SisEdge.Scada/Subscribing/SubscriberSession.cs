using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada.Subscribing;

/// <summary>
/// Listens for a broker's signals on one connection. A request for a rebirth is all that it ever publishes.
/// </summary>
/// <param name="news">Called when readings begin to wait, or the connection has ended.</param>
internal sealed class SubscriberSession(
    MqttDevice device,
    string clientId,
    BrokerSignals signals,
    Action news,
    Reconnector link,
    TimeProvider time
) : ISession
{
    /// <summary>AWS IoT Core takes 8 filters at a time, and 50 in all. A longer list is for another broker.</summary>
    private const int FewFilters = 50;

    private static readonly TimeSpan RebirthCheck = TimeSpan.FromMilliseconds(250);

    private Connection connection = null!;

    public Login Login =>
        new(device.Broker, clientId)
        {
            Received = Take,
            MostPacketBytes = PayloadReader.MostBytes,
            BusyReadInterval = TimeSpan.FromMilliseconds(15),
        };

    /// <summary>A client id that every broker must take, and that no other client has.</summary>
    public static string NewClientId() => "sisedgein" + Guid.NewGuid().ToString("N")[..14];

    public async Task RunAsync(Connection connection, CancellationToken cancel)
    {
        this.connection = connection;
        try
        {
            signals.Connected();
            var granted = await SubscribeAsync(connection, signals.Filters);
            link.Working($"reading the signals of {device.Id}");
            if (!granted)
            {
                link.Warn($"it does not let us read every topic of {device.Id}; check its access rules");
            }

            while (true)
            {
                foreach (var request in signals.TakeRebirthRequests())
                {
                    await connection.PublishAsync(request, MqttQualityOfServiceLevel.AtMostOnce);
                }

                await Task.Delay(RebirthCheck, time, cancel);
            }
        }
        finally
        {
            // A stop of our own is no news about the plant.
            if (connection.Lost.IsCancellationRequested || !cancel.IsCancellationRequested)
            {
                signals.Disconnected($"The connection to {device.Broker.Url()} was lost.");
                news();
            }
        }
    }

    public Task CloseAsync(CancellationToken cancel) => connection.CloseAsync();

    /// <summary>On a clean session, QoS 1 would bring nothing that QoS 0 does not.</summary>
    /// <returns>Whether the broker granted every filter.</returns>
    public static async Task<bool> SubscribeAsync(Connection connection, string[] filters)
    {
        var granted = true;
        foreach (var some in filters.Chunk(filters.Length <= FewFilters ? 8 : 500))
        {
            granted &= await connection.SubscribeAsync(some, MqttQualityOfServiceLevel.AtMostOnce);
        }

        return granted;
    }

    private void Take(Message message)
    {
        if (connection is { Lost.IsCancellationRequested: false } && signals.Take(message))
        {
            news();
        }
    }
}

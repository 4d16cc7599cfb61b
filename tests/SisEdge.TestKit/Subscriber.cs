using System.Buffers;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;
using Xunit;

namespace SisEdge.TestKit;

/// <param name="Retained">Set only on what the broker had kept from before the subscription.</param>
/// <param name="Timestamp">From <see cref="Stopwatch.GetTimestamp"/>, on arrival.</param>
public sealed record Received(string Topic, byte[] Payload, bool Retained, int Qos, long Timestamp)
{
    public string Text => Encoding.UTF8.GetString(Payload);

    public JsonElement Json => JsonElement.Parse(Payload);
}

/// <summary>
/// An MQTT client on loopback that keeps all it receives, and can publish. It does not reconnect. Where a method takes
/// a topic's ending, "advice" matches "sisedge/fuel-supply/advice".
/// </summary>
public sealed class Subscriber : IDisposable
{
    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly List<Received> received = [];

    public bool IsConnected => client.IsConnected;

    /// <summary>In the order of arrival.</summary>
    public IReadOnlyList<Received> All
    {
        get
        {
            lock (received)
            {
                return [.. received];
            }
        }
    }

    /// <summary>Returns once it is subscribed.</summary>
    /// <param name="configure">For a login, TLS or a lasting session.</param>
    public static async Task<Subscriber> StartAsync(
        int port,
        string filter = "#",
        int qos = 1,
        Action<MqttClientOptionsBuilder>? configure = null
    )
    {
        var subscriber = new Subscriber();
        subscriber.client.ApplicationMessageReceivedAsync += subscriber.Keep;
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer("127.0.0.1", port)
            .WithKeepAlivePeriod(TimeSpan.FromMinutes(10))
            .WithoutPacketFragmentation();
        configure?.Invoke(options);
        using var patience = new CancellationTokenSource(Wait.Patience);
        Assert.Equal(
            MqttClientConnectResultCode.Success,
            (await subscriber.client.ConnectAsync(options.Build(), patience.Token)).ResultCode
        );
        await subscriber.client.SubscribeAsync(filter, (MqttQualityOfServiceLevel)qos, patience.Token);
        return subscriber;
    }

    public IReadOnlyList<Received> On(string ending) =>
        [.. All.Where(message => ("/" + message.Topic).EndsWith("/" + ending, StringComparison.Ordinal))];

    /// <summary>Waits for the first message on the topic that matches, among those past and to come.</summary>
    public async Task<Received> First(string ending, Func<Received, bool>? matches = null)
    {
        Received? found = null;
        await Wait.Until(
            () => (found = On(ending).FirstOrDefault(matches ?? (_ => true))) is not null,
            $"a message on {ending}",
            Tail
        );
        return found!;
    }

    /// <summary>Waits until the newest message on the topic is JSON that matches.</summary>
    public async Task<JsonElement> Latest(string ending, Func<JsonElement, bool>? matches = null)
    {
        JsonElement found = default;
        await Wait.Until(
            () => On(ending) is [.., var last] && (matches ?? (_ => true))(found = last.Json),
            $"the newest message on {ending} to match",
            Tail
        );
        return found;
    }

    /// <returns>Whether the broker took it.</returns>
    public Task<bool> PublishAsync(string topic, string text, bool retain = false) =>
        PublishAsync(topic, Encoding.UTF8.GetBytes(text), retain);

    public async Task<bool> PublishAsync(string topic, byte[] payload, bool retain = false)
    {
        var message = new MqttApplicationMessage
        {
            Topic = topic,
            PayloadSegment = payload,
            Retain = retain,
            QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        };
        return (await client.PublishAsync(message).WaitAsync(Wait.Patience)).IsSuccess;
    }

    public void Dispose() => client.Dispose();

    private Task Keep(MqttApplicationMessageReceivedEventArgs arrival)
    {
        var message = arrival.ApplicationMessage;
        lock (received)
        {
            received.Add(
                new(
                    message.Topic,
                    message.Payload.ToArray(),
                    message.Retain,
                    (int)message.QualityOfServiceLevel,
                    Stopwatch.GetTimestamp()
                )
            );
        }

        return Task.CompletedTask;
    }

    private string Tail() =>
        string.Join(
            '\n',
            All.TakeLast(12).Select(message => $"{message.Topic} {message.Text[..Math.Min(message.Text.Length, 600)]}")
        );
}

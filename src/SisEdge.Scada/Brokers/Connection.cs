using System.Buffers;
using System.Text;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using SisEdge.Core.Gateways;

namespace SisEdge.Scada.Brokers;

/// <summary>
/// One connection to a broker, never reused. Every wait has a deadline, and the first failure ends it with a
/// <see cref="BrokerException"/> for all who use it. Disposed without <see cref="CloseAsync"/>, it leaves its will.
/// </summary>
internal sealed class Connection : IDisposable
{
    /// <summary>What Mosquitto allows by default, and the most that a reconnect repeats.</summary>
    private const int MostInFlight = 20;

    /// <summary>The header, the topic's length, the packet id and the empty properties of a PUBLISH.</summary>
    private const int PublishOverhead = 10;

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly CancellationTokenSource lost = new();
    private readonly SemaphoreSlim onePing = new(1);
    private readonly InboundCounter inbound = new();
    private readonly BrokerSettings broker;
    private readonly TimeProvider time;
    private long mostPacketBytes = long.MaxValue;
    private string? why;

    private Connection(Login login, TimeProvider time)
    {
        broker = login.Broker;
        this.time = time;
        Lost = lost.Token;
        client.ApplicationMessageReceivedAsync += arrival =>
        {
            try
            {
                login.Received?.Invoke(
                    new(
                        arrival.ApplicationMessage.Topic,
                        arrival.ApplicationMessage.Payload.ToArray(),
                        arrival.ApplicationMessage.Retain
                    )
                );
            }
            catch (Exception error)
            {
                // MQTTnet would swallow it, and what the message should have replaced would pass for current.
                Fail($"unexpected {error.GetType().Name} while reading a message");
            }

            inbound.Handled();
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += end =>
        {
            Fail(Explain(end.Reason));
            return Task.CompletedTask;
        };
    }

    public CancellationToken Lost { get; }

    /// <summary>How many messages may wait for their acknowledgement.</summary>
    public int Window { get; private set; } = MostInFlight;

    public static async Task<Connection> OpenAsync(Login login, TimeProvider time, CancellationToken cancel)
    {
        var connection = new Connection(login, time);
        try
        {
            var terms = await login.ConnectAsync(connection.client, connection.inbound, time, cancel);
            connection.Window = terms.ReceiveMaximum is > 0 and < MostInFlight and var most ? most : MostInFlight;
            connection.mostPacketBytes = terms.MaximumPacketSize is > 0 and var size ? size : long.MaxValue;
            _ = connection.KeepAliveAsync(
                terms.ServerKeepAlive > 0 ? TimeSpan.FromSeconds(terms.ServerKeepAlive) : login.Broker.KeepAlive
            );
            return connection;
        }
        catch (Exception error)
        {
            connection.Dispose();

            // A broker that rejects an expired certificate only hangs up.
            if (error is BrokerException refusal && ClientCertificate.Warning(login.Broker, time) is { } warning)
            {
                throw new BrokerException($"{refusal.Message}; note that {warning}") { AtLogin = refusal.AtLogin };
            }

            throw;
        }
    }

    /// <summary>
    /// Sends in the order of the calls, and has no deadline until it is given to <see cref="AwaitAsync"/>.
    /// </summary>
    /// <returns>Why the broker refused the message, or null. Only MQTT 5 can tell.</returns>
    public async Task<string?> BeginPublish(Message message, MqttQualityOfServiceLevel quality)
    {
        var bytes = PublishOverhead + Encoding.UTF8.GetByteCount(message.Topic) + message.Payload.Length;
        if (bytes > mostPacketBytes)
        {
            return $"a message on {message.Topic} is over its limit of {mostPacketBytes} bytes; "
                + "raise its largest packet size";
        }

        var result = await client.PublishAsync(
            new MqttApplicationMessage
            {
                Topic = message.Topic,
                PayloadSegment = message.Payload,
                Retain = message.Retain,
                QualityOfServiceLevel = quality,
            },
            Lost
        );
        return result.IsSuccess
            ? null
            : $"it refused a message on {message.Topic} ({result.ReasonCode}); check its access rules and quotas";
    }

    /// <summary>Sends one message and waits for it. A refusal ends the connection.</summary>
    public async Task PublishAsync(Message message, MqttQualityOfServiceLevel quality)
    {
        if (await AwaitAsync(() => BeginPublish(message, quality), $"take a message on {message.Topic}") is { } refusal)
        {
            throw Fail(refusal);
        }
    }

    /// <returns>Whether the broker granted every filter.</returns>
    public async Task<bool> SubscribeAsync(
        IEnumerable<string> filters,
        MqttQualityOfServiceLevel quality,
        bool retainAsPublished = false
    )
    {
        var options = new MqttClientSubscribeOptionsBuilder();
        foreach (var filter in filters)
        {
            options.WithTopicFilter(
                filter,
                quality,
                retainAsPublished: retainAsPublished && broker.Version == MqttVersion.V5
            );
        }

        var result = await AwaitAsync(() => client.SubscribeAsync(options.Build(), Lost), "answer a subscription");
        return result.Items.All(item => item.ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2);
    }

    public Task UnsubscribeAsync(string filter) =>
        AwaitAsync(() => client.UnsubscribeAsync(filter, Lost), "end a subscription");

    /// <summary>
    /// When this returns, the broker has read all that was sent before it, and we have handled all that it sent before
    /// its answer.
    /// </summary>
    public async Task PingAsync()
    {
        // Answers carry no id, so only one ping may be out at a time.
        await onePing.WaitAsync(CancellationToken.None);
        try
        {
            await AwaitAsync(() => Done(client.PingAsync(Lost)), "answer a ping");
        }
        finally
        {
            onePing.Release();
        }

        await inbound.CaughtUpAsync().WaitAsync(Lost);
    }

    public Task CloseAsync(
        MqttClientDisconnectOptionsReason reason = MqttClientDisconnectOptionsReason.NormalDisconnection
    ) =>
        AwaitAsync(
            () =>
                Done(
                    client.DisconnectAsync(
                        new MqttClientDisconnectOptions
                        {
                            Reason = broker.Version == MqttVersion.V5 ? reason : default,
                        },
                        CancellationToken.None
                    )
                ),
            "take the disconnection",
            CancellationToken.None
        );

    /// <param name="what">Completes "it did not ... in time".</param>
    public Task<T> AwaitAsync<T>(Func<Task<T>> step, string what) => AwaitAsync(step, what, Lost);

    /// <summary>Ends the connection. The first reason stands.</summary>
    public BrokerException Fail(string reason)
    {
        if (Interlocked.CompareExchange(ref why, reason, null) is null)
        {
            _ = lost.CancelAsync();
        }

        return new BrokerException(why);
    }

    /// <summary>The reason why <see cref="Lost"/> was cancelled.</summary>
    public BrokerException Failure() => Fail(Explain(MqttClientDisconnectReason.UnspecifiedError));

    public void Dispose()
    {
        Fail("the connection was closed");
        client.Dispose();
    }

    private static string Explain(MqttClientDisconnectReason reason) =>
        reason switch
        {
            MqttClientDisconnectReason.SessionTakenOver =>
                "another client took our client id; give each gateway its own 'topic' and 'client_id'",
            MqttClientDisconnectReason.NormalDisconnection or MqttClientDisconnectReason.UnspecifiedError =>
                "the connection was lost; if this keeps happening, check its log, its limit on message size, "
                    + "and that no other gateway has our topic or client id",
            _ => $"it ended the connection ({reason})",
        };

    private static async Task<bool> Done(Task task)
    {
        await task;
        return true;
    }

    private async Task<T> AwaitAsync<T>(Func<Task<T>> step, string what, CancellationToken cancel)
    {
        try
        {
            return await step().WaitAsync(broker.Timeout, time, cancel);
        }
        catch (TimeoutException)
        {
            throw Fail($"it did not {what} in time; check the network, or raise 'timeout' for a slow link");
        }
        catch (Exception error)
            when (error
                    is MqttCommunicationException
                        or MqttProtocolViolationException
                        or OperationCanceledException
                        or InvalidOperationException
                        or IOException
            )
        {
            throw Failure();
        }
    }

    // MQTTnet pings only when it has sent nothing, so QoS 0 traffic would hide a half-open link from it.
    private async Task KeepAliveAsync(TimeSpan keepAlive)
    {
        try
        {
            while (true)
            {
                await Task.Delay(keepAlive * 0.75, time, Lost);
                await PingAsync();
            }
        }
        catch (Exception error) when (error is OperationCanceledException or BrokerException)
        {
            // The connection has ended, and its owner hears of that through Lost.
        }
    }
}

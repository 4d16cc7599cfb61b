using System.Net;
using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Channel;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using SisEdge.Core.Gateways;

namespace SisEdge.Scada.Brokers;

/// <summary>A message to send, or one that arrived.</summary>
internal sealed record Message(string Topic, byte[] Payload, bool Retain = false);

/// <summary>
/// Who a client is to the broker. Its session is always clean: nothing waits for it while it is away.
/// </summary>
internal sealed record Login(BrokerSettings Broker, string ClientId)
{
    /// <summary>Asked for just before each CONNECT, and not while the broker cannot be reached.</summary>
    public Func<Message>? Will { get; init; }

    /// <summary>Must return at once.</summary>
    public Action<Message>? Received { get; init; }

    /// <summary>Longer incoming packets are cut to this. It must leave room for the longest topic, 64 KiB.</summary>
    public int MostPacketBytes { get; init; } = 128 * 1024;

    /// <summary>How often a busy connection is read. Without it, each message is read as it arrives.</summary>
    public TimeSpan? BusyReadInterval { get; init; }

    /// <exception cref="BrokerException">The broker did not take us within the timeout.</exception>
    public async Task<MqttClientConnectResult> ConnectAsync(
        IMqttClient client,
        InboundCounter inbound,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        using var deadline = new CancellationTokenSource(Broker.Timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, deadline.Token);
        Stream? stream = null;
        try
        {
            stream = new PacketLimitStream(
                await Transport.OpenAsync(Broker, socket => StreamOf(socket, time), either.Token),
                MostPacketBytes,
                inbound.Read
            );

            // A refusal is a result, not an exception.
            var result = await client.ConnectAsync(Options(stream), either.Token);
            if (result.ResultCode != MqttClientConnectResultCode.Success)
            {
                throw new BrokerException(Explain(result.ResultCode)) { AtLogin = true };
            }

            stream = null;
            return result;
        }
        catch (Exception error)
            when (error is OperationCanceledException or MqttCommunicationException or MqttProtocolViolationException)
        {
            cancel.ThrowIfCancellationRequested();
            throw deadline.IsCancellationRequested
                ? new BrokerException("it did not answer in time; check the address, the port and any firewall")
                : new BrokerException(ExplainHangUp()) { AtLogin = true };
        }
        finally
        {
            stream?.Dispose();
        }
    }

    private static string Explain(MqttClientConnectResultCode code) =>
        code switch
        {
            MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized =>
                "it refused the login; check the user name and the password",
            MqttClientConnectResultCode.ClientIdentifierNotValid =>
                "it refused the client id; set 'client_id' to one that it allows",
            MqttClientConnectResultCode.UnsupportedProtocolVersion =>
                "it does not speak this version of MQTT; try the other of 3.1.1 and 5",
            MqttClientConnectResultCode.RetainNotSupported or MqttClientConnectResultCode.QoSNotSupported =>
                "it refused our will, a retained message at QoS 1; allow retained messages and QoS 1",
            _ => $"it refused the connection ({code}); its own log says why",
        };

    private Stream StreamOf(Socket socket, TimeProvider time) =>
        BusyReadInterval is { } interval
            ? new PacedSocketStream(socket, interval, time)
            : new NetworkStream(socket, ownsSocket: true);

    private string ExplainHangUp() =>
        "it closed the connection before the login; check whether "
        + (
            Broker.Tls is null
                ? "this port wants TLS (mqtts://), and that it speaks MQTT"
                : "it wants a client certificate, and that it trusts ours"
        )
        + (Will is null ? "" : "; it must also allow retained messages and QoS 1");

    private MqttClientOptions Options(Stream stream)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(Broker.Host, Broker.Port)
            .WithStreamProvider(new OpenStream(stream))
            .WithProtocolVersion(Broker.Version == MqttVersion.V5 ? MqttProtocolVersion.V500 : MqttProtocolVersion.V311)
            .WithClientId(ClientId)
            .WithCleanSession()
            .WithKeepAlivePeriod(Broker.KeepAlive)
            .WithTimeout(Broker.Timeout)
            .WithoutPacketFragmentation();
        if (Broker.Username is { } user)
        {
            options.WithCredentials(user, Broker.Password?.Reveal());
        }

        if (Will?.Invoke() is { } will)
        {
            options
                .WithWillTopic(will.Topic)
                .WithWillPayload(will.Payload)
                .WithWillRetain(will.Retain)
                .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        }

        return options.Build();
    }

    private sealed class OpenStream(Stream stream) : IMqttClientStreamProvider
    {
        public Task<Stream> ConnectAsync(EndPoint brokerEndPoint, CancellationToken cancellationToken) =>
            Task.FromResult(stream);
    }
}

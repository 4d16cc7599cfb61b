using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using MQTTnet.Packets;
using MQTTnet.Server;

namespace SisEdge.Scada;

/// <summary>A broker for the demo. It has no login, so it listens on loopback only.</summary>
public sealed class EmbeddedBroker : IAsyncDisposable
{
    private const int MostTries = 10;

    /// <summary>The server drops a subscriber's oldest messages beyond this.</summary>
    private const int MostQueued = 10_000;

    private readonly MqttServer server;

    private EmbeddedBroker(MqttServer server, int port)
    {
        this.server = server;
        Port = port;
    }

    public int Port { get; }

    /// <param name="port">0 takes any free one.</param>
    /// <exception cref="IOException">The port is busy.</exception>
    public static async Task<EmbeddedBroker> StartAsync(int port)
    {
        for (var tries = 1; ; tries++)
        {
            MqttServer? server = null;
            try
            {
                // One number must be free on both addresses, so the server cannot be left to choose it.
                var chosen = port == 0 ? Bind(IPAddress.Loopback, 0) : port;
                server = new MqttServerFactory().CreateMqttServer(Options(chosen));
                server.ValidatingConnectionAsync += NameIfNameless;
                await server.StartAsync();
                return new(server, chosen);
            }
            catch (SocketException error)
            {
                server?.Dispose();
                if (port != 0 || tries == MostTries)
                {
                    throw new IOException(
                        $"The broker cannot listen on port {port}: {error.Message}. Choose another port.",
                        error
                    );
                }
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }

    // mosquitto_sub leaves its client id to the broker, and MQTTnet would turn it away.
    private static Task NameIfNameless(ValidatingConnectionEventArgs client)
    {
        if (string.IsNullOrEmpty(client.ClientId))
        {
            ConnectPacket(client).ClientId = client.AssignedClientIdentifier = Guid.NewGuid().ToString("N");
        }

        return Task.CompletedTask;
    }

    // MQTTnet heeds an assigned id only on MQTT 5, and has no public way to give one on 3.1.1.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_connectPacket")]
    private static extern ref MqttConnectPacket ConnectPacket(ValidatingConnectionEventArgs client);

    // An address that is left unset means every interface. IPAddress.None turns IPv6 off.
    private static MqttServerOptions Options(int port)
    {
        var options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(port)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(HasIPv6Loopback() ? IPAddress.IPv6Loopback : IPAddress.None)
            .WithMaxPendingMessagesPerClient(MostQueued)
            .Build();
        options.DefaultEndpointOptions.NoDelay = true;
        return options;
    }

    private static bool HasIPv6Loopback()
    {
        try
        {
            return Bind(IPAddress.IPv6Loopback, 0) > 0;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private static int Bind(IPAddress address, int port)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, port));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}

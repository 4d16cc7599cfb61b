using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>A loopback relay in front of the test's broker, which can be unplugged or go silent.</summary>
internal sealed class Cable : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<Socket> sockets = new();
    private readonly int brokerPort;
    private int connections;
    private int silentUpTo;

    public Cable(int brokerPort)
    {
        this.brokerPort = brokerPort;
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        _ = AcceptAsync();
    }

    public int Port { get; }

    /// <summary>While false, new connections are closed at once.</summary>
    public bool Plugged { get; set; } = true;

    public int Connections => Volatile.Read(ref connections);

    /// <summary>The connections so far stay open, but nothing more comes back on them.</summary>
    public void SwallowAnswers() => Volatile.Write(ref silentUpTo, Connections);

    public void Cut()
    {
        while (sockets.TryDequeue(out var socket))
        {
            socket.Dispose();
        }
    }

    public void Dispose()
    {
        listener.Dispose();
        Cut();
    }

    private static async Task CopyAsync(Socket from, Socket to, Func<bool> passes)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReceiveAsync(buffer) is > 0 and var count)
        {
            if (passes())
            {
                await to.SendAsync(buffer.AsMemory(0, count));
            }
        }
    }

    // Ends with the listener's exception when the cable is disposed.
    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptSocketAsync());
        }
    }

    private async Task RelayAsync(Socket accepted)
    {
        using var client = accepted;
        using var broker = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
        };
        var number = Interlocked.Increment(ref connections);
        client.NoDelay = true;
        sockets.Enqueue(client);
        if (Plugged)
        {
            await broker.ConnectAsync(IPAddress.Loopback, brokerPort);
            await Task.WhenAny(
                CopyAsync(client, broker, () => true),
                CopyAsync(broker, client, () => number > Volatile.Read(ref silentUpTo))
            );
        }
    }
}

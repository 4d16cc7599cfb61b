using System.Net;
using System.Net.Sockets;
using SisEdge.Core;

namespace SisEdge.Simulator.Modbus;

/// <summary>The simulated PLC's port on loopback, and the connections to it.</summary>
internal sealed class ModbusServer : IAsyncDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<Socket, Task> sessions = [];
    private readonly RunningPlant plant;
    private readonly TimeProvider time;

    // Listens while online. While offline it is only bound: clients are refused, and nobody else gets the port.
    private Socket? socket;
    private bool online = true;
    private bool disposed;

    public ModbusServer(int port, RunningPlant plant, TimeProvider time)
    {
        this.plant = plant;
        this.time = time;
        try
        {
            socket = Open(port, listen: true);
        }
        catch (Exception error) when (error is SocketException or ArgumentOutOfRangeException)
        {
            var why = error is SocketException { SocketErrorCode: SocketError.AddressAlreadyInUse }
                ? "is busy. Stop the program that has it, or choose another port"
                : "cannot be opened. Choose one from 1024 to 65535";
            throw new BadInputException($"The simulator's port {port} on 127.0.0.1 {why}.", error);
        }

        Port = ((IPEndPoint)socket.LocalEndPoint!).Port;
        _ = AcceptAsync(socket);
    }

    public int Port { get; }

    /// <summary>Called on every tick, so a port that could not be taken back at once is tried again.</summary>
    public void SetOnline(bool wanted)
    {
        lock (gate)
        {
            if (disposed || (wanted == online && socket is not null))
            {
                return;
            }

            CloseAll();
            online = wanted;
            try
            {
                socket = Open(Port, listen: online);
            }
            catch (SocketException)
            {
                return;
            }

            if (online)
            {
                _ = AcceptAsync(socket);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        Task[] ending;
        lock (gate)
        {
            disposed = true;
            ending = [.. sessions.Values];
            CloseAll();
        }

        await Task.WhenAll(ending);
    }

    private static Socket Open(int port, bool listen)
    {
        var endpoint = new IPEndPoint(IPAddress.Loopback, port);
        var opened = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            opened.Bind(endpoint);
            if (listen)
            {
                opened.Listen();
            }
            else
            {
                // .NET binds with SO_REUSEADDR on Unix, which would let another server listen beside an idle socket.
                opened.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, false);
            }

            return opened;
        }
        catch (SocketException)
        {
            opened.Dispose();
            throw;
        }
    }

    private void CloseAll()
    {
        socket?.Dispose();
        socket = null;
        foreach (var client in sessions.Keys.ToArray())
        {
            client.Dispose();
        }
    }

    private async Task AcceptAsync(Socket listener)
    {
        try
        {
            while (true)
            {
                Admit(await listener.AcceptAsync(), listener);
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            lock (gate)
            {
                // If we did not close it ourselves it has failed, and the next tick opens a new one.
                if (socket == listener)
                {
                    CloseAll();
                }
            }
        }
    }

    private void Admit(Socket client, Socket listener)
    {
        lock (gate)
        {
            if (socket == listener)
            {
                sessions.Add(client, Task.Run(() => ServeAsync(client)));
            }
            else
            {
                client.Dispose();
            }
        }
    }

    private async Task ServeAsync(Socket client)
    {
        try
        {
            client.NoDelay = true;
            await using var stream = new NetworkStream(client);
            await new ModbusSession(plant, time).ServeAsync(stream);
        }
        catch (Exception error) when (error is IOException or SocketException or ObjectDisposedException)
        {
            // The client has left, or the PLC has gone offline.
        }
        finally
        {
            lock (gate)
            {
                sessions.Remove(client);
                client.Dispose();
            }
        }
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>A Modbus device on loopback that misbehaves as a test tells it to.</summary>
internal sealed class MockPlc : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly bool rtu;
    private int open;

    public MockPlc(bool rtu = false)
    {
        this.rtu = rtu;
        listener.Start();
        Endpoint = Tcp(((IPEndPoint)listener.LocalEndpoint).Port, rtu);
        _ = AcceptAsync(stop.Token);
    }

    public TcpEndpoint Endpoint { get; }

    /// <summary>The bytes to send for a request: none for silence, null to hang up.</summary>
    public Func<MockRequest, byte[]?> Reply { get; set; } = request => request.Answer();

    /// <summary>
    /// The same for the question that unmasks the simulator, which is kept out of <see cref="Requests"/>.
    /// </summary>
    public Func<MockRequest, byte[]?> SignatureReply { get; set; } = request => request.Refuse(2);

    public Func<byte[], Stream, Task> Send { get; set; } = (bytes, stream) => stream.WriteAsync(bytes).AsTask();

    public ConcurrentQueue<MockRequest> Requests { get; } = [];

    /// <summary>When each connection was accepted.</summary>
    public ConcurrentQueue<long> Connections { get; } = [];

    public int OpenConnections => Volatile.Read(ref open);

    /// <summary>The reads since this was last called.</summary>
    public (int Address, int Count)[] TakeReads()
    {
        (int, int)[] reads = [.. Requests.Select(request => (request.Address, request.Count))];
        Requests.Clear();
        return reads;
    }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    private async Task AcceptAsync(CancellationToken cancel)
    {
        while (true)
        {
            var socket = await listener.AcceptSocketAsync(cancel);
            socket.NoDelay = true;
            Connections.Enqueue(Stopwatch.GetTimestamp());
            Interlocked.Increment(ref open);
            _ = ServeAsync(socket, cancel).ContinueWith(_ => Interlocked.Decrement(ref open), TaskScheduler.Default);
        }
    }

    // It ends by an exception when either side hangs up.
    private async Task ServeAsync(Socket socket, CancellationToken cancel)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        while (true)
        {
            var frame = new byte[rtu ? 8 : 12];
            await stream.ReadExactlyAsync(frame, cancel);
            var request = new MockRequest(frame, rtu);
            var asksForSignature =
                request is { Function: 4, Address: SimulatorSignature.Address, Count: SimulatorSignature.Length };
            if (!asksForSignature)
            {
                Requests.Enqueue(request);
            }

            if ((asksForSignature ? SignatureReply : Reply)(request) is not { } bytes)
            {
                return;
            }

            await Send(bytes, stream);
        }
    }
}

using System.Net.Sockets;

namespace SisEdge.Scada.Brokers;

/// <summary>
/// A socket that is read at intervals while it is busy, and as data arrives while it is quiet. Waking three threads for
/// each of thousands of small messages a second costs several times as much as reading them.
/// </summary>
internal sealed class PacedSocketStream(Socket socket, TimeSpan interval, TimeProvider time) : AsyncStream
{
    /// <summary>While the socket is busy, the kernel wakes nobody for less than this.</summary>
    private const int BusyLowWater = 32 * 1024;

    private readonly NetworkStream inner = new(socket, ownsSocket: true);
    private long? lastReadAt;
    private bool busy;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (socket.Available == 0 && busy)
        {
            await Task.Delay(interval, time, cancellationToken);
            SetBusy(socket.Available > 0);
        }

        var count = await inner.ReadAsync(buffer, cancellationToken);
        SetBusy(busy || (lastReadAt is { } last && time.GetElapsedTime(last) < interval));
        lastReadAt = time.GetTimestamp();
        return count;
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.WriteAsync(buffer, cancellationToken);

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private void SetBusy(bool value)
    {
        if (value != busy && OperatingSystem.IsLinux())
        {
            socket.SetSocketOption(
                SocketOptionLevel.Socket,
                SocketOptionName.ReceiveLowWater,
                value ? BusyLowWater : 1
            );
        }

        busy = value;
    }
}

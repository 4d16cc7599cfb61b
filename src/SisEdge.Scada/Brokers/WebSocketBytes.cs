using System.Net.WebSockets;

namespace SisEdge.Scada.Brokers;

/// <summary>
/// A WebSocket as a stream of bytes. Unlike the framework's own, it fails with the <see cref="IOException"/> that
/// MQTTnet expects, and is disposed without waiting for a peer that may be gone.
/// </summary>
internal sealed class WebSocketBytes(WebSocket socket) : AsyncStream
{
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            while (true)
            {
                var frame = await socket.ReceiveAsync(buffer, cancellationToken);
                if (frame.Count > 0 || buffer.IsEmpty || frame.MessageType == WebSocketMessageType.Close)
                {
                    return frame.Count;
                }
            }
        }
        catch (WebSocketException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            await socket.SendAsync(buffer, WebSocketMessageType.Binary, endOfMessage: true, cancellationToken);
        }
        catch (WebSocketException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        socket.Dispose();
        base.Dispose(disposing);
    }
}

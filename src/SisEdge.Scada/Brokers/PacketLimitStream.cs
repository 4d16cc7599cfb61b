namespace SisEdge.Scada.Brokers;

/// <summary>
/// Cuts every incoming MQTT packet to a limit. MQTTnet allocates whatever length a packet claims, up to 256 MB, and on
/// MQTT 3.1.1 a client cannot ask the broker to hold large ones back. A message that was cut is refused by its reader.
/// </summary>
/// <param name="publishRead">Called as each PUBLISH begins.</param>
internal sealed class PacketLimitStream(Stream inner, int limit, Action? publishRead = null) : AsyncStream
{
    private const int MostHeaderBytes = 5;
    private const int PublishType = 3;

    private readonly BufferedStream input = new(inner);
    private readonly byte[] header = new byte[MostHeaderBytes];
    private ReadOnlyMemory<byte> unreadHeader;
    private int toPass;
    private int toSkip;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (unreadHeader.IsEmpty && toPass == 0)
        {
            await SkipAsync(cancellationToken);
            await ReadHeaderAsync(cancellationToken);
        }

        if (unreadHeader.IsEmpty)
        {
            var read = await input.ReadAsync(buffer[..Math.Min(buffer.Length, toPass)], cancellationToken);
            toPass -= read;
            return read;
        }

        var count = Math.Min(buffer.Length, unreadHeader.Length);
        unreadHeader[..count].CopyTo(buffer);
        unreadHeader = unreadHeader[count..];
        return count;
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.WriteAsync(buffer, cancellationToken);

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private async ValueTask SkipAsync(CancellationToken cancel)
    {
        var scrap = toSkip > 0 ? new byte[Math.Min(toSkip, 1 << 16)] : [];
        while (toSkip > 0)
        {
            toSkip -= await input.ReadAtLeastAsync(
                scrap.AsMemory(0, Math.Min(toSkip, scrap.Length)),
                1,
                cancellationToken: cancel
            );
        }
    }

    // A type byte, then the length in groups of seven bits, lowest first; the top bit says that another follows.
    private async ValueTask ReadHeaderAsync(CancellationToken cancel)
    {
        await input.ReadExactlyAsync(header.AsMemory(0, 2), cancel);
        var length = header[1] & 0x7F;
        for (var at = 2; header[at - 1] >= 0x80; at++)
        {
            if (at == MostHeaderBytes)
            {
                throw new IOException("This is not an MQTT packet.");
            }

            await input.ReadExactlyAsync(header.AsMemory(at, 1), cancel);
            length |= (header[at] & 0x7F) << (7 * (at - 1));
        }

        toPass = Math.Min(length, limit);
        toSkip = length - toPass;
        var end = 1;
        for (var rest = toPass; end == 1 || rest > 0; rest >>= 7)
        {
            header[end++] = (byte)((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        }

        unreadHeader = header.AsMemory(0, end);
        if (header[0] >> 4 == PublishType)
        {
            publishRead?.Invoke();
        }
    }
}

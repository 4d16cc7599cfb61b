using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace SisEdge.Field.Modbus.Protocol;

/// <summary>
/// Modbus RTU: a body and its CRC. USB adapters and device servers lose the pauses between frames, so a reply is known
/// by its unit, function, length and CRC instead, and whatever comes before it is passed over.
/// </summary>
/// <param name="echoes">The adapter is known to hear its own requests.</param>
internal sealed class RtuFraming(bool echoes) : Framing
{
    private const int CrcLength = 2;
    private const int StartLength = 3;
    private const int LongestFrame = 256;

    private readonly List<byte> input = [];

    /// <summary>The first bytes since the request, kept to tell why they are no reply.</summary>
    private readonly List<byte> heard = [];
    private ReadRequest request;
    private byte[] sent = [];
    private bool echoSkipped;
    private bool skippedNoise;

    public override bool HeardNoise => skippedNoise || input.Count > 0;

    public static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = 0xFFFF;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
            }
        }

        return (ushort)crc;
    }

    public override byte[] Begin(ReadRequest request)
    {
        this.request = request;
        input.Clear();
        heard.Clear();
        echoSkipped = skippedNoise = false;
        sent = new byte[ReadRequest.Length + CrcLength];
        request.WriteTo(sent);
        BinaryPrimitives.WriteUInt16LittleEndian(
            sent.AsSpan(ReadRequest.Length),
            Crc(sent.AsSpan(0, ReadRequest.Length))
        );
        return sent;
    }

    public override Reply? Take(ReadOnlySpan<byte> bytes)
    {
        input.AddRange(bytes);
        heard.AddRange(bytes[..Math.Min(bytes.Length, LongestFrame - heard.Count)]);
        return FindReply()
            ?? (
                IsWholeFrame(out var body) && request.HasWideRegisters(body) ? Reply.None(Outcome.WideRegisters) : null
            );
    }

    /// <summary>
    /// On a bus, another unit's frame may be a late reply, so it is named only if nothing better came.
    /// </summary>
    public override Reply AtDeadline()
    {
        if (
            IsWholeFrame(out var body)
            && body[0] != request.Unit
            && (request with { Unit = body[0] }).ReplyLength(body) == body.Length
        )
        {
            return Reply.None(Outcome.Garbled) with { Unit = body[0] };
        }

        return base.AtDeadline();
    }

    private bool IsWholeFrame(out ReadOnlySpan<byte> body)
    {
        ReadOnlySpan<byte> frame = CollectionsMarshal.AsSpan(heard);
        frame = frame.StartsWith(sent) ? frame[sent.Length..] : frame;
        body = frame[..Math.Max(0, frame.Length - CrcLength)];
        return body.Length >= StartLength && Crc(frame) == 0;
    }

    private Reply? FindReply()
    {
        while (input.Count >= StartLength)
        {
            var frame = CollectionsMarshal.AsSpan(input);

            // An echo is skipped even where none is expected, since a few requests would pass for their own replies.
            if (!echoSkipped && frame.StartsWith(sent))
            {
                echoSkipped = true;
                input.RemoveRange(0, sent.Length);
                continue;
            }

            var mayBeEcho = !echoSkipped && sent.AsSpan().StartsWith(frame);
            var length = request.ReplyLength(frame) + CrcLength;
            if (length <= frame.Length && !(mayBeEcho && echoes) && Crc(frame[..length.Value]) == 0)
            {
                return Reply.From(frame[..(length.Value - CrcLength)]);
            }

            if (mayBeEcho || length > frame.Length)
            {
                return null;
            }

            skippedNoise = true;
            input.RemoveAt(0);
        }

        return null;
    }
}

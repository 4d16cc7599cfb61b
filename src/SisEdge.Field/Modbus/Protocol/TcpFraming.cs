using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace SisEdge.Field.Modbus.Protocol;

/// <summary>
/// Modbus TCP on one connection: a transaction id, a protocol id of 0 and a length come before each body.
/// </summary>
internal sealed class TcpFraming : Framing
{
    private const int HeaderLength = 6;
    private const int ShortestBody = 3;
    private const int LongestBody = 254;

    private readonly List<byte> input = [];
    private ReadRequest request;
    private ushort transaction;

    public override bool HeardNoise => input.Count > 0;

    /// <summary>The latest reply that was passed over because its request had been given up.</summary>
    public Reply? LateReply { get; private set; }

    public override byte[] Begin(ReadRequest request)
    {
        this.request = request;
        var frame = new byte[HeaderLength + ReadRequest.Length];
        BinaryPrimitives.WriteUInt16BigEndian(frame, ++transaction);
        frame[HeaderLength - 1] = ReadRequest.Length;
        request.WriteTo(frame.AsSpan(HeaderLength));
        return frame;
    }

    public override Reply? Take(ReadOnlySpan<byte> bytes)
    {
        input.AddRange(bytes);
        while (input.Count >= HeaderLength)
        {
            var frame = CollectionsMarshal.AsSpan(input);
            var length = BinaryPrimitives.ReadUInt16BigEndian(frame[4..]);
            if (BinaryPrimitives.ReadUInt16BigEndian(frame[2..]) != 0 || length is < ShortestBody or > LongestBody)
            {
                return Reply.None(Outcome.Garbled);
            }

            if (frame.Length < HeaderLength + length)
            {
                return null;
            }

            var body = frame.Slice(HeaderLength, length);
            var ours = BinaryPrimitives.ReadUInt16BigEndian(frame) == transaction;
            var reply = !ours || request.ReplyLength(body) == length ? Reply.From(body) : Misfit(body);
            input.RemoveRange(0, HeaderLength + length);
            if (ours)
            {
                return reply;
            }

            LateReply = reply;
        }

        return null;
    }

    /// <summary>Why a frame with the request's transaction id is not its reply.</summary>
    private Reply Misfit(ReadOnlySpan<byte> body)
    {
        if (request.HasWideRegisters(body))
        {
            return Reply.None(Outcome.WideRegisters);
        }

        var asOtherUnit = request with { Unit = body[0] };
        return asOtherUnit.ReplyLength(body) == body.Length
            ? Reply.None(Outcome.OtherUnit) with
            {
                Unit = body[0],
            }
            : Reply.None(Outcome.Garbled);
    }
}

using System.Buffers.Binary;
using System.Diagnostics;
using SisEdge.Field.Modbus.Protocol;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>A request as a device gets it, and the frames that would answer it.</summary>
internal sealed class MockRequest(byte[] frame, bool rtu)
{
    private readonly byte[] body = rtu ? frame[..^2] : frame[6..];

    public byte[] Frame => frame;

    public long Received { get; } = Stopwatch.GetTimestamp();

    public byte Unit => body[0];

    public byte Function => body[1];

    public int Address => BinaryPrimitives.ReadUInt16BigEndian(body.AsSpan(2));

    public int Count => BinaryPrimitives.ReadUInt16BigEndian(body.AsSpan(4));

    public bool Covers(int address) => address >= Address && address < Address + Count;

    /// <summary>A reply in which each register holds its own address, and every third bit is set.</summary>
    public byte[] Answer() => Answer(address => Function <= 2 ? (address % 3 == 0 ? 1 : 0) : address);

    public byte[] Answer(Func<int, int> valueAt)
    {
        var values = Enumerable.Range(Address, Count).Select(valueAt);
        return Answer(
            Function <= 2
                ? [.. values.Chunk(8).Select(bits => (byte)bits.Select((bit, place) => bit << place).Sum())]
                : [.. values.SelectMany(value => new[] { (byte)(value >> 8), (byte)value })]
        );
    }

    public byte[] Answer(byte[] data) => Wrap([Unit, Function, (byte)data.Length, .. data]);

    public byte[] Refuse(byte exception) => Wrap([Unit, (byte)(Function + 0x80), exception]);

    private byte[] Wrap(byte[] reply) =>
        rtu
            ? [.. reply, (byte)RtuFraming.Crc(reply), (byte)(RtuFraming.Crc(reply) >> 8)]
            : [frame[0], frame[1], 0, 0, 0, (byte)reply.Length, .. reply];
}

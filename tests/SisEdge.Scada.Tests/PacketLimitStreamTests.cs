using CsCheck;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Tests;

public sealed class PacketLimitStreamTests
{
    [Fact]
    public Task Long_packets_are_cut_and_the_others_pass_unchanged_however_they_are_read() =>
        Gen.Select(
                Gen.OneOfConst(0, 1, 127, 128, 129, 16383, 16384, 70_000).Array[1, 6],
                Gen.OneOfConst(127, 128, 16384),
                Gen.Int[1, 300]
            )
            .SampleAsync(
                async (lengths, limit, step) =>
                {
                    var expected = lengths.SelectMany(length => Packet(Math.Min(length, limit))).ToArray();
                    using var stream = new PacketLimitStream(new MemoryStream([.. lengths.SelectMany(Packet)]), limit);
                    var read = new byte[expected.Length];
                    for (var at = 0; at < read.Length; at += step)
                    {
                        await stream.ReadExactlyAsync(read.AsMemory(at, Math.Min(step, read.Length - at)));
                    }

                    return read.AsSpan().SequenceEqual(expected);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 100,
                threads: 1
            );

    [Fact]
    public async Task A_length_that_never_ends_is_an_error()
    {
        using var stream = new PacketLimitStream(new MemoryStream([0x30, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]), 100);

        await Assert.ThrowsAsync<IOException>(() => stream.ReadExactlyAsync(new byte[1]).AsTask());
    }

    // MQTT writes a length as BinaryWriter does.
    private static byte[] Packet(int length)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)0x30);
        writer.Write7BitEncodedInt(length);
        writer.Write([.. Enumerable.Range(0, length).Select(i => (byte)i)]);
        return bytes.ToArray();
    }
}

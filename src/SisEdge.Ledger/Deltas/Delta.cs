using System.Buffers.Binary;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Deltas;

/// <summary>
/// A JSON value stored as its difference from that of an earlier advice: a mark, that advice's sequence, and a zlib
/// stream. The stream holds runs of pieces that are copied, each with the change of its number, and pieces that are
/// new.
/// </summary>
internal static class Delta
{
    /// <summary>No zlib stream begins with this.</summary>
    private const byte Mark = (byte)'D';

    private const int HeaderBytes = 1 + sizeof(long);

    /// <summary>A member that has gone is looked past for this many pieces.</summary>
    private const int LookAhead = 8;

    /// <summary>The sequence of the advice that a stored value builds on; null if it is whole.</summary>
    public static long? BaseOf(byte[] blob) =>
        blob is [Mark, ..] && blob.Length > HeaderBytes ? BinaryPrimitives.ReadInt64LittleEndian(blob.AsSpan(1)) : null;

    public static byte[] Encode(JsonPieces value, JsonPieces earlier, long sequenceOfEarlier)
    {
        var sources = Align(value, earlier);
        var body = Blob.Pack(stream =>
        {
            using var writer = new BinaryWriter(new BufferedStream(stream));
            writer.Write7BitEncodedInt(value.Count);
            var index = 0;
            while (index < value.Count)
            {
                index +=
                    sources[index] < 0
                        ? WriteNew(writer, value, index)
                        : WriteRun(writer, value, earlier, sources, index);
            }
        });
        var blob = new byte[HeaderBytes + body.Length];
        blob[0] = Mark;
        BinaryPrimitives.WriteInt64LittleEndian(blob.AsSpan(1), sequenceOfEarlier);
        body.CopyTo(blob, HeaderBytes);
        return blob;
    }

    /// <param name="value">Gets the result, in place of what it held.</param>
    public static void Decode(byte[] blob, JsonPieces earlier, JsonPieces value)
    {
        using var reader = new BinaryReader(Blob.UnpackBytes(blob[HeaderBytes..]));
        value.Clear();
        var count = reader.Read7BitEncodedInt();
        while (value.Count < count)
        {
            var run = reader.Read7BitEncodedInt();
            if (run == 0)
            {
                value.Add(reader.ReadBytes(reader.Read7BitEncodedInt()), reader.ReadInt64());
                continue;
            }

            var first = reader.Read7BitEncodedInt();
            if (first < 0 || run < 0 || (long)first + run > earlier.Count)
            {
                throw new InvalidDataException("a record does not fit the one that it builds on");
            }

            for (var source = first; source < first + run; source++)
            {
                value.Add(earlier.Text(source), earlier.Number(source) + FromZigZag(reader.Read7BitEncodedInt64()));
            }
        }
    }

    private static int WriteNew(BinaryWriter writer, JsonPieces value, int index)
    {
        writer.Write7BitEncodedInt(0);
        writer.Write7BitEncodedInt(value.Text(index).Length);
        writer.Write(value.Text(index));
        writer.Write(value.Number(index));
        return 1;
    }

    private static int WriteRun(BinaryWriter writer, JsonPieces value, JsonPieces earlier, int[] sources, int index)
    {
        var first = sources[index];
        var run = 1;
        while (index + run < sources.Length && sources[index + run] == first + run)
        {
            run++;
        }

        writer.Write7BitEncodedInt(run);
        writer.Write7BitEncodedInt(first);
        for (var step = 0; step < run; step++)
        {
            writer.Write7BitEncodedInt64(ToZigZag(value.Number(index + step) - earlier.Number(first + step)));
        }

        return run;
    }

    /// <summary>For each piece, the index of one with the same text in the earlier value, or -1.</summary>
    private static int[] Align(JsonPieces value, JsonPieces earlier)
    {
        Dictionary<int, int>? firstWithHash = null;
        var sources = new int[value.Count];
        var next = 0;
        for (var index = 0; index < value.Count; index++)
        {
            var text = value.Text(index);
            var source = Find(text, earlier, next, LookAhead);
            if (source < 0)
            {
                firstWithHash ??= IndexByHash(earlier);
                source = Find(text, earlier, firstWithHash.GetValueOrDefault(Hash(text)), within: 1);
            }

            sources[index] = source;
            next = source < 0 ? next : source + 1;
        }

        return sources;
    }

    private static int Find(ReadOnlySpan<byte> text, JsonPieces earlier, int from, int within)
    {
        for (var source = from; source < Math.Min(earlier.Count, from + within); source++)
        {
            if (text.SequenceEqual(earlier.Text(source)))
            {
                return source;
            }
        }

        return -1;
    }

    private static Dictionary<int, int> IndexByHash(JsonPieces pieces)
    {
        Dictionary<int, int> first = [];
        for (var index = 0; index < pieces.Count; index++)
        {
            first.TryAdd(Hash(pieces.Text(index)), index);
        }

        return first;
    }

    private static int Hash(ReadOnlySpan<byte> text)
    {
        var hash = new HashCode();
        hash.AddBytes(text);
        return hash.ToHashCode();
    }

    /// <summary>Makes small negative changes as short as small positive ones.</summary>
    private static long ToZigZag(long change) => (change << 1) ^ (change >> 63);

    private static long FromZigZag(long stored) => (stored >>> 1) ^ -(stored & 1);
}

using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace SisEdge.Ledger.Storage;

/// <summary>Stored values in the zlib format, whose checksum also shows damage that SQLite cannot see.</summary>
internal static class Blob
{
    public static byte[] Pack(Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            write(zlib);
        }

        return packed.ToArray();
    }

    public static MemoryStream UnpackBytes(byte[] blob)
    {
        using var zlib = Unpacking(blob);
        var bytes = new MemoryStream();
        zlib.CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }

    public static T UnpackJson<T>(byte[] blob, JsonTypeInfo<T> type)
    {
        using var zlib = Unpacking(blob);
        return JsonSerializer.Deserialize(zlib, type) ?? throw new InvalidDataException("a record is empty");
    }

    private static ZLibStream Unpacking(byte[] blob) => new(new MemoryStream(blob), CompressionMode.Decompress);
}

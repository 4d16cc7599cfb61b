using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Deltas;

/// <summary>
/// Packs the successive values of one column, each as its difference from the one before where that pays.
/// </summary>
internal sealed class DeltaWriter<T>(JsonTypeInfo<T> type)
{
    /// <summary>A shorter text is stored whole, since a page of the ledger holds it anyway.</summary>
    private const int LeastBytes = 4096;

    /// <summary>A whole value comes this often, which bounds the time to read one and the reach of damage.</summary>
    private const int LongestChain = 200;

    private readonly ArrayBufferWriter<byte> json = new();
    private JsonPieces earlier = new(like: null);
    private JsonPieces latest = new(like: null);
    private long? sequenceOfEarlier;
    private int chain;

    /// <summary>Packs the value of an advice. The next value builds on it.</summary>
    public byte[] Append(T value, long sequence)
    {
        var whole = sequenceOfEarlier is null || chain == LongestChain;
        var blob = Pack(value, whole);
        chain = Delta.BaseOf(blob) is null ? 0 : chain + 1;
        sequenceOfEarlier = json.WrittenCount < LeastBytes ? null : sequence;
        (earlier, latest) = (latest, earlier);
        return blob;
    }

    /// <summary>Packs a value that nothing will build on.</summary>
    public byte[] Pack(T value) => Pack(value, whole: sequenceOfEarlier is null);

    /// <summary>Call it when a save has failed: what was appended last may not be in the ledger.</summary>
    public void Forget() => sequenceOfEarlier = null;

    private byte[] Pack(T value, bool whole)
    {
        json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(json, new() { Encoder = type.Options.Encoder }))
        {
            JsonSerializer.Serialize(writer, value, type);
        }

        if (json.WrittenCount >= LeastBytes)
        {
            latest.Cut(json.WrittenSpan);
        }

        return whole || json.WrittenCount < LeastBytes
            ? Blob.Pack(stream => stream.Write(json.WrittenSpan))
            : Delta.Encode(latest, earlier, sequenceOfEarlier!.Value);
    }
}

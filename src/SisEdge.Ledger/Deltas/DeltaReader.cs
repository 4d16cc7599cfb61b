using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Deltas;

/// <summary>
/// Unpacks the values of one column of the advice table. It remembers the last one, so that reading them in order costs
/// one difference each. One thread at a time may use it.
/// </summary>
internal sealed class DeltaReader<T>(string column, JsonTypeInfo<T> type)
{
    private (long Sequence, byte[] Blob, JsonPieces Pieces)? last;
    private JsonPieces? spare;

    /// <param name="sequence">
    /// Of the advice that holds the blob; <see cref="long.MaxValue"/> for the saved state.
    /// </param>
    public T Unpack(Database database, long sequence, byte[] blob) =>
        Delta.BaseOf(blob) is null
            ? Blob.UnpackJson(blob, type)
            : JsonSerializer.Deserialize(Rebuild(database, sequence, blob).ToJson(), type)
                ?? throw new InvalidDataException("a record is empty");

    private JsonPieces Rebuild(Database database, long sequence, byte[] blob)
    {
        var wanted = (Sequence: sequence, Blob: blob);
        Stack<byte[]> differences = [];
        while (!IsLast(sequence, blob) && Delta.BaseOf(blob) is { } earlier)
        {
            differences.Push(blob);
            blob = (
                earlier < sequence
                    ? (byte[]?)database.Value($"SELECT {column} FROM advice WHERE sequence = ?1", earlier)
                    : null
            ) ?? throw new InvalidDataException("an advice that a record builds on is missing");
            sequence = earlier;
        }

        var pieces = IsLast(sequence, blob) ? last!.Value.Pieces : Cut(blob);
        var next = spare ?? new(like: pieces);
        last = null;
        spare = null;
        foreach (var difference in differences)
        {
            Delta.Decode(difference, pieces, next);
            (pieces, next) = (next, pieces);
        }

        last = (wanted.Sequence, wanted.Blob, pieces);
        spare = next;
        return pieces;
    }

    private static JsonPieces Cut(byte[] whole)
    {
        using var json = Blob.UnpackBytes(whole);
        return new JsonPieces(like: null).Cut(json.GetBuffer().AsSpan(0, (int)json.Length));
    }

    /// <summary>The blob is compared too, since a backup may have taken the ledger's place.</summary>
    private bool IsLast(long sequence, byte[] blob) =>
        last is { } known && known.Sequence == sequence && known.Blob.AsSpan().SequenceEqual(blob);
}

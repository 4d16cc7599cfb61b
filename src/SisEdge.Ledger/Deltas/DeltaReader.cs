using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Deltas;

/// <summary>
/// Unpacks the values of one column of the advice table. It remembers the last one of each chain, so that reading them
/// in order costs one difference each. One thread at a time may use it.
/// </summary>
internal sealed class DeltaReader<T>(string column, JsonTypeInfo<T> type)
{
    /// <summary>Pending advice and answered advice each have their own; see <see cref="Packer"/>.</summary>
    private const int Chains = 2;

    private readonly List<Known> known = [];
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
        while (Find(sequence, blob) is null && Delta.BaseOf(blob) is { } earlier)
        {
            differences.Push(blob);
            blob = (
                earlier < sequence
                    ? (byte[]?)database.Value($"SELECT {column} FROM advice WHERE sequence = ?1", earlier)
                    : null
            ) ?? throw new InvalidDataException("an advice that a record builds on is missing");
            sequence = earlier;
        }

        var start = Find(sequence, blob);
        var pieces = start?.Pieces ?? Cut(blob);
        var next = spare ?? new(like: pieces);
        known.RemoveAll(each => ReferenceEquals(each, start));
        spare = null;
        foreach (var difference in differences)
        {
            Delta.Decode(difference, pieces, next);
            (pieces, next) = (next, pieces);
        }

        known.RemoveRange(0, Math.Max(0, known.Count - Chains + 1));
        known.Add(new(wanted.Sequence, wanted.Blob, pieces));
        spare = next;
        return pieces;
    }

    private static JsonPieces Cut(byte[] whole)
    {
        using var json = Blob.UnpackBytes(whole);
        return new JsonPieces(like: null).Cut(json.GetBuffer().AsSpan(0, (int)json.Length));
    }

    /// <summary>The blob is compared too, since a backup may have taken the ledger's place.</summary>
    private Known? Find(long sequence, byte[] blob) =>
        known.Find(each => each.Sequence == sequence && each.Blob.AsSpan().SequenceEqual(blob));

    private sealed record Known(long Sequence, byte[] Blob, JsonPieces Pieces);
}

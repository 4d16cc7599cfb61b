using System.Buffers;
using System.Globalization;
using System.Text.Json;

namespace SisEdge.Ledger.Deltas;

/// <summary>
/// A JSON text cut after each of its values, with the numbers kept apart from the text. Between two revisions nearly
/// all of the text stays, while thousands of hour counters move by the same amount.
/// </summary>
internal sealed class JsonPieces
{
    /// <summary>
    /// Stands for the number of a piece that has none. It is the bits of a NaN, which JSON cannot hold.
    /// </summary>
    public const long NoNumber = -1;

    private readonly ArrayBufferWriter<byte> text;
    private readonly List<int> ends;
    private readonly List<long> numbers;

    /// <param name="like">Has about as many pieces as this will have.</param>
    public JsonPieces(JsonPieces? like)
    {
        const int spare = 256;
        text = new((like?.text.WrittenCount ?? 0) + (16 * spare));
        ends = new((like?.Count ?? 0) + spare);
        numbers = new(ends.Capacity);
    }

    public int Count => ends.Count;

    public void Clear()
    {
        text.ResetWrittenCount();
        ends.Clear();
        numbers.Clear();
    }

    /// <summary>Takes the place of what it held.</summary>
    public JsonPieces Cut(ReadOnlySpan<byte> json)
    {
        Clear();
        var reader = new Utf8JsonReader(json);
        var start = 0;
        while (reader.Read())
        {
            var end = (int)reader.BytesConsumed;
            if (reader.TokenType == JsonTokenType.Number)
            {
                Add(json[start..(int)reader.TokenStartIndex], BitConverter.DoubleToInt64Bits(reader.GetDouble()));
                start = end;
            }
            else if (reader.TokenType == JsonTokenType.String)
            {
                Add(json[start..end], NoNumber);
                start = end;
            }
        }

        Add(json[start..], NoNumber);
        return this;
    }

    public ReadOnlySpan<byte> Text(int index) => text.WrittenSpan[(index == 0 ? 0 : ends[index - 1])..ends[index]];

    /// <summary>The bits of the number that follows the text.</summary>
    public long Number(int index) => numbers[index];

    public void Add(ReadOnlySpan<byte> piece, long number)
    {
        text.Write(piece);
        ends.Add(text.WrittenCount);
        numbers.Add(number);
    }

    public ReadOnlySpan<byte> ToJson()
    {
        const int longestNumber = 32;
        var json = new ArrayBufferWriter<byte>(text.WrittenCount + (8 * Count) + longestNumber);
        for (var index = 0; index < Count; index++)
        {
            json.Write(Text(index));
            if (numbers[index] != NoNumber)
            {
                var number = BitConverter.Int64BitsToDouble(numbers[index]);
                number.TryFormat(json.GetSpan(longestNumber), out var length, "R", CultureInfo.InvariantCulture);
                json.Advance(length);
            }
        }

        return json.WrittenSpan;
    }
}

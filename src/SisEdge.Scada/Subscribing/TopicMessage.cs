using System.Globalization;
using System.Text;
using System.Text.Json;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Scada.Subscribing;

/// <summary>One message on a plain topic, parsed once for all the signals that it carries.</summary>
internal sealed class TopicMessage(byte[] payload) : IDisposable
{
    private const int MostValueBytes = 256;

    /// <summary>
    /// No time in seconds reaches it before the year 5000, and every finer one has been past it since 1973.
    /// </summary>
    private const double LargestUnixSeconds = 1e11;

    private readonly ReadOnlyMemory<byte> text = payload.AsMemory(payload.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0);
    private JsonDocument? document;
    private bool parsed;

    /// <summary>Null if the payload is not JSON in UTF-8.</summary>
    public JsonElement? Json
    {
        get
        {
            if (!parsed)
            {
                parsed = true;
                document = Parse(text);
            }

            return document?.RootElement;
        }
    }

    /// <summary>It is another SisEdge's message about a simulation.</summary>
    public bool Simulated =>
        document?.RootElement is { ValueKind: JsonValueKind.Object } root
        && root.TryGetProperty("simulated"u8, out var flag)
        && flag.ValueKind == JsonValueKind.True;

    /// <summary>The value with the quality that the message gives it, whatever its age.</summary>
    public Reading Read(TopicSignal signal)
    {
        if (signal.ValuePath is not { } path)
        {
            return ReadWhole(signal);
        }

        if (Json is null)
        {
            return signal.Bad($"The message on {signal.Topic} is not JSON; check the topic, or remove 'json'.");
        }

        if (signal.QualityPath is { } qualityPath && Doubt(signal, qualityPath) is { } doubt)
        {
            return doubt;
        }

        return Find(path) switch
        {
            null => Missing(signal, path),
            { ValueKind: JsonValueKind.True } => signal.FromNumber(1),
            { ValueKind: JsonValueKind.False } => signal.FromNumber(0),
            { ValueKind: JsonValueKind.Number } number => signal.FromNumber(number.GetDouble()),
            { ValueKind: JsonValueKind.String } word => signal.FromText(Text(word)),
            { ValueKind: JsonValueKind.Null } => signal.Bad($"'{path}' is null on {signal.Topic}; check its source."),
            _ => signal.Bad($"'{path}' on {signal.Topic} holds several values; name one of them in 'json'."),
        };
    }

    /// <returns>Null unless it is Unix time, or ISO 8601 with an offset. A local time could be hours out.</returns>
    public DateTimeOffset? ReadTime(string path)
    {
        var written = Find(path) is { } member ? Text(member).Trim() : "";
        if (double.TryParse(written, NumberStyles.Float, CultureInfo.InvariantCulture, out var unix))
        {
            for (var finer = 0; finer < 3 && unix >= LargestUnixSeconds; finer++)
            {
                unix /= 1000;
            }

            return unix is >= 0 and < LargestUnixSeconds ? DateTimeOffset.UnixEpoch.AddSeconds(unix) : null;
        }

        return
            written is [_, _, _, _, '-', _, _, '-', _, _, _, .. var clock]
            && clock.AsSpan().ContainsAny("Zz+-")
            && DateTimeOffset.TryParse(written, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;
    }

    public void Dispose() => document?.Dispose();

    /// <summary>A string without its quotes, or any other value as it is written.</summary>
    public static string Text(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
        }
        catch (InvalidOperationException)
        {
            // An escape that stands for half a character.
            return value.GetRawText();
        }
    }

    private static JsonDocument? Parse(ReadOnlyMemory<byte> json)
    {
        try
        {
            // Of two members with one name, either might be meant.
            var options = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return System.Text.Unicode.Utf8.IsValid(json.Span) ? JsonDocument.Parse(json, options) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static Reading Missing(TopicSignal signal, string path) =>
        signal.Bad($"The message on {signal.Topic} has no '{path}'; 'sisedge probe' lists its members.");

    private static Quality QualityOf(TopicSignal signal, string word)
    {
        if (signal.GoodQualities.Count > 0)
        {
            return signal.GoodQualities.Contains(word, StringComparer.OrdinalIgnoreCase) ? Quality.Good : Quality.Bad;
        }

        if (long.TryParse(word, CultureInfo.InvariantCulture, out var code))
        {
            return SignalValues.QualityOf(code);
        }

        var upper = word.ToUpperInvariant();
        return upper is "OK" or "TRUE" || upper.StartsWith("GOOD", StringComparison.Ordinal) ? Quality.Good
            : upper == "STALE" ? Quality.Stale
            : Quality.Bad;
    }

    private JsonElement? Find(string path) => Json is { } root ? JsonPath.Find(root, path) : null;

    private Reading? Doubt(TopicSignal signal, string path)
    {
        if (Find(path) is not { } member)
        {
            return Missing(signal, path);
        }

        var word = Text(member).Trim();
        var quality = QualityOf(signal, word);
        return quality == Quality.Good
            ? null
            : new Reading(
                signal.Id,
                0,
                quality,
                $"Its quality is {SignalValues.Quote(word)}; check its source, or list that under 'good_quality'."
            );
    }

    private Reading ReadWhole(TopicSignal signal)
    {
        if (text.Span.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..])
        {
            return signal.Bad($"The message on {signal.Topic} is JSON; name the member with the value in 'json'.");
        }

        if (text.Length is 0 or > MostValueBytes)
        {
            return signal.Bad($"The message on {signal.Topic} is empty, or too long for a value; check the topic.");
        }

        var value = Encoding.UTF8.GetString(text.Span).Trim();
        return signal.FromText(value is ['"', .. var quoted, '"'] ? quoted : value);
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Live;

namespace SisEdge.Scada.Commands;

/// <summary>
/// Checks a command's form; the service checks its meaning. An unknown key is refused, since a misspelt one would
/// change the record.
/// </summary>
internal static class CommandParser
{
    public const int MostBytes = 8192;

    private const int MostQuotedCharacters = 40;

    private static readonly Dictionary<string, Type> Keys = CoreJson.Compact.Command.Properties.ToDictionary(
        key => key.Name,
        key => key.PropertyType
    );

    /// <param name="refusal">Carries the command's id if that much could be read.</param>
    public static bool TryParse(
        ReadOnlyMemory<byte> payload,
        [NotNullWhen(true)] out Command? command,
        [NotNullWhen(false)] out CommandResult? refusal
    )
    {
        string? id = null;
        var problem =
            payload.Length > MostBytes ? $"The command is over the limit of {MostBytes} bytes; shorten it." : null;
        command = null;
        try
        {
            if (problem is null)
            {
                using var document = JsonDocument.Parse(payload.Span.StartsWith("\uFEFF"u8) ? payload[3..] : payload);
                var root = document.RootElement;
                id =
                    root.TryGetProperty("id", out var given) && given.ValueKind == JsonValueKind.String
                        ? given.GetString()
                        : null;
                problem = Problem(root);
                command = problem is null ? root.Deserialize(CoreJson.Compact.Command) : null;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // InvalidOperationException is how JsonElement reports another kind of value, or text that is not Unicode.
        }

        refusal = command is null
            ? new(
                id,
                Ok: false,
                problem ?? "The command is not a JSON object in UTF-8; send one with id, type, subject and by."
            )
            : null;
        return command is not null;
    }

    private static string? Problem(JsonElement root)
    {
        var seen = new HashSet<string>();
        foreach (var member in root.EnumerateObject())
        {
            if (!Keys.TryGetValue(member.Name, out var type))
            {
                var name = string.Concat(member.Name.EnumerateRunes().Take(MostQuotedCharacters));
                return $"'{name}' is not a key of a command; use {string.Join(", ", Keys.Keys)}.";
            }

            if (!seen.Add(member.Name))
            {
                return $"'{member.Name}' is given twice; keep one.";
            }

            if (member.Value.ValueKind != JsonValueKind.Null && Expected(member.Value, type) is { } expected)
            {
                return $"'{member.Name}' must be {expected}.";
            }
        }

        return null;
    }

    private static bool IsObjectOf(JsonElement value, JsonValueKind kind) =>
        value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().All(member => member.Value.ValueKind == kind);

    /// <returns>Null if the value is of the type; else what it should have been.</returns>
    private static string? Expected(JsonElement value, Type type)
    {
        var text = value.ValueKind == JsonValueKind.String;
        var number = value.ValueKind == JsonValueKind.Number;
        var (fits, expected) =
            type == typeof(string) ? (text, "text in quotes")
            : type == typeof(bool?) ? (value.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false")
            : type == typeof(bool?) ? (value.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false")
            : type == typeof(int?) ? (number && value.TryGetInt32(out _), "a whole number")
            : type == typeof(double?)
                ? (number && value.TryGetDouble(out var figure) && double.IsFinite(figure), "a number")
            : type == typeof(DateTimeOffset?)
                ? (text && value.TryGetDateTimeOffset(out _), "a time such as 2026-03-01T14:30:00Z")
            : type == typeof(IReadOnlyList<string>)
                ? (
                    value.ValueKind == JsonValueKind.Array
                        && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String),
                    "a list of ids in quotes"
                )
            : type == typeof(IReadOnlyDictionary<string, string>)
                ? (IsObjectOf(value, JsonValueKind.String), "an object that gives each id a quantity in quotes")
            : type == typeof(IReadOnlyDictionary<string, double>)
                ? (IsObjectOf(value, JsonValueKind.Number), "an object that gives each id a number")
            : (true, "");
        return fits ? null : expected;
    }
}

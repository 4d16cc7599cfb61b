using System.Globalization;
using System.Text.Json;

namespace SisEdge.Scada.Subscribing;

/// <summary>Paths such as "trip.bypassed" and "tags[2].value".</summary>
internal static class JsonPath
{
    /// <summary>A member's own name may hold dots, as PLC tags do, so each way of dividing the path is tried.</summary>
    public static JsonElement? Find(JsonElement element, ReadOnlySpan<char> path)
    {
        if (path.IsEmpty)
        {
            return element;
        }

        for (var end = path.Length; end > 0; end = path[..end].LastIndexOfAny('.', '['))
        {
            var rest = path[end..];
            if (Step(element, path[..end]) is { } member && Find(member, rest.TrimStart('.')) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The path of every plain value, with that value.</summary>
    public static IEnumerable<(string Path, JsonElement Value)> Leaves(JsonElement element, string path = "") =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element
                .EnumerateObject()
                .SelectMany(member => Leaves(member.Value, path.Length == 0 ? member.Name : $"{path}.{member.Name}")),
            JsonValueKind.Array => element.EnumerateArray().SelectMany((item, at) => Leaves(item, $"{path}[{at}]")),
            _ => [(path, element)],
        };

    private static JsonElement? Step(JsonElement element, ReadOnlySpan<char> name)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            return element.TryGetProperty(name, out var member) ? member : null;
        }

        var digits = name is ['[', .. var inside, ']'] ? inside : name;
        return
            element.ValueKind == JsonValueKind.Array
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var at)
            && at < element.GetArrayLength()
            ? element[at]
            : null;
    }
}

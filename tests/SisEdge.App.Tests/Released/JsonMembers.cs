using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace SisEdge.App.Tests.Released;

/// <summary>Lists members as paths, such as <c>advice.hazards[].met</c>.</summary>
internal static class JsonMembers
{
    /// <summary>The members that a document has, each with its kind of value.</summary>
    public static IEnumerable<string> In(string path, JsonNode? node) =>
        node switch
        {
            null => [],
            JsonObject members => members.SelectMany(member => In($"{path}.{member.Key}", member.Value)),
            JsonArray items => items.SelectMany(item => In($"{path}[]", item)).Prepend($"{path}: list"),
            _ when node.GetValueKind() is JsonValueKind.True or JsonValueKind.False => [$"{path}: Boolean"],
            _ => [$"{path}: {node.GetValueKind()}"],
        };

    /// <summary>The members and the fixed values that a JSON Schema allows.</summary>
    public static IEnumerable<string> AllowedBy(string path, JsonNode schema) => Allowed(path, schema, []);

    /// <summary>The members that a context can write, also those that are left out while they are null.</summary>
    public static IEnumerable<string> WrittenBy(JsonSerializerContext context, IEnumerable<string> roots) =>
        roots.SelectMany(root =>
            AllowedBy(
                root,
                ((JsonTypeInfo)context.GetType().GetProperty(root)!.GetValue(context)!).GetJsonSchemaAsNode()
            )
        );

    private static IEnumerable<string> Allowed(string path, JsonNode? node, JsonNode[] above)
    {
        if (node is not JsonObject schema || above.Contains(schema))
        {
            return [];
        }

        IEnumerable<string> Below(string step, JsonNode? part) => Allowed(path + step, part, [.. above, schema]);

        var properties = schema["properties"]?.AsObject() ?? [];
        string[] combinations = ["allOf", "anyOf", "oneOf"];
        return
        [
            .. properties.SelectMany(member => Below("." + member.Key, member.Value).Prepend($"{path}.{member.Key}")),
            .. (schema["enum"]?.AsArray() ?? []).OfType<JsonNode>().Select(value => $"{path} = {value}"),
            .. ExamplesThatMatch(schema).Select(value => $"{path} = {value}"),
            .. combinations.SelectMany(key => schema[key]?.AsArray() ?? []).SelectMany(part => Below("", part)),
            .. Below("[]", schema["items"]),
            .. Below(".*", schema["additionalProperties"]),
            .. Below("", Referenced(schema)),
        ];
    }

    /// <summary>
    /// A list of values may grow into a pattern, whose examples then name the values that it still allows.
    /// </summary>
    private static IEnumerable<string> ExamplesThatMatch(JsonObject schema) =>
        schema["pattern"]?.ToString() is { } pattern
            ? (schema["examples"]?.AsArray() ?? [])
                .Select(value => $"{value}")
                .Where(value => Regex.IsMatch(value, pattern))
            : [];

    private static JsonNode? Referenced(JsonObject schema) =>
        schema["$ref"]?.ToString().Split('/') is ["#", .. var steps]
            ? steps.Aggregate<string, JsonNode?>(schema.Root, (node, step) => node?[step])
            : null;
}

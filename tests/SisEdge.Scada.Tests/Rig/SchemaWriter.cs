using System.Collections;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>
/// Writes a payload's schema from the serializer's own metadata. Titles and descriptions are carried over from the
/// shipped one.
/// </summary>
internal sealed class SchemaWriter(Type root, JsonSerializerOptions options, JsonNode shipped)
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly SortedDictionary<string, string> definitions = new(StringComparer.Ordinal);

    public string Write()
    {
        var body = Object(root, shipped, "  ");
        var nested = definitions.Select(definition => $"    \"{definition.Key}\": {{\n{definition.Value}\n    }}");
        return $$"""
            {
              "$schema": "https://json-schema.org/draft/2020-12/schema",
              "title": {{Line(shipped["title"])}},
              "description": {{Line(shipped["description"])}},
            {{body}}{{(definitions.Count == 0 ? "" : $",\n  \"$defs\": {{\n{string.Join(",\n", nested)}\n  }}")}}
            }

            """;
    }

    private static string Line(JsonNode? node) =>
        node switch
        {
            JsonObject members =>
                $"{{{string.Join(", ", members.Select(member => $"\"{member.Key}\": {Line(member.Value)}"))}}}",
            JsonArray items => $"[{string.Join(", ", items.Select(Line))}]",
            _ => node?.ToJsonString(Plain) ?? "\"\"",
        };

    private static JsonArray List(IEnumerable<string> words) => [.. words.Select(word => JsonValue.Create(word))];

    // What is sent may gain keys and event types; what is received is strict.
    private static (string Keyword, IEnumerable<string> Words)? Vocabulary(Type owner, string key) =>
        key switch
        {
            "state" when owner == typeof(StatusMessage) => ("enum", [StatusMessage.Online, StatusMessage.Offline]),
            "type" when owner == typeof(Command) => ("enum", [.. EventTypes.Recordable, Command.WhatIf]),
            "type" when owner == typeof(PlantEvent) => (
                "examples",
                typeof(EventTypes).GetFields().Select(field => (string)field.GetRawConstantValue()!)
            ),
            _ => null,
        };

    private string Object(Type type, JsonNode? described, string indent)
    {
        List<string> lines = [],
            required = type == typeof(Command) ? ["type"] : [];
        foreach (var property in options.GetTypeInfo(type).Properties.Where(property => property.Get is not null))
        {
            var schema = Value(property.PropertyType);
            var ignored = ((MemberInfo)property.AttributeProvider!)
                .GetCustomAttribute<JsonIgnoreAttribute>()
                ?.Condition;
            if (ignored == JsonIgnoreCondition.Never)
            {
                schema["type"] = List([(string)schema["type"]!, "null"]);
            }

            if (ignored == JsonIgnoreCondition.Never || (ignored is null && !property.IsGetNullable))
            {
                required.Add(property.Name);
            }

            if (Vocabulary(type, property.Name) is var (keyword, words))
            {
                schema[keyword] = List(words);
            }

            if (described?["properties"]?[property.Name]?["description"] is { } description)
            {
                schema["description"] = description.DeepClone();
            }

            lines.Add($"{indent}  \"{property.Name}\": {Line(schema)}");
        }

        var strict = type == typeof(Command) ? $"{indent}\"additionalProperties\": false,\n" : "";
        return $"{indent}\"type\": \"object\",\n{indent}\"required\": "
            + $"{Line(List(required))},\n{strict}{indent}\"properties\": {{\n{string.Join(",\n", lines)}\n{indent}}}";
    }

    private JsonObject Value(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => new()
            {
                ["enum"] = List(
                    Enum.GetValues(type)
                        .Cast<object>()
                        .Select(value => JsonSerializer.SerializeToElement(value, type, options).GetString()!)
                ),
            },
            TypeCode.String => new() { ["type"] = "string" },
            TypeCode.Boolean => new() { ["type"] = "boolean" },
            TypeCode.Int32 or TypeCode.Int64 => new() { ["type"] = "integer" },
            TypeCode.Double => new() { ["type"] = "number" },
            _ when type == typeof(DateTimeOffset) => new() { ["type"] = "string", ["format"] = "date-time" },
            _ when type == typeof(Advice) => new() { ["$ref"] = "advice.schema.json" },
            _ when !type.IsAssignableTo(typeof(IEnumerable)) => Reference(type),
            _ when type.GenericTypeArguments is [_, var value] => new()
            {
                ["type"] = "object",
                ["additionalProperties"] = Value(value),
            },
            _ => new() { ["type"] = "array", ["items"] = Value(options.GetTypeInfo(type).ElementType!) },
        };
    }

    private JsonObject Reference(Type type)
    {
        var name = JsonNamingPolicy.SnakeCaseLower.ConvertName(type.Name);
        definitions[name] = Object(type, shipped["$defs"]?[name], "      ");
        return new() { ["$ref"] = $"#/$defs/{name}" };
    }
}

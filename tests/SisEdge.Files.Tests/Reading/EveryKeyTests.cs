using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace SisEdge.Files.Tests.Reading;

/// <summary>A key that the model's hash forgets would make a reload say "unchanged".</summary>
public sealed partial class EveryKeyTests
{
    private static readonly string Text = File.ReadAllText(
        Repository.File("tests/SisEdge.Files.Tests/Reading/every-key.yaml")
    );

    private static readonly JsonNode Schema = JsonNode.Parse(
        File.ReadAllText(Repository.File("schemas/plant.schema.json"))
    )!;

    [Fact]
    public void Varying_any_key_changes_the_models_hash()
    {
        var original = HashWith(_ => false);
        var valuePairs = Pair().Matches(Text).Where(pair => Text[pair.Index + pair.Length] != ':');

        // A key that must change with a value, as 'cost' does with 'temporary', follows it on its line.
        Assert.All(valuePairs, varied =>
            Assert.NotEqual(original, HashWith(pair => pair.Index == varied.Index || IsKeyAfter(varied, pair)))
        );
    }

    [Fact]
    public void Every_key_of_the_schema_is_varied()
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(Text));
        var sections = Schema["definitions"]!.AsObject().Select(definition => definition.Value!).Prepend(Schema);
        var keys = sections
            .SelectMany(section => section["properties"]?.AsObject() ?? [])
            .Select(key => key.Value!.GetPath());

        Assert.Equal(["$.properties.format"], keys.Except(VariedKeys(stream.Documents[0].RootNode, Schema)));
    }

    private static bool IsKeyAfter(Match varied, Match pair) =>
        pair.Index == varied.Index + varied.Length + ", ".Length && Text[pair.Index + pair.Length] == ':';

    private static string HashWith(Func<Match, bool> takesSecond) =>
        PlantFile
            .Parse(Pair().Replace(Text, pair => pair.Groups[takesSecond(pair) ? 2 : 1].Value), "every-key.yaml")
            .Plant.Hash;

    private static IEnumerable<string> VariedKeys(YamlNode node, JsonNode? schema) =>
        (node, Resolved(schema)) switch
        {
            (YamlMappingNode map, { } section) when section["properties"] is { } keys => map.Where(entry =>
                    entry.Value.AllNodes.OfType<YamlScalarNode>().Any(value => value.Value!.Contains('~'))
                )
                .SelectMany(entry =>
                    VariedKeys(entry.Value, keys[$"{entry.Key}"]).Append(keys[$"{entry.Key}"]!.GetPath())
                ),
            (YamlMappingNode map, { } section) => map.SelectMany(entry =>
                VariedKeys(entry.Value, section["additionalProperties"])
            ),
            (YamlSequenceNode list, { } section) => list.SelectMany(item => VariedKeys(item, section["items"])),
            _ => [],
        };

    private static JsonNode? Resolved(JsonNode? schema) =>
        (schema?["allOf"]?[0] ?? schema)?["$ref"] is { } reference
            ? Schema["definitions"]![reference.ToString().Split('/')[^1]]
            : schema;

    [GeneratedRegex(@"(?<!#.*)([\w./-]+)~([\w./-]+)")]
    private static partial Regex Pair();
}

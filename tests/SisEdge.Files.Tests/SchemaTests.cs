using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using SisEdge.Core.Gateways;
using SisEdge.Core.Plants;
using SisEdge.Files.Gateways;
using SisEdge.Files.Plants;
using SisEdge.Files.Yaml;
using YamlDotNet.RepresentationModel;

namespace SisEdge.Files.Tests;

/// <summary>Holds the JSON Schemas and the manual to the readers.</summary>
public class SchemaTests
{
    private static readonly Dictionary<string, Dictionary<string, string[]>> Keys = new()
    {
        ["plant"] = new()
        {
            [""] = PlantKeys.Root,
            ["equipment"] = PlantKeys.Equipment,
            ["device_type"] = PlantKeys.DeviceType,
            ["cause"] = PlantKeys.Cause,
            ["wear_out"] = PlantKeys.WearOut,
            ["history"] = PlantKeys.History,
            ["measure"] = PlantKeys.Measure,
            ["option"] = PlantKeys.Option,
            ["subsystem"] = PlantKeys.Subsystem,
            ["instrument"] = PlantKeys.Instrument,
            ["partial_test"] = PlantKeys.PartialTest,
            ["stroke"] = PlantKeys.Stroke,
            ["hazard"] = PlantKeys.Hazard,
            ["scenario"] = PlantKeys.Scenario,
        },
        ["gateway"] = new()
        {
            [""] = GatewayKeys.Root,
            ["device"] = GatewayKeys.Device,
            ["heartbeat"] = GatewayKeys.Heartbeat,
            ["ads1115"] = GatewayKeys.Ads1115,
            ["mcp3008"] = GatewayKeys.Mcp3008,
            ["signal"] = GatewayKeys.Signal,
            ["lamp"] = GatewayKeys.Lamp,
            ["mqtt"] = GatewayKeys.Mqtt,
            ["mqtt_tls"] = GatewayKeys.MqttTls,
            ["sparkplug"] = GatewayKeys.Sparkplug,
            ["http"] = GatewayKeys.Http,
            ["http_tls"] = GatewayKeys.HttpTls,
        },
    };

    [Theory]
    [InlineData("plant")]
    [InlineData("gateway")]
    public void The_schema_describes_exactly_the_keys_that_are_read(string file)
    {
        Assert.True(MetaSchemas.Draft7.Evaluate(Schema(file)).IsValid);
        Assert.Equal(
            Keys[file].Count - 1,
            Schema(file)["definitions"]!.AsObject().Count(definition => definition.Value!["properties"] is not null)
        );
        foreach (var (section, keys) in Keys[file])
        {
            Assert.Equal(keys.Order(), Properties(file, section).Select(property => property.Key).Order());
            Assert.All(Properties(file, section), property =>
                Assert.EndsWith(".", (string?)property.Value!["description"])
            );
        }
    }

    [Fact]
    public void The_schemas_offer_the_words_that_are_read()
    {
        static void Offers(string file, string section, string key, IEnumerable<string> words) =>
            Assert.Equal(
                words.Order(),
                Properties(file, section)[key]!["enum"]!
                    .AsArray()
                    .Select(word => ((string)word!).ToLowerInvariant())
                    .Order()
            );

        Offers("plant", "", "rates", Scalars.Words<RatePolicy>());
        Offers("plant", "measure", "kind", Scalars.Words<MeasureKind>());
        Offers("plant", "subsystem", "on_bypass", Scalars.Words<ChannelVote>());
        Offers("gateway", "signal", "table", Scalars.Words<ModbusTable>());
        Offers("gateway", "signal", "type", Scalars.Words<RegisterType>());
        Offers("gateway", "signal", "order", Scalars.Words<ByteOrder>());
        Offers("gateway", "signal", "pull", Scalars.Words<Pull>());
    }

    [Theory]
    [InlineData("plant")]
    [InlineData("gateway")]
    public void The_manual_has_a_row_for_every_key_with_the_schemas_default(string file) =>
        Assert.All(Keys[file].Keys.SelectMany(section => Properties(file, section)), property =>
            Assert.Matches(
                $@"\n\| `(\w+\.)?{property.Key}` \|"
                    + (property.Value!["default"] is { } value ? $" `{Regex.Escape(value.ToString())}`" : ""),
                Manual(file)
            )
        );

    [Theory]
    [InlineData("plant")]
    [InlineData("gateway")]
    public void Every_example_fits_its_schema(string file)
    {
        var examples = Directory
            .GetFiles(Repository.File("examples"), $"{file}*.yaml", SearchOption.AllDirectories)
            .Select(File.ReadAllText)
            .Append(Example(file))
            .ToList();

        Assert.True(examples.Count > 2);
        Assert.All(examples, text => Assert.True(Fits(file, text), text));
    }

    [Fact]
    public void The_manuals_examples_load_and_stating_a_default_changes_nothing()
    {
        using var folder = new TempFolder();
        string Loaded(JsonNode plant, JsonNode gateway)
        {
            folder.Write("plant.yaml", plant.ToJsonString());
            var document = GatewayFile.Read(folder.Write("gateway.yaml", gateway.ToJsonString()), secrets: false);
            Assert.Empty(document.Warnings.Concat(document.Plant.Warnings));
            return string.Join(
                '\n',
                [
                    document.Plant.Plant.Hash,
                    document.Gateway.DataFolder,
                    document.Gateway.Mqtt,
                    .. document.Gateway.Devices,
                ]
            );
        }

        static void StateDefaults(string file, string section, JsonNode? entry)
        {
            foreach (
                var (key, property) in Properties(file, section)
                    .Where(property => property.Value!["default"] is not null)
            )
            {
                entry![key] ??= property!["default"]!.DeepClone();
            }
        }

        var (plant, gateway) = (Json(Example("plant")), Json(Example("gateway")));
        var before = Loaded(plant, gateway);
        StateDefaults("plant", "", plant);
        StateDefaults("plant", "equipment", plant["equipment"]!["pump"]);
        StateDefaults("plant", "device_type", plant["device_types"]!["valve"]);
        StateDefaults("plant", "cause", plant["causes"]!["stuck"]);
        StateDefaults("plant", "measure", plant["measures"]!["drain"]);
        plant["measures"]!["drain"]!.AsObject().Remove("test_offset"); // Its subsystems state their own.
        StateDefaults("plant", "subsystem", plant["measures"]!["drain"]!["subsystems"]!["valves"]);
        StateDefaults("gateway", "", gateway);
        StateDefaults("gateway", "device", gateway["devices"]!["plc"]);
        StateDefaults("gateway", "mqtt", gateway["mqtt"]);

        Assert.Equal(before, Loaded(plant, gateway));
    }

    [Theory]
    [InlineData("plant", "installed:", "instaled:")]
    [InlineData("plant", "0.03/y", "0.03")]
    [InlineData("plant", "0.03/y", "\"0,03/y\"")]
    [InlineData("plant", "pfd: 0.01", "pfd: 0")]
    [InlineData("plant", "cost: 200", "cost: -200")]
    [InlineData("plant", "cost: 200", "cost: 200\n    pfd: 0.1")]
    [InlineData("plant", "[trip, drain]", "[trip, trip]")]
    [InlineData("plant", "day-tank", "day tank")]
    [InlineData("gateway", "500ms", "500")]
    [InlineData("gateway", "{gpio:", "{modbus: x, gpio:")]
    [InlineData("gateway", "password_file", "password")]
    public void The_schema_marks_common_mistakes(string file, string piece, string instead) =>
        Assert.False(Fits(file, Example(file).With(piece, instead)));

    private static JsonNode Schema(string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.File($"schemas/{file}.schema.json")))!;

    private static JsonObject Properties(string file, string section) =>
        (section == "" ? Schema(file) : Schema(file)["definitions"]![section]!)["properties"]!.AsObject();

    private static string Manual(string file) => File.ReadAllText(Repository.File($"docs/{file}-file.md"));

    private static string Example(string file) => Manual(file).Split("```")[1]["yaml".Length..];

    private static bool Fits(string file, string yaml) =>
        JsonSchema.FromText(Schema(file).ToJsonString()).Evaluate(Json(yaml)).IsValid;

    private static JsonNode Json(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return Json(stream.Documents[0].RootNode)!;
    }

    private static JsonNode? Json(YamlNode node) =>
        node switch
        {
            YamlMappingNode map => new JsonObject(
                map.Select(pair => KeyValuePair.Create(pair.Key.ToString(), Json(pair.Value)))
            ),
            YamlSequenceNode list => new JsonArray([.. list.Select(Json)]),
            YamlScalarNode { Style: not YamlDotNet.Core.ScalarStyle.Plain } text => text.Value,
            _ when bool.TryParse(node.ToString(), out var flag) => flag,
            _ when double.TryParse(node.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                number,
            _ => node.ToString(),
        };
}

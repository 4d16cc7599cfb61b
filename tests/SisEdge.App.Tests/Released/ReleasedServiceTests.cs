using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SisEdge.App.Tests.Released;

/// <summary>The names that a running service shows to SCADA, to web clients and to Prometheus.</summary>
public sealed partial class ReleasedServiceTests
{
    private const string Token = "a-token-for-this-test-only";

    private static readonly string[] Pages =
    [
        "",
        "hazards",
        "history",
        "rates",
        "tests",
        "signals",
        "costs",
        "what-if",
        "record",
    ];

    private static readonly string[] Queries =
    [
        "healthz",
        "api/advice",
        "api/assessment",
        "api/rates",
        "api/signals",
        "api/events",
        "api/trend",
        "api/outlook",
        "api/frontier",
        "api/convergence",
    ];

    [Fact]
    public async Task The_service_keeps_its_topics_routes_and_metrics()
    {
        using var broker = await Mosquitto.StartAsync();
        using var scada = await Subscriber.StartAsync(broker.Port);
        using var copy = Fixture.Copy(Fixture.TankFarm);
        var plcPort = Loopback.FreePort();
        var webPort = Loopback.FreePort();
        var gateway = WriteGateway(copy, plcPort, broker.Url, webPort);
        using var plc = Executable.Start("simulate", "--plant", "tank-farm", "--port", $"{plcPort}", "--speed", "1");
        using var service = Executable.Start("run", gateway);
        using var web = new HttpClient { BaseAddress = new($"http://127.0.0.1:{webPort}"), Timeout = Wait.Patience };
        web.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        await scada.Latest("advice", advice => advice.GetProperty("quality").GetString() == "good");
        await scada.PublishAsync(
            "sisedge/tank-farm/cmd",
            """{"id": "c", "type": "test_passed", "subject": "T1.TRIP", "by": "test"}"""
        );
        await scada.First("cmd/result");
        await scada.First("events", message => message.Text.Contains("test_passed", StringComparison.Ordinal));
        var birth = await scada.First("NBIRTH/farm");

        new ReleasedNames("routes").AssertKept(await Routes(web));
        new ReleasedNames("prometheus").AssertKept(PrometheusNames(await web.GetStringAsync("metrics")));
        new ReleasedNames("sparkplug").AssertKept(MetricNames(birth.Payload).Append(birth.Topic));
        new ReleasedNames("mqtt").AssertKept(
            scada
                .All.Where(message => message.Topic.StartsWith("sisedge/", StringComparison.Ordinal))
                .SelectMany(message => JsonMembers.In(message.Topic, JsonNode.Parse(message.Payload)))
        );
        new ReleasedNames("json-output-live").AssertKept([
            .. await JsonOf("fleet", broker.Url, "--once"),
            .. await JsonOf("probe", gateway),
        ]);
    }

    private static string WriteGateway(TempFolder copy, int plcPort, string broker, int webPort)
    {
        var stored = File.ReadAllText(copy.File("gateway.yaml"));
        copy.Write("token", Token);
        return copy.Write(
            "gateway.yaml",
            stored[..stored.IndexOf("mqtt:", StringComparison.Ordinal)]
                .Replace(":5020\"", $":{plcPort}\"\n    timeout: 10s")
                + $$$"""
                mqtt: {broker: "{{{broker}}}", topic: sisedge/tank-farm, commands: true, sparkplug: {group: site, node: farm}}
                http: {listen: "127.0.0.1:{{{webPort}}}", token_file: token}
                """
        );
    }

    private static async Task<List<string>> Routes(HttpClient web)
    {
        var names = new List<string>();
        foreach (var page in Pages)
        {
            using var answer = await web.GetAsync(page);
            names.Add($"GET /{page} gives {answer.StatusCode} as {answer.Content.Headers.ContentType?.MediaType}");
        }

        foreach (var query in Queries)
        {
            names.AddRange(JsonMembers.In($"GET /{query} ", await Answered(() => web.GetAsync(query))));
        }

        var question = new { bypass = new[] { "T1.TRIP" }, @for = "8h" };
        var record = new
        {
            type = "test_passed",
            subject = "T1.TRIP",
            by = "test",
            id = "w",
        };
        names.AddRange(
            JsonMembers.In("POST /api/what-if ", await Answered(() => web.PostAsJsonAsync("api/what-if", question)))
        );
        names.AddRange(
            JsonMembers.In("POST /api/record ", await Answered(() => web.PostAsJsonAsync("api/record", record)))
        );
        using var signIn = await web.PostAsJsonAsync("api/sign-in", new { token = Token });
        names.Add($"POST /api/sign-in gives {signIn.StatusCode}");
        return names;
    }

    /// <summary>A busy gateway says to ask again.</summary>
    private static async Task<JsonNode?> Answered(Func<Task<HttpResponseMessage>> ask, int tries = 5)
    {
        using var answer = await ask();
        return answer.IsSuccessStatusCode || tries == 1
            ? JsonNode.Parse(await answer.Content.ReadAsStringAsync())
            : await Answered(ask, tries - 1);
    }

    private static async Task<IEnumerable<string>> JsonOf(params string[] arguments) =>
        JsonMembers.In(arguments[0], JsonNode.Parse((await Executable.Run([.. arguments, "--json"])).Output));

    private static IEnumerable<string> PrometheusNames(string metrics) =>
        metrics
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("# HELP", StringComparison.Ordinal))
            .Select(line => line.StartsWith('#') ? line : LabelValueOrSample().Replace(line, ""));

    /// <summary>In a Sparkplug payload, field 2 holds each metric, and a metric's field 1 is its name.</summary>
    private static IEnumerable<string> MetricNames(byte[] payload) =>
        ProtobufField(payload, 2).SelectMany(metric => ProtobufField(metric, 1)).Select(Encoding.UTF8.GetString);

    private static IEnumerable<byte[]> ProtobufField(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var key = reader.Read7BitEncodedInt();
            var content = (key & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                _ => reader.ReadBytes(4),
            };
            if (key >> 3 == number)
            {
                yield return content;
            }
        }
    }

    [GeneratedRegex("""="(\\.|[^"])*"| \S+$""")]
    private static partial Regex LabelValueOrSample();
}

using System.Text.Json;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>A Sparkplug message as npm's sparkplug-payload, from Eclipse Tahu, reads it.</summary>
internal sealed record Decoded(string Type, Received Message, JsonElement Payload)
{
    public int Seq => Payload.GetProperty("seq").GetInt32();

    public IReadOnlyList<JsonElement> Metrics => [.. Payload.GetProperty("metrics").EnumerateArray()];

    public IEnumerable<string> Names => Metrics.Select(metric => metric.Text("name")!);

    public bool Historical =>
        Metrics
            .Select(metric => metric.TryGetProperty("isHistorical", out var flag) && flag.GetBoolean())
            .Distinct()
            .Single();

    public JsonElement this[string name] => Metrics.Single(metric => metric.Text("name") == name);

    public JsonElement Value(string name) => this[name].GetProperty("value");

    public int Quality(string name) =>
        this[name].GetProperty("properties").GetProperty("Quality").GetProperty("value").GetInt32();

    public string? Units(string name) => this[name].GetProperty("properties").GetProperty("engUnit").Text("value");
}

internal static class Tahu
{
    /// <summary>What the node has published so far.</summary>
    public static async Task<IReadOnlyList<Decoded>> Decode(Subscriber host)
    {
        var messages = host.All.Where(message => message.Topic.Split('/') is [_, not "STATE", not "NCMD", _]).ToList();
        var lines = await Run("decode", messages.Select(message => Convert.ToBase64String(message.Payload)));
        Assert.Equal(messages.Count, lines.Length);
        return
        [
            .. messages.Zip(lines, (message, line) =>
                new Decoded(message.Topic.Split('/')[2], message, JsonElement.Parse(line))
            ),
        ];
    }

    public static async Task<byte[][]> Encode(params string[] payloads) =>
        [.. (await Run("encode", payloads)).Select(Convert.FromBase64String)];

    public static string Command(string name, string value) =>
        $$"""{"timestamp": 1, "metrics": [{"name": "{{name}}", "type": "Boolean", "value": {{value}}}]}""";

    private static async Task<string[]> Run(string mode, IEnumerable<string> lines)
    {
        var node = Outside.Program("node", "nodejs");
        if (!Directory.Exists(Repository.File("tests/sparkplug-decoder/node_modules/sparkplug-payload")))
        {
            Outside.Missing("sparkplug-payload is not installed (npm ci --prefix tests/sparkplug-decoder).");
        }

        using var codec = new ChildProcess(node, [Repository.File("tests/sparkplug-decoder/codec.js"), mode]);
        await codec.Input.WriteAsync(string.Join('\n', lines));
        codec.Input.Close();
        Assert.True(await codec.Exited() == 0, codec.Error);
        return codec.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}

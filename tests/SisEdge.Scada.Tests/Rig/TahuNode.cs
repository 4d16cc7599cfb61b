using System.Text.Json.Nodes;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>
/// Eclipse Tahu's sparkplug-client as the edge node site/edge1. It sends only what a test tells it to.
/// </summary>
internal sealed class TahuNode(ChildProcess process) : IDisposable
{
    public string[] Commands => [.. process.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)];

    public static async Task<TahuNode> StartAsync(Mosquitto broker)
    {
        var node = Outside.Program("node", "nodejs");
        if (!Directory.Exists(Repository.File("tests/sparkplug-decoder/node_modules/sparkplug-client")))
        {
            Outside.Missing("sparkplug-client is not installed (npm ci --prefix tests/sparkplug-decoder).");
        }

        var process = new ChildProcess(node, [Repository.File("tests/sparkplug-decoder/edge-node.js"), broker.Url]);
        await Wait.Until(
            () => process.Output.StartsWith("ready", StringComparison.Ordinal),
            "Tahu",
            () => process.Error
        );
        return new(process);
    }

    public void NodeBirth(string metrics = "") => Call($"""["publishNodeBirth", {Payload(metrics)}]""");

    public void NodeData(string metrics) => Call($"""["publishNodeData", {Payload(metrics)}]""");

    public void DeviceBirth(string metrics, string device = "plc") =>
        Call($"""["publishDeviceBirth", "{device}", {Payload(metrics)}]""");

    public void DeviceData(string metrics, string device = "plc", string options = "{}") =>
        Call($"""["publishDeviceData", "{device}", {Payload(metrics)}, {options}]""");

    public void DeviceDeath() => Call($"""["publishDeviceDeath", "plc", {Payload("")}]""");

    public void SkipSeq() => Call("""["incrementSeqNum"]""");

    public Task AskedForRebirth(int times) => Wait.Until(() => Commands.Length >= times, $"rebirth request {times}");

    /// <summary>The broker then sends its will.</summary>
    public void Crash() => process.Kill();

    public void Dispose() => process.Dispose();

    private static string Payload(string metrics) => $$"""{"timestamp": 1, "metrics": [{{metrics}}]}""";

    private void Call(string json)
    {
        process.Input.WriteLine(JsonNode.Parse(json)!.ToJsonString());
        process.Input.Flush();
    }
}

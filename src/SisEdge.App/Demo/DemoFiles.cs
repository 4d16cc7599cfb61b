using SisEdge.Core.Gateways;
using SisEdge.Core.Plants;
using SisEdge.Files;

namespace SisEdge.App.Demo;

/// <summary>An example's files and its ledger, in a folder that lasts as long as the demo.</summary>
internal sealed class DemoFiles : IDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("sisedge-demo-");

    public DemoFiles(string example)
    {
        foreach (var name in new[] { "plant.yaml", "gateway.yaml" })
        {
            using var source = Open(example, name);
            using var copy = File.Create(Path.Combine(folder.FullName, name));
            source.CopyTo(copy);
        }
    }

    /// <summary>With it, 'history', 'record' and 'report' work on the running demo.</summary>
    public string GatewayPath => Path.Combine(folder.FullName, "gateway.yaml");

    public static Plant PlantOf(string example)
    {
        using var text = new StreamReader(Open(example, "plant.yaml"));
        return PlantFile.Parse(text.ReadToEnd(), $"{example}/plant.yaml").Plant;
    }

    /// <summary>The example's own wiring, pointed at the demo's simulator and broker.</summary>
    public GatewayDocument Read(int modbusPort, int mqttPort)
    {
        var document = GatewayFile.Read(GatewayPath);
        var gateway = document.Gateway;
        return document with
        {
            Gateway = gateway with
            {
                Simulated = true,
                Devices =
                [
                    .. gateway.Devices.Select(device =>
                        device is ModbusDevice plc
                            ? plc with
                            {
                                Endpoint = new TcpEndpoint("127.0.0.1", modbusPort),
                                Poll = Poll,
                            }
                            : device
                    ),
                ],
                Mqtt = gateway.Mqtt! with { Broker = new("127.0.0.1", mqttPort) },
            },
        };
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static Stream Open(string example, string name) =>
        typeof(DemoFiles).Assembly.GetManifestResourceStream($"{example}/{name}")!;
}

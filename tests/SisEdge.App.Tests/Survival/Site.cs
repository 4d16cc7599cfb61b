using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.App.Tests.Survival;

/// <summary>The fuel supply as a real plant: pymodbus with its pump running, Mosquitto, and a subscriber that hears everything.</summary>
internal sealed class Site : IDisposable
{
    public const string Topic = "sisedge/fuel-supply";

    /// <summary>The words that start the executable, for use after a launcher.</summary>
    public static readonly string[] Sisedge = [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "sisedge.dll")];

    private readonly PymodbusServer plc;
    private readonly Mosquitto broker;
    private readonly ChildProcess subscriber;
    private readonly List<ChildProcess> children = [];

    private Site(PymodbusServer plc, Mosquitto broker)
    {
        (this.plc, this.broker) = (plc, broker);
        subscriber = Client("mosquitto_sub", "-v", "-t", $"{Topic}/events", "-t", $"{Topic}/advice", "-t", $"{Topic}/cmd/result", "-t", "ready");
        Install(Repository.File("examples/fuel-supply"), "gateway-simulated.yaml");
    }

    public TempFolder Folder { get; } = new();

    public string Gateway => Folder.File("gateway.yaml");

    public string Data => Folder.File("data");

    public List<PlantEvent> PublishedEvents => Published("events", CoreJson.Compact.PlantEvent);

    public List<Advice> PublishedAdvice => Published("advice", CoreJson.Compact.Advice);

    public static async Task<Site> StartAsync()
    {
        var plc = await PymodbusServer.Tcp();
        await plc.SetCoil(0, true);
        await plc.SetDiscrete(0, true);
        var site = new Site(plc, await Mosquitto.StartAsync());
        await site.Client("mosquitto_pub", "-r", "-t", "ready", "-m", "yes").Exited();
        await Wait.Until(() => site.subscriber.Output.Contains("ready yes"), "the subscriber");
        return site;
    }

    /// <summary>Takes over a gateway file and its plant, pointed at this site's ports.</summary>
    public void Install(string folder, string gatewayFile, int? plcPort = null)
    {
        File.Copy(Path.Combine(folder, "plant.yaml"), Folder.File("plant.yaml"), overwrite: true);
        Folder.Write("gateway.yaml", File.ReadAllText(Path.Combine(folder, gatewayFile))
            .Replace("data: data-simulated\nsimulated: true", "data: data")
            .Replace("sisedge/day-tank", Topic)
            .Replace(":5020", $":{plcPort ?? plc.Port}")
            .Replace(":1883\",", $":{broker.Port}\", commands: true,")
            .Replace(":8080", $":{Loopback.FreePort()}"));
    }

    /// <param name="launcher">A command that the service is started through, and that becomes it.</param>
    public ChildProcess StartService(params string[] launcher)
    {
        children.Add(launcher is [var program, .. var arguments] ? new(program, [.. arguments, .. Sisedge, "run", Gateway]) : Executable.Start("run", Gateway));
        return children[^1];
    }

    /// <summary>Returns once the service has worked out its first advice.</summary>
    public async Task<ChildProcess> RunService(params string[] launcher)
    {
        var service = StartService(launcher);
        await Wait.Until(() => service.HasExited || service.Error.Contains("Advice: "), "the first advice", () => service.Error);
        Assert.False(service.HasExited, service.Error);
        return service;
    }

    public static async Task Stop(ChildProcess service)
    {
        await service.Signal("TERM");
        Assert.True(await service.Exited() == 0, service.Error);
    }

    public Task SetBypass(bool on) => plc.SetHolding(10, [(ushort)(on ? 1 : 0)]);

    public Task UntilAdvice(string what, Func<Advice, bool> holds) =>
        Wait.Until(() => PublishedAdvice is [.., var newest] && holds(newest), what, () => children[^1].Error);

    public ChildProcess Client(string program, params string[] arguments)
    {
        children.Add(new(Outside.Program(program, "mosquitto-clients"), ["-h", "127.0.0.1", "-p", $"{broker.Port}", "-q", "1", .. arguments]));
        return children[^1];
    }

    public List<T> Published<T>(string topic, JsonTypeInfo<T> type)
    {
        var prefix = $"{Topic}/{topic} ";
        return [.. subscriber.Output.Split('\n').Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).Select(line => JsonSerializer.Deserialize(line[prefix.Length..], type)!)];
    }

    /// <summary>Runs a command on the gateway file, which must succeed, and returns its output.</summary>
    public async Task<string> Run(string command, params string[] arguments)
    {
        var (exit, output, error) = await Executable.Run([command, Gateway, .. arguments]);
        Assert.True(exit == 0, $"{command} ended with {exit}: {error}{output}");
        return output;
    }

    public void Dispose()
    {
        children.ForEach(child => child.Dispose());
        plc.Dispose();
        broker.Dispose();
        Folder.Dispose();
    }
}

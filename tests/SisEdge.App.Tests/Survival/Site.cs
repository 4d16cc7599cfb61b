using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.App.Tests.EndToEnd;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.App.Tests.Survival;

/// <summary>
/// The rig with its pump running and the example's own settings, web included, for services that are started and ended
/// roughly.
/// </summary>
internal sealed class Site(FuelSupplyRig rig) : IDisposable
{
    public const string Topic = "sisedge/fuel-supply";

    private ChildProcess? service;

    public FuelSupplyRig Rig => rig;

    public string Data => Beside("data");

    public List<PlantEvent> PublishedEvents => Published("events", CoreJson.Compact.PlantEvent);

    public List<Advice> PublishedAdvice => Published("advice", CoreJson.Compact.Advice);

    public static async Task<Site> StartAsync()
    {
        var site = new Site(await FuelSupplyRig.CreateAsync());
        await site.Rig.Plc.SetCoil(0, true);
        await site.Rig.Plc.SetDiscrete(0, true);
        site.Install(Repository.File("examples/fuel-supply"), "gateway-simulated.yaml");
        return site;
    }

    public static async Task Stop(ChildProcess service)
    {
        await service.Signal("TERM");
        Assert.True(await service.Exited() == 0, service.Error);
    }

    /// <summary>A path in the gateway file's folder.</summary>
    public string Beside(string name) => Path.Combine(Path.GetDirectoryName(rig.Gateway)!, name);

    /// <summary>Takes over a gateway file and its plant, pointed at the rig's ports.</summary>
    public void Install(string folder, string gatewayFile, int? plcPort = null)
    {
        File.Copy(Path.Combine(folder, "plant.yaml"), rig.Plant, overwrite: true);
        File.WriteAllText(
            rig.Gateway,
            File.ReadAllText(Path.Combine(folder, gatewayFile))
                .Replace("data: data-simulated\nsimulated: true", "data: data")
                .Replace(":8080\"", $":{Loopback.FreePort()}\"")
                .Replace(":5020\"", $":{plcPort ?? rig.Plc.Port}\"")
                .Replace(":1883\",", $":{rig.Broker.Port}\", commands: true,")
        );
    }

    /// <param name="launcher">A command that the service is started through, and that becomes it.</param>
    public ChildProcess StartService(params string[] launcher)
    {
        service?.Dispose();
        string[] words = [.. launcher, .. Executable.Words, "run", rig.Gateway];
        return service = new(words[0], words[1..]);
    }

    /// <summary>Returns once the service has worked out its first advice.</summary>
    public async Task<ChildProcess> RunService(params string[] launcher)
    {
        var started = StartService(launcher);
        await Wait.Until(
            () => started.HasExited || started.Error.Contains("Advice: "),
            "the first advice",
            () => started.Error
        );
        Assert.False(started.HasExited, started.Error);
        return started;
    }

    public Task UntilAdvice(string what, Func<Advice, bool> holds) =>
        Wait.Until(() => PublishedAdvice is [.., var newest] && holds(newest), what, () => service!.Error);

    public List<T> Published<T>(string topic, JsonTypeInfo<T> type) =>
        [.. rig.Scada.On(topic).Select(message => JsonSerializer.Deserialize(message.Payload, type)!)];

    /// <summary>Runs a command on the gateway file, which must succeed, and returns its output.</summary>
    public Task<string> Run(string command, params string[] arguments) => Succeed([command, rig.Gateway, .. arguments]);

    public static async Task<string> Succeed(params string[] arguments)
    {
        var (exit, output, error) = await Executable.Run(arguments);
        Assert.True(exit == 0, $"{arguments[0]} ended with {exit}: {error}{output}");
        return output;
    }

    public void Dispose()
    {
        service?.Dispose();
        rig.Dispose();
    }
}

using System.Text.Json;

namespace SisEdge.App.Tests.EndToEnd;

/// <summary>
/// The built executable on the example plant, between pymodbus as its PLC and Mosquitto as its broker.
/// </summary>
internal sealed class FuelSupplyRig : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<IDisposable> started = [];

    private FuelSupplyRig() { }

    public PymodbusServer Plc { get; private set; } = null!;

    public Mosquitto Broker { get; private set; } = null!;

    public Subscriber Scada { get; private set; } = null!;

    public ChildProcess Service { get; private set; } = null!;

    public string Plant => folder.File("plant.yaml");

    public string Gateway => folder.File("gateway.yaml");

    /// <summary>The tank is half full and the pump stands. The service is not started.</summary>
    /// <param name="mqtt">More keys for the mqtt section, each with a comma before it.</param>
    public static async Task<FuelSupplyRig> CreateAsync(string mqtt = "")
    {
        var rig = new FuelSupplyRig();
        try
        {
            await rig.SetUpAsync(mqtt);
            return rig;
        }
        catch
        {
            rig.Dispose();
            throw;
        }
    }

    public static string[] Ids(JsonElement advice, string list) =>
        [.. advice.GetProperty(list).EnumerateArray().Select(id => id.GetString()!)];

    public static JsonElement Entry(JsonElement message, string list, string id) =>
        message.GetProperty(list).EnumerateArray().Single(entry => entry.GetProperty("id").GetString() == id);

    /// <summary>Returns the first good advice of this run.</summary>
    public Task<JsonElement> StartServiceAsync()
    {
        var before = Scada
            .On("advice")
            .Select(message => message.Json.GetProperty("sequence").GetInt64())
            .DefaultIfEmpty()
            .Max();
        Service = Keep(Executable.Start("run", Gateway));
        return Advice(advice => advice.GetProperty("sequence").GetInt64() > before);
    }

    /// <summary>Waits until the newest advice is proved, of this quality, and as wanted.</summary>
    public Task<JsonElement> Advice(Func<JsonElement, bool> wanted, string quality = "good") =>
        Scada.Latest("advice", advice =>
            advice.GetProperty("status").GetString() == "optimal"
            && advice.GetProperty("quality").GetString() == quality
            && wanted(advice)
        );

    public Task<JsonElement> AdviceToAdd(params string[] measures) =>
        Advice(advice => Ids(advice, "add").SequenceEqual(measures));

    /// <summary>The pump's overheating, from rates that were worked out after this call.</summary>
    public async Task<JsonElement> FreshPumpRate()
    {
        var asked = DateTimeOffset.UtcNow.AddSeconds(1.5);
        return Entry(
            await Scada.Latest("rates", rates => rates.GetProperty("time").GetDateTimeOffset() > asked),
            "causes",
            "PD.H"
        );
    }

    public async Task RunPump(bool running)
    {
        // In this order the pump never runs without its command, which would be a failure to stop.
        await (running ? Plc.SetCoil(0, true) : Plc.SetDiscrete(0, false));
        await (running ? Plc.SetDiscrete(0, true) : Plc.SetCoil(0, false));
        await Signal("pump_running", running ? 1 : 0);
    }

    public async Task HeatWinding(int celsius)
    {
        await Plc.SetInput(2, [(ushort)(celsius * 10)]);
        await Signal("winding_temp", celsius);
    }

    public Task Bypass(bool on) => Plc.SetHolding(10, [(ushort)(on ? 1 : 0)]);

    public IReadOnlyList<JsonElement> Events(string type) =>
        [
            .. Scada
                .On("events")
                .Select(message => message.Json)
                .Where(item => item.GetProperty("type").GetString() == type)
                .DistinctBy(item => item.GetProperty("sequence").GetInt64()),
        ];

    public void EditPlant(string from, string to) =>
        File.WriteAllText(Plant, File.ReadAllText(Plant).Replace(from, to, StringComparison.Ordinal));

    public void Dispose()
    {
        started.Reverse();
        started.ForEach(part => part.Dispose());
        folder.Dispose();
    }

    private Task<JsonElement> Signal(string id, double value) =>
        Scada.Latest("signals", signals =>
            Entry(signals, "signals", id).GetProperty("value") is { ValueKind: JsonValueKind.Number } read
            && Math.Abs(read.GetDouble() - value) < 1e-6
        );

    private async Task SetUpAsync(string mqtt)
    {
        Plc = Keep(await PymodbusServer.Tcp());
        Broker = Keep(await Mosquitto.StartAsync());
        Scada = Keep(await Subscriber.StartAsync(Broker.Port));
        await Plc.SetInput(0, [.. PymodbusServer.Registers(50), 600]);

        File.Copy(Repository.File("examples/fuel-supply/plant.yaml"), Plant);
        var signals = File.ReadLines(Repository.File("examples/fuel-supply/gateway-simulated.yaml"))
            .Where(line => line.Contains("{device:", StringComparison.Ordinal));
        folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            data: data
            devices:
              plc: {modbus: "tcp://127.0.0.1:{{Plc.Port}}", poll: 100ms, timeout: 10s}
            signals:
            {{string.Join('\n', signals)}}
            mqtt: {broker: "{{Broker.Url}}", topic: sisedge/fuel-supply, heartbeat: 1s{{mqtt}} }
            """
        );
    }

    private T Keep<T>(T part)
        where T : IDisposable
    {
        started.Add(part);
        return part;
    }
}

using System.Text.Json.Nodes;
using SisEdge.Scada;
using SisEdge.Simulator;

namespace SisEdge.App.Tests.Probing;

public sealed class ProbeTests : IDisposable
{
    private const string Level = "level: {device: plc, register: 30001, type: float32, units: '%', range: [0, 100]}";

    private readonly TempFolder folder = new();

    [Fact]
    public async Task A_sound_gateway_shows_raw_and_scaled_values_and_leaves_no_trace()
    {
        using var plc = await PymodbusServer.Tcp();
        await plc.SetInput(0, [.. PymodbusServer.Registers(42.7f), 0xFF85]);
        await using var broker = await EmbeddedBroker.StartAsync(0);

        var (exit, output, error) = await Executable.Run(
            "probe",
            Gateway(
                plc.Port,
                broker.Port,
                Level,
                "air: {device: plc, table: input, address: 2, type: int16, scale: 0.1}"
            )
        );

        Assert.Equal((0, ""), (exit, error));
        Assert.Matches(@"level +plc +input 0-1 \(30001-30002\) +0x422A 0xCCCD +42.7 % +good\n", output);
        Assert.Matches(@"air +plc +input 2 \(30003\) +0xFF85 +-12.3 +good\n", output);
        Assert.Contains("takes us", output);
        Assert.DoesNotContain("byte order", output);
        Assert.DoesNotContain("SIMULATED", output);
        Assert.Equal([4], plc.FunctionCodes);
        Assert.False(Directory.Exists(folder.File("data")));
    }

    [Fact]
    public async Task A_wrong_word_order_shows_all_four_in_text_and_in_json()
    {
        using var plc = await PymodbusServer.Tcp();
        await plc.SetInput(0, [0xCCCD, 0x422A]);
        var gateway = Gateway(plc.Port, null, Level);

        var text = await Executable.Run("probe", gateway);
        var json = await Executable.Run("probe", gateway, "--json");

        Assert.Equal((1, 1), (text.Exit, json.Exit));
        Assert.Matches(@"ABCD +CDAB +BADC +DCBA\nlevel +-\S+ +42.7 \* ", text.Output);
        Assert.Contains("- level: The value at input 0-1 (30001-30002) is outside its range", text.Output);
        var report = JsonNode.Parse(json.Output)!;
        var level = report["signals"]![0]!;
        Assert.False((bool)report["ok"]!);
        Assert.Equal(
            ("bad", true, "0xCCCD 0x422A"),
            ((string?)level["quality"], (bool)level["looks_wrong"]!, (string?)level["raw"])
        );
        Assert.Equal("""{"order":"CDAB","value":42.7,"plausible":true}""", level["orders"]![1]!.ToJsonString());
    }

    [Fact]
    public async Task An_absent_PLC_and_broker_each_say_what_to_check()
    {
        var (exit, output, _) = await Executable.Run(
            "probe",
            Gateway(Loopback.FreePort(), Loopback.FreePort(), Level, "pump: {device: plc, register: 10001}")
        );

        Assert.Equal(1, exit);
        Assert.Matches(@"- level and pump: 127.0.0.1:\d+ refused the connection. Check the port", output);
        Assert.Matches(@"(?i)Broker mqtt://127.0.0.1:\d+: .*check", output);
    }

    [Fact]
    public async Task The_simulator_is_named_as_such_and_all_orders_can_be_asked_for()
    {
        await using var simulation = Simulation.Start(new SimulationOptions(), TimeProvider.System);

        var (exit, output, _) = await Executable.Run("probe", Gateway(simulation.Port, null, Level), "--orders");

        Assert.Equal(0, exit);
        Assert.Contains("SIMULATED: the readings of plc", output);
        Assert.Contains("DCBA", output);
    }

    [Fact]
    public async Task A_mistake_in_the_file_is_bad_input()
    {
        var (exit, output, error) = await Executable.Run(
            "probe",
            Gateway(Loopback.FreePort(), null, "level: {device: plc, register: 20001}")
        );

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains("gateway.yaml:7", error);
    }

    public void Dispose() => folder.Dispose();

    private string Gateway(int plcPort, int? brokerPort, params string[] signals)
    {
        folder.Write(
            "plant.yaml",
            """
            format: 1
            id: rig
            causes: {leak: {rate: 0.1/y}}
            measures: {bund: {cost: 1, pfd: 0.01}}
            hazards: {spill: {target: 0.01/y, scenarios: [{cause: leak, measures: [bund]}]}}
            """
        );
        return folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            data: data
            devices:
              plc: {modbus: "tcp://127.0.0.1:{{plcPort}}", timeout: 30s}
            signals:
              {{string.Join("\n  ", signals)}}
            {{(
                brokerPort is null ? "" : $"mqtt: {{broker: 'mqtt://127.0.0.1:{brokerPort}', topic: rig, timeout: 60s}}"
            )}}
            """
        );
    }
}

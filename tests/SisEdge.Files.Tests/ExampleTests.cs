using SisEdge.Core.Gateways;
using SisEdge.Core.Plants;

namespace SisEdge.Files.Tests;

public class ExampleTests
{
    [Fact]
    public void The_fuel_supply_plant_is_read_as_written()
    {
        var (plant, _, warnings) = PlantFile.Read(Repository.File("examples/fuel-supply/plant.yaml"));

        Assert.Empty(warnings);
        Assert.Equal((5, 9, 2), (plant.Causes.Count, plant.Measures.Count, plant.Hazards.Count));
        Assert.Equal(["D3", "S3"], plant.Measures.Where(m => m.Installed is not null).Select(m => m.Id));
        Assert.Equal((200, 5e-4), (plant.Measures["S3"].Options[0].Cost, plant.Measures["S3"].Options[0].Pfd));
        Assert.Equal(0.0876, plant.Causes["CU.F"].Floor.PerYear, 1e-15);
        Assert.Equal(new WearOut(3, TimeSpan.FromHours(120_000)), plant.Causes["PD.F"].WearOut);
        Assert.Equal(["D1", "D2", "S1", "S3"], plant.Hazards["fire"].Scenarios[0].Measures);
        Assert.Equal([new Modifier("ignition", 0.1)], plant.Hazards["fire"].Scenarios[0].Modifiers);
    }

    [Fact]
    public void The_fuel_supply_gateway_is_read_as_written()
    {
        var gateway = GatewayFile.Read(Repository.File("examples/fuel-supply/gateway.yaml")).Gateway;

        Assert.Equal(Repository.File("examples/fuel-supply/data"), gateway.DataFolder);
        Assert.Equal(new TcpEndpoint("127.0.0.1", 5020), Assert.IsType<ModbusDevice>(gateway.Devices[0]).Endpoint);
        var level = Assert.IsType<ModbusSignal>(gateway.Signals[0]);
        Assert.Equal(
            (ModbusTable.Input, RegisterType.Float32, "%", new ValueRange(0, 100)),
            (level.Table, level.Type, level.Units, level.Range)
        );
        Assert.Contains(
            new GpioSignal
            {
                Id = "level_high_high",
                Device = "board",
                Line = 17,
                ActiveLow = true,
                Debounce = TimeSpan.FromMilliseconds(50),
            },
            gateway.Signals
        );
        Assert.Equal(new BrokerSettings("127.0.0.1", 1883), gateway.Mqtt!.Broker);
        Assert.Equal("127.0.0.1:8080", gateway.Http!.Listen.ToString());
    }

    [Fact]
    public void Every_shipped_plant_and_gateway_file_is_valid()
    {
        var files = Directory.GetFiles(Repository.File("examples"), "*.yaml", SearchOption.AllDirectories);

        Assert.All(files.Where(f => Path.GetFileName(f).StartsWith("plant", StringComparison.Ordinal)), f =>
            Assert.Matches("^[0-9a-f]{16}$", PlantFile.Load(f).Hash)
        );
        Assert.All(files.Where(GatewayFile.IsGateway), f => Assert.Empty(GatewayFile.Read(f, secrets: false).Warnings));
    }
}

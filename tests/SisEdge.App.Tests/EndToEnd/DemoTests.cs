using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace SisEdge.App.Tests.EndToEnd;

public sealed partial class DemoTests
{
    [Fact]
    public async Task TheStoryIsToldOnOtherPortsWhenTheWantedOnesAreBusy()
    {
        using var busy = new TcpListener(IPAddress.Loopback, 0);
        busy.Start();
        var port = ((IPEndPoint)busy.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);
        using var demo = Executable.Start("demo", "--http-port", port, "--mqtt-port", port, "--modbus-port", port);
        using var scada = await Subscribe(demo);

        string[] story =
        [
            "cross-entropy method finds D3 and S3 at 210",
            "nothing to add",
            "Restore S3",
            "D1, D2, D5, S2 and L1 at 380",
            "(degraded)",
            "Add D4 at 25",
            "wear-out",
            "Restore A.TRIP within",
            "apply DIP and WATCH at 950 EUR a day",
            "no longer needed",
            "less often, which saves",
            "more often, which costs",
            "That was the story",
        ];
        var read = 0;
        foreach (var line in story)
        {
            await Wait.Until(
                () => demo.Output.IndexOf(line, read, StringComparison.Ordinal) >= 0,
                line,
                () => demo.Output + demo.Error
            );
            read = demo.Output.IndexOf(line, read, StringComparison.Ordinal);
        }

        await scada.Latest("advice", advice => FuelSupplyRig.Ids(advice, "add").Except(["D4"]).Any());
        Assert.All(scada.On("advice").Concat(scada.On("events")), message =>
            Assert.True(message.Json.GetProperty("simulated").GetBoolean())
        );
        Assert.Single(scada.On("events"), message => message.Json.GetProperty("type").GetString() == "failure");

        await demo.Signal("TERM");
        Assert.Equal(0, await demo.Exited());
        Assert.False(File.Exists(GatewayPath().Match(demo.Output).Value));
    }

    [Fact]
    public async Task TheTankFarmRunsWithEverySignalGood()
    {
        using var demo = Executable.Start(
            "demo",
            "--plant",
            "tank-farm",
            "--speed",
            "10",
            "--http-port",
            "0",
            "--mqtt-port",
            "0",
            "--modbus-port",
            "0"
        );
        using var scada = await Subscribe(demo);
        var advice = await scada.Latest("advice", advice =>
            advice.GetProperty("quality").GetString() == "good" && advice.GetProperty("status").GetString() == "optimal"
        );
        Assert.Equal("tank-farm", advice.GetProperty("plant").GetString());
        Assert.Empty(FuelSupplyRig.Ids(advice, "add"));
        await demo.Signal("TERM");
        Assert.Equal(0, await demo.Exited());
    }

    private static async Task<Subscriber> Subscribe(ChildProcess demo)
    {
        await Wait.Until(() => BrokerPort().IsMatch(demo.Output), "the demo to say how to subscribe", () => demo.Error);
        return await Subscriber.StartAsync(
            int.Parse(BrokerPort().Match(demo.Output).Groups[1].Value, CultureInfo.InvariantCulture)
        );
    }

    [GeneratedRegex(@"mosquitto_sub -h 127\.0\.0\.1 -p (\d+) ")]
    private static partial Regex BrokerPort();

    [GeneratedRegex(@"\S+gateway\.yaml")]
    private static partial Regex GatewayPath();
}

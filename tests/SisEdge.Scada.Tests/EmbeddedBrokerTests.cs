using System.Net;
using System.Net.NetworkInformation;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class EmbeddedBrokerTests
{
    [Fact]
    public async Task It_listens_on_loopback_only()
    {
        await using var broker = await EmbeddedBroker.StartAsync(Loopback.FreePort());

        var listening = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(end => end.Port == broker.Port)
            .Select(end => end.Address)
            .ToList();

        Assert.Contains(IPAddress.Loopback, listening);
        Assert.All(listening, address => Assert.True(IPAddress.IsLoopback(address), address.ToString()));
    }

    [Fact]
    public async Task A_busy_port_is_refused_and_is_free_again_after_disposal()
    {
        var port = Loopback.FreePort();
        await using (await EmbeddedBroker.StartAsync(port))
        {
            var error = await Assert.ThrowsAsync<IOException>(() => EmbeddedBroker.StartAsync(port));
            Assert.Contains($"port {port}", error.Message);
        }

        await using var again = await EmbeddedBroker.StartAsync(port);
        Assert.True(Loopback.Accepts(port));
    }

    [Fact]
    public async Task Mosquittos_client_reads_the_retained_advice_from_it()
    {
        var program = Outside.Program("mosquitto_sub", "mosquitto-clients");
        await using var broker = await EmbeddedBroker.StartAsync(0);
        await using var service = new Service(broker.Port).StartJson();
        await service.Logs("publishing");

        var (exit, output, _) = await ChildProcess.Run(
            program,
            "-h",
            "127.0.0.1",
            "-p",
            $"{broker.Port}",
            "-t",
            "sisedge/+/advice",
            "-C",
            "1"
        );

        Assert.Equal(0, exit);
        Assert.Contains("\"plant\":\"fuel-supply\"", output);
    }
}

using SisEdge.App.Tests.EndToEnd;

namespace SisEdge.App.Tests.Scada;

public sealed class ServiceOverMqttTests
{
    private const string Failure = """{"id": "wo-1", "type": "failure", "subject": "PD.H", "by": "night shift"}""";

    [Fact]
    public async Task A_command_sent_twice_is_recorded_once_with_its_sender_and_changes_the_advice()
    {
        using var rig = await FuelSupplyRig.CreateAsync(", commands: true, version: 5");
        await rig.StartServiceAsync();

        await rig.Scada.PublishAsync("sisedge/fuel-supply/cmd", Failure);
        await rig.Scada.PublishAsync("sisedge/fuel-supply/cmd", Failure);
        await rig.Scada.Latest("cmd/result", result => result.GetProperty("duplicate").GetBoolean());
        await rig.AdviceToAdd("D4");

        var recorded = Assert.Single(rig.Events("failure"));
        Assert.Equal(
            ("night shift", "mqtt"),
            (recorded.GetProperty("by").GetString(), recorded.GetProperty("source").GetString())
        );
    }

    [Fact]
    public async Task A_sparkplug_backlog_and_bdSeq_outlast_a_kill()
    {
        using var rig = await FuelSupplyRig.CreateAsync(
            ", commands: true, sparkplug: {group: site, node: fuel, primary_host: scada}"
        );
        await rig.StartServiceAsync();
        await rig.Scada.PublishAsync("sisedge/fuel-supply/cmd", Failure);
        await rig.Scada.First("cmd/result");
        await Wait.Until(
            () => rig.Service.Error.Contains("waiting for the primary host", StringComparison.Ordinal),
            "the node to wait",
            () => rig.Service.Error
        );
        rig.Service.Kill();
        var killed = await rig.Scada.First("NDEATH/fuel");

        await rig.Scada.PublishAsync("spBv1.0/STATE/scada", """{"online": true, "timestamp": 1}""", retain: true);
        await rig.StartServiceAsync();
        await rig.Scada.First("NDATA/fuel", data => data.Text.Contains("night shift", StringComparison.Ordinal));
        await rig.Service.Signal("TERM");
        var stopped = await rig.Scada.First("NDEATH/fuel", death => !ReferenceEquals(death, killed));

        // An NDEATH ends with the value of bdSeq.
        Assert.Equal((0, 1), (killed.Payload[^1], stopped.Payload[^1]));
        Assert.Contains("Hazards/fire/Current", (await rig.Scada.First("NBIRTH/fuel")).Text);
    }
}

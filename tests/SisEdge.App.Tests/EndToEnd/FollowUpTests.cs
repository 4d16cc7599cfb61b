using SisEdge.App.Tests.Survival;
using static SisEdge.App.Tests.EndToEnd.FuelSupplyRig;

namespace SisEdge.App.Tests.EndToEnd;

public sealed class FollowUpTests
{
    [Fact]
    public async Task ARecordCountsOnceWhetherOrNotTheServiceRunsAndCanBeVoided()
    {
        using var rig = await CreateAsync();
        string[] failure = ["record", rig.Gateway, "failure", "PD.H", "--by", "night shift", "--id", "WO-1"];
        Assert.StartsWith("Recorded as event 1:", (await Executable.Run(failure)).Output, StringComparison.Ordinal);
        Assert.Equal(["D4"], Ids(await rig.StartServiceAsync(), "add"));
        Assert.StartsWith(
            "Already recorded as event 1:",
            (await Executable.Run(failure)).Output,
            StringComparison.Ordinal
        );

        string[] byDay = ["record", rig.Gateway, "--by", "day shift"];
        Assert.StartsWith("Recorded", await Site.Succeed([.. byDay, "test_passed", "S3", "--id", "WO-1"]));
        await Site.Succeed([.. byDay, "void", "1", "--note", "It was the other pump"]);
        await rig.AdviceToAdd();
        Assert.Equal("night shift", Assert.Single(rig.Events("failure")).GetProperty("by").GetString());
        Assert.Equal("It was the other pump", Assert.Single(rig.Events("void")).GetProperty("note").GetString());
    }

    [Fact]
    public async Task AnEditKeepsTheEvidenceAndABrokenEditKeepsTheOldModel()
    {
        using var rig = await CreateAsync();
        await rig.StartServiceAsync();
        await rig.HeatWinding(140);
        var first = await rig.AdviceToAdd("D4");

        rig.EditPlant("cost: 25,", "cots: 30,");
        await rig.Service.Signal("HUP");
        await Wait.Until(
            () => rig.Events("model_rejected").Count == 1,
            "the edit to be refused",
            () => rig.Service.Error
        );
        Assert.Matches(@"plant\.yaml:\d+:.*cots", rig.Events("model_rejected")[0].GetProperty("message").GetString());
        Assert.Equal(
            first.GetProperty("model").GetString(),
            (await rig.AdviceToAdd("D4")).GetProperty("model").GetString()
        );

        rig.EditPlant("cots: 30,", "cost: 30,");
        await rig.Service.Signal("HUP");
        var second = await rig.Advice(advice => advice.GetProperty("cost").GetDouble() == 30);
        Assert.NotEqual(first.GetProperty("model").GetString(), second.GetProperty("model").GetString());
        Assert.Equal(1, (await rig.FreshPumpRate()).GetProperty("failures").GetInt32());

        var (exit, output, _) = await Executable.Run("replay", rig.Gateway, first.GetProperty("sequence").GetRawText());
        Assert.Equal((0, true), (exit, output.Contains("the same. Add D4 at 25", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task CommandsOverMqttRecordWithTheirSenderAndAnswerWhatIfs()
    {
        using var rig = await CreateAsync(", commands: true");
        await rig.StartServiceAsync();
        await rig.Scada.Latest("status", status => status.GetProperty("state").GetString() == "online");

        await rig.Scada.PublishAsync(
            "sisedge/fuel-supply/cmd",
            """{"id": "q", "type": "what_if", "subject": "S3", "for": "8h", "by": "panel"}"""
        );
        var answer = await rig.Scada.Latest("cmd/result");
        Assert.False(answer.GetProperty("what_if").GetProperty("tolerable").GetBoolean());
        Assert.Empty(rig.Events("bypass_started"));

        await rig.Scada.PublishAsync(
            "sisedge/fuel-supply/cmd",
            """{"id": "r", "type": "bypass_started", "subject": "S3", "by": "panel"}"""
        );
        await rig.AdviceToAdd("D1", "D2", "D5", "S2", "L1");
        var recorded = Assert.Single(rig.Events("bypass_started"));
        Assert.Equal(
            ("panel", "mqtt"),
            (recorded.GetProperty("by").GetString(), recorded.GetProperty("source").GetString())
        );
    }

    [Fact]
    public async Task APlcAndABrokerThatAreMissingAtTheStartAreFoundLater()
    {
        using var rig = await CreateAsync();
        rig.Plc.Stop();
        rig.Broker.Kill();
        using var service = Executable.Start("run", rig.Gateway);
        await Wait.Until(
            () => service.Error.Contains("Advice: Signals are missing", StringComparison.Ordinal),
            "degraded advice",
            () => service.Error
        );

        await rig.Plc.Start();
        await rig.Broker.RestartAsync();
        using var scada = await Subscriber.StartAsync(rig.Broker.Port);
        var advice = await scada.Latest("advice", advice => advice.GetProperty("quality").GetString() == "good");
        Assert.Empty(Ids(advice, "stale"));
    }
}

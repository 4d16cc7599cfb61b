using System.Text.Json;
using static SisEdge.App.Tests.EndToEnd.FuelSupplyRig;

namespace SisEdge.App.Tests.EndToEnd;

public sealed class WholeLoopTests
{
    [Fact]
    public async Task AdviceFollowsThePlantThroughABypassAnOutageAFailureAndACrash()
    {
        using var rig = await CreateAsync();
        await RunsAsInstalled(rig);
        await HoursRiseOnlyWhileThePumpRuns(rig);
        await ABypassIsCoveredUntilItEnds(rig);
        await AnOutageDegradesAndRecovers(rig);
        await OneOverheatingAsksForD4(rig);
        await ACrashLosesNothingAndCountsNothingTwice(rig);

        await rig.Service.Signal("TERM");
        Assert.Equal(0, await rig.Service.Exited());
        await rig.Scada.Latest("status", status => status.GetProperty("state").GetString() == "offline");
        Assert.Single(rig.Events("stopped"));
        Assert.All(rig.Plc.FunctionCodes, code => Assert.InRange(code, 1, 4));

        long[] sequences =
        [
            .. rig.Scada.On("events").Select(message => message.Json.GetProperty("sequence").GetInt64()).Distinct(),
        ];
        Assert.Equal(Enumerable.Range(1, sequences.Length).Select(number => (long)number), sequences);

        var (exit, output, _) = await Executable.Run("replay", rig.Gateway, "--all");
        Assert.Equal(0, exit);
        Assert.Contains("the same. Add D4 at 25", output, StringComparison.Ordinal);
        Assert.EndsWith(" 0 different.\n", output, StringComparison.Ordinal);
    }

    private static double Hours(JsonElement rate) => rate.GetProperty("operating_hours").GetDouble();

    private static double Figure(JsonElement advice, string hazard, string name) =>
        Entry(advice, "hazards", hazard).GetProperty(name).GetDouble();

    private static async Task RunsAsInstalled(FuelSupplyRig rig)
    {
        var advice = await rig.StartServiceAsync();
        Assert.Empty(Ids(advice, "add"));
        Assert.Equal(["D3", "S3"], Ids(advice, "selected"));
        Assert.Equal(6.5e-6, Figure(advice, "fire", "current"), 1e-9);
        Assert.Equal(7e-5, Figure(advice, "overflow", "current"), 1e-8);
        Assert.False(advice.GetProperty("simulated").GetBoolean());

        var (exit, _, error) = await Executable.Run("run", rig.Gateway);
        Assert.Equal(2, exit);
        Assert.Contains("another sisedge", error, StringComparison.Ordinal);
    }

    private static async Task HoursRiseOnlyWhileThePumpRuns(FuelSupplyRig rig)
    {
        var idle = await rig.FreshPumpRate();
        Assert.Equal(0, Hours(idle));

        await rig.RunPump(true);
        var running = await rig.FreshPumpRate();
        Assert.True(Hours(running) > 0);
        Assert.True(running.GetProperty("estimate").GetDouble() < idle.GetProperty("estimate").GetDouble());

        await rig.RunPump(false);
        Assert.Equal(Hours(await rig.FreshPumpRate()), Hours(await rig.FreshPumpRate()));
    }

    private static async Task ABypassIsCoveredUntilItEnds(FuelSupplyRig rig)
    {
        await rig.Bypass(true);
        var advice = await rig.AdviceToAdd("D1", "D2", "D5", "S2", "L1");
        Assert.Equal(380, advice.GetProperty("cost").GetDouble());
        Assert.Equal(["S3"], Ids(advice, "unavailable"));
        Assert.StartsWith("Restore S3", advice.GetProperty("summary").GetString(), StringComparison.Ordinal);

        await rig.Bypass(false);
        Assert.Empty(Ids(await rig.AdviceToAdd(), "unavailable"));
    }

    private static async Task AnOutageDegradesAndRecovers(FuelSupplyRig rig)
    {
        await rig.RunPump(true);
        rig.Plc.Stop();
        var advice = await rig.Advice(_ => true, "degraded");
        Assert.Contains("drain_bypass", Ids(advice, "stale"));
        Assert.True(Figure(advice, "overflow", "worst_case") > Figure(advice, "overflow", "target"));

        var stopped = Hours(await rig.FreshPumpRate());
        var lastRead = Entry(await rig.Scada.Latest("signals"), "signals", "level");
        Assert.Equal(stopped, Hours(await rig.FreshPumpRate()));
        Assert.Equal("stale", lastRead.GetProperty("quality").GetString());
        Assert.Equal(
            lastRead.GetProperty("time").GetString(),
            Entry(await rig.Scada.Latest("signals"), "signals", "level").GetProperty("time").GetString()
        );

        await rig.Plc.Start();
        await rig.AdviceToAdd();
        Assert.True(Hours(await rig.FreshPumpRate()) > stopped);
    }

    private static async Task OneOverheatingAsksForD4(FuelSupplyRig rig)
    {
        await rig.HeatWinding(140);
        var advice = await rig.AdviceToAdd("D4");
        Assert.Equal(25, advice.GetProperty("cost").GetDouble());
        Assert.Equal(1.25e-5, Figure(advice, "fire", "current"), 1e-8);
        Assert.Equal(0.12, (await rig.FreshPumpRate()).GetProperty("used").GetDouble(), 1e-4);
    }

    /// <summary>The winding is still hot when the service comes back.</summary>
    private static async Task ACrashLosesNothingAndCountsNothingTwice(FuelSupplyRig rig)
    {
        await rig.RunPump(false);
        var before = await rig.FreshPumpRate();
        Assert.Equal(0, (await Executable.Run("record", rig.Gateway, "test_passed", "D3", "--by", "test")).Exit);
        rig.Service.Kill();
        await rig.Scada.Latest("status", status => status.GetProperty("state").GetString() == "offline");

        Assert.Equal(["D4"], Ids(await rig.StartServiceAsync(), "add"));
        var after = await rig.FreshPumpRate();
        Assert.Equal(1, after.GetProperty("failures").GetInt32());
        Assert.Equal(Hours(before), Hours(after));
        Assert.Single(rig.Events("failure"));
    }
}

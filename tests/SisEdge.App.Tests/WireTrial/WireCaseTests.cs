using SisEdge.App.Service.Hosting;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Verdicts;
using SisEdge.Field;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>Single troubles on the wire, through the whole service.</summary>
public sealed class WireCaseTests
{
    private const string Heartbeat = ", heartbeat: {signal: beat, within: 10s}";
    private const string Trip = "bypassed_when: bypass, demand_when: high, acted_when: not open, response_time: 2s";

    [Theory]
    [InlineData("")]
    [InlineData(Heartbeat)]
    public async Task A_bypass_with_a_hold_is_seen_though_one_reply_in_fifty_is_lost(string device)
    {
        await using var plant = await ScriptedPlant.StartAsync("bypassed_when: bypass for 10s", device);
        plant.Plc.LosesOneIn = 50;
        plant.Set(bypass: true);

        await plant.RunAsync(13);

        Assert.Equal([EventTypes.BypassStarted], plant.Types);
        Assert.Equal(Verdict.Over, plant.State.Advice.Verdict);
        Assert.Equal(LampState.OverTarget, ServiceHost.LampFor(plant.State));
    }

    [Theory]
    [InlineData("")]
    [InlineData(Heartbeat)]
    public async Task Six_lost_replies_are_no_event_and_no_revision(string device)
    {
        await using var plant = await ScriptedPlant.StartAsync(Trip, device);
        var revision = plant.State.Advice.Revision;
        for (var loss = 0; loss < 6; loss++)
        {
            plant.Plc.Suffer(WireFault.LostReply, 0);
            await plant.RunAsync(3);
        }

        Assert.Empty(plant.Events);
        Assert.All(plant.Shown, advice => Assert.Equal(revision, advice.Revision));
        Assert.Equal(LampState.Safe, ServiceHost.LampFor(plant.State));
    }

    [Theory]
    [InlineData(false, 15)]
    [InlineData(false, 3)]
    [InlineData(true, 3)]
    public async Task A_PLC_that_serves_zeros_over_a_bypass_degrades_the_advice_and_ends_nothing(
        bool reboot,
        int seconds
    )
    {
        await using var plant = await ScriptedPlant.StartAsync(Trip, Heartbeat);
        plant.Set(bypass: true);
        await plant.BeginToLookAsync();

        plant.Plc.Suffer(reboot ? WireFault.Reboot : WireFault.Stop, seconds);
        await plant.RunAsync(2);
        Assert.Equal(AdviceQuality.Degraded, plant.State.Advice.Quality);
        await plant.RunAsync(seconds + 5);

        Assert.Equal([EventTypes.DeviceLost, EventTypes.DeviceRestored], plant.Types);
        Assert.All(plant.Shown, advice => Assert.Equal(Verdict.Over, advice.Verdict));
    }

    [Fact]
    public async Task A_lost_PLC_is_a_caution_on_the_lamp()
    {
        await using var plant = await ScriptedPlant.StartAsync(Trip, Heartbeat);
        plant.Plc.Suffer(WireFault.Stop, 15);

        await plant.RunAsync(2);

        Assert.Equal(LampState.Degraded, ServiceHost.LampFor(plant.State));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(15)]
    public async Task A_demand_is_unjudged_if_the_registers_freeze_within_its_response_time(int seconds)
    {
        await using var plant = await ScriptedPlant.StartAsync(Trip, Heartbeat);
        plant.Set(high: true);
        await plant.RunAsync(0.3);
        plant.Plc.Suffer(WireFault.Frozen, seconds);
        plant.Set(high: true, open: false);

        await plant.RunAsync(11);

        Assert.Equal(
            [EventTypes.DemandUnjudged],
            plant.Types.Except([EventTypes.DeviceLost, EventTypes.DemandRateContradicted])
        );
    }

    [Fact]
    public async Task A_response_is_timed_by_when_it_was_read_and_not_by_when_the_heartbeat_vouched_for_it()
    {
        await using var plant = await ScriptedPlant.StartAsync(Trip, Heartbeat);
        plant.Set(high: true);
        await plant.RunAsync(1.9);
        plant.Set(high: true, open: false);

        await plant.RunAsync(1);

        Assert.Equal(1.9, plant.Events.Single(item => item.Type == EventTypes.Demand).Seconds!.Value, 0.01);
    }

    [Theory]
    [InlineData("CablePulled", "")]
    [InlineData("CablePulled", Heartbeat)]
    [InlineData("Reboot", Heartbeat)]
    [InlineData("Stop", Heartbeat)]
    [InlineData("Frozen", Heartbeat)]
    public async Task A_redundant_pair_fails_over_in_the_middle_of_a_bypass_with_no_event_and_no_gap(
        string fault,
        string device
    )
    {
        await using var plant = await ScriptedPlant.StartAsync(Trip, device, redundant: true);
        plant.Set(bypass: true);
        await plant.BeginToLookAsync();
        var before = plant.State.Evidence;

        plant.Plc.Suffer(Enum.Parse<WireFault>(fault), 600);
        await plant.RunAsync(20);

        Assert.Empty(plant.Events);
        Assert.All(plant.Shown, advice =>
            Assert.Equal((AdviceQuality.Good, Verdict.Over), (advice.Quality, advice.Verdict))
        );
        Assert.Equal(before.Counters.Periods!.Count, plant.State.Evidence.Counters.Periods!.Count);
        plant.Set(bypass: false);
        await plant.RunAsync(1);
        Assert.Equal([EventTypes.BypassEnded], plant.Types);
    }

    [Fact]
    public async Task A_bypass_that_flips_five_times_a_second_costs_a_few_events_and_revisions()
    {
        await using var plant = await ScriptedPlant.StartAsync("bypassed_when: bypass");
        for (var flip = 1; flip <= 100; flip++)
        {
            plant.Set(bypass: flip % 2 == 1);
            await plant.RunAsync(0.2);
        }

        Assert.Equal((6, EventTypes.Chattering), (plant.Types.Length, plant.Types[^1]));
        Assert.InRange(plant.Shown.DistinctBy(advice => advice.Revision).Count(), 1, 12);
        Assert.All(plant.Shown.Skip(20), advice => Assert.Equal(Verdict.Over, advice.Verdict));
    }
}

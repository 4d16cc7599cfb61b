using SisEdge.Core.Observation;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Tests.Observation;

public class CoverAndInstrumentSignalTests
{
    private readonly Rig rig = new Rig(
        Sample.Plant(
            """
            equipment:
              PUMP: {stop_cost_per_day: 5000, stopped_when: locked}
            causes:
              FILL: {equipment: PUMP, rate: 0.1/y}
            device_types:
              radar: {lambda_du: 1e-6/h}
            instruments:
              A: {type: radar, test_interval: 1y, bypassed_when: a_off, failed_when: a_bad, test_passed_when: a_ok}
              B: {type: radar, test_interval: 1y}
            measures:
              TRIP:
                cost: 1
                installed: true
                bypassed_when: off
                subsystems:
                  sensors: {voting: 1oo2, channels: [A, B], beta: 0.05}
              WATCH: {temporary: true, cost_per_day: 800, pfd: 0.001, applied_when: watched}
            hazards:
              spill: {target: 2e-4/y, scenarios: [{cause: FILL, measures: [TRIP, WATCH]}]}
            """
        )
    ).AtRest();

    [Theory]
    [InlineData("a_off", EventTypes.BypassStarted, EventTypes.BypassEnded)]
    [InlineData("a_bad", EventTypes.Fault, EventTypes.FaultCleared)]
    public void An_instrument_is_out_while_its_signal_says_so(string signal, string begins, string ends)
    {
        Assert.Equal(Verdict.Over, rig.Set(signal, 1).Figures.Verdict);
        Assert.Equal(Verdict.Met, rig.After(1, (signal, 0)).Figures.Verdict);
        Assert.Equal([(begins, "A"), (ends, "A")], rig.Events.Select(item => (item.Type, item.Subject)));
    }

    [Fact]
    public void An_instrument_whose_bypass_cannot_be_seen_is_a_caution() =>
        Assert.Equal(Verdict.Caution, rig.Set("a_off", null).Figures.Verdict);

    [Fact]
    public void A_signal_can_pass_the_test_of_one_instrument() =>
        Assert.Equal(100, rig.After(100, ("a_ok", 1)).Evidence.Tallies.Instruments["A"].TestedAt);

    [Theory]
    [InlineData("watched")]
    [InlineData("locked")]
    public void A_cover_counts_only_while_its_signal_is_seen_to_hold(string signal)
    {
        Assert.Equal(Verdict.Met, rig.Set(("off", 1), (signal, 1)).Figures.Verdict);
        Assert.NotEqual(Verdict.Met, rig.Set(signal, null).Figures.Verdict);
        Assert.Equal(Verdict.Over, rig.Set(signal, 0).Figures.Verdict);
        Assert.Equal([EventTypes.Applied, EventTypes.Lifted], rig.Types.Except([EventTypes.BypassStarted]));
    }

    [Fact]
    public void A_cover_that_chatters_is_not_in_force()
    {
        rig.Set("off", 1);
        for (var flip = 1; flip <= 21; flip++)
        {
            rig.After(0.2 / 3600, ("watched", flip % 2));
        }

        Assert.Equal(Verdict.Over, rig.Figures.Verdict);
    }

    [Fact]
    public void An_outage_is_warned_of_once_with_a_quarter_of_its_time_left_and_once_with_none()
    {
        var allowed = rig.Set("off", 1).Review().Figures.Now!.AllowedHours!.Value;
        Assert.Single(rig.After(0.7 * allowed).Review().Events);

        rig.After(0.1 * allowed).Review().After(0.1 * allowed).Review();
        Assert.Equal([EventTypes.BypassStarted, EventTypes.AllowedTimeLow], rig.Types);

        rig.After(0.2 * allowed).Review().Restart().Review().Set("off", 0).Review();
        Assert.Equal([EventTypes.AllowedTimeUp, EventTypes.BypassEnded], rig.Types[2..]);
    }
}

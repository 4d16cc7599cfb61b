using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

public class DemandTests
{
    private const string Signals =
        "demand_when: high, acted_when: shut, response_time: 5s, testing_when: testing, bypassed_when: off";

    private readonly Rig rig = new Rig(Single("pfd: 0.01, " + Signals)).AtRest();

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(5)]
    public void Acting_within_the_response_time_is_one_successful_demand(int seconds)
    {
        rig.After(5000).Seconds(seconds, ("high", 1)).Seconds(30, ("high", 1), ("shut", 1));

        Assert.Equal((EventTypes.Demand, seconds), (Assert.Single(rig.Events).Type, rig.Events[0].Seconds));
    }

    [Fact]
    public void Not_acting_in_time_fails_the_measure_until_a_repair_and_raises_its_pfd_for_good()
    {
        rig.Seconds(8, ("high", 1)).Seconds(5, ("shut", 1));
        Assert.Equal([EventTypes.DemandFailed], rig.Types);
        Assert.Equal(MeasureState.Failed, rig.Figures.Measures[0].State);

        rig.Record(EventTypes.Repair, "M");

        Near(0.1 * 2 / 101, rig.Figures.Hazards[0].Current);
        Assert.Contains(rig.Review().Events, e => e is { Type: EventTypes.RateContradicted, Subject: "M" });
    }

    [Theory]
    [InlineData("dropout")]
    [InlineData("restart")]
    [InlineData("slow poll")]
    [InlineData("shut already")]
    [InlineData("bypassed")]
    [InlineData("brief")]
    [InlineData("testing unknown")]
    public void A_demand_that_the_samples_cannot_judge_is_counted_without_credit_or_blame(string trouble)
    {
        (string, double?)[] acted = [("high", 1), ("shut", 1), ("testing", 0), ("off", 0)];
        _ = trouble switch
        {
            "dropout" => rig.Seconds(1, ("high", 1)).Dropout(0.0001).Seconds(9, acted),
            "restart" => rig.Seconds(1, ("high", 1)).Restart(down: 1).Seconds(9, acted),
            "slow poll" => rig.After(0.1, acted),
            "shut already" => rig.Seconds(9, ("shut", 1)).Seconds(9, acted),
            "bypassed" => rig.Set("off", 1).Seconds(9, ("high", 1)),
            "brief" => rig.Seconds(2, ("high", 1)).Seconds(9, ("high", 0)),
            _ => rig.Set("testing", null).Seconds(9, ("high", 1), ("shut", 1)),
        };

        Assert.Single(rig.Types, EventTypes.DemandUnjudged);
        Assert.Equal((1, 0, 0.01), (rig.Life.Demands.Count, rig.Life.Demands.Failed, rig.Figures.Measures[0].Pfd));
    }

    [Fact]
    public void A_restart_during_a_judged_demand_does_not_count_it_again() =>
        Assert.Single(
            rig.Seconds(2, ("high", 1), ("shut", 1))
                .Restart()
                .Seconds(9, ("high", 1), ("shut", 1), ("testing", 0))
                .Events
        );

    [Fact]
    public void Acting_without_a_demand_is_one_spurious_trip()
    {
        Assert.Equal([EventTypes.SpuriousTrip], rig.Seconds(20, ("shut", 1)).Types);
        Assert.Equal((1, 0), (rig.Life.SpuriousTrips, rig.Life.Demands.Count));
    }

    [Fact]
    public void A_trip_whose_demand_is_read_one_poll_later_is_not_spurious() =>
        Assert.Equal([EventTypes.Demand], rig.Seconds(1, ("shut", 1)).Seconds(9, ("high", 1)).Types);

    [Fact]
    public void A_measure_found_tripped_at_start_has_not_just_tripped() =>
        Assert.Empty(rig.Restart().Seconds(9, ("high", 0), ("shut", 1), ("testing", 0)).Events);

    [Fact]
    public void Nothing_that_happens_under_test_is_a_demand_or_a_trip() =>
        Assert.Empty(
            rig.Set("testing", 1)
                .Seconds(9, ("high", 1))
                .Seconds(9, ("high", 0), ("shut", 1))
                .Seconds(9, ("testing", 0))
                .Events
        );

    [Fact]
    public void More_demands_than_the_design_assumed_are_announced()
    {
        rig.After(Year).Record(EventTypes.Demand, "M");
        Assert.Equal(new(1, 0, 0.1, 1, false), rig.Review().Life.Demands);

        rig.Record(EventTypes.Demand, "M");

        Assert.Equal(EventTypes.DemandRateContradicted, rig.Review().Types[^1]);
        Assert.Contains(rig.Advice.Reasons, reason =>
            reason.StartsWith("M has had 2 demands in 1 y, which contradicts the 0.1/y", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_successful_demand_tests_only_the_parts_that_are_declared_or_named()
    {
        var parts = new Rig(
            Single(
                "subsystems: {s: {type: sensor, test_interval: 1y}, v: {type: valve, test_interval: 1y, "
                    + "demand_is_test: true}}, "
                    + Signals
            )
        );
        parts.AtRest().After(2 * Year).Seconds(1, ("high", 1), ("shut", 1));

        Assert.Equal([2 * Year, 0], parts.Figures.DeviceTypes.Select(type => Math.Round(type.DeviceHours)));
        Near(2e-6 * 4388, parts.Figures.Measures[0].Subsystems[1].Pfd);
        Assert.Equal(TestStatus.Overdue, parts.Life.Test!.Status);
        parts.Record(EventTypes.Demand, "M", new(Parts: ["s"]));
        Assert.Equal(TestStatus.Ok, parts.Life.Test!.Status);
    }
}

using SisEdge.Core.Observation;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Signals that are lost, late or restless at an awkward moment earn no credit and hide no failure.</summary>
public class DoubtfulSignalTests
{
    private const string Trip = "pfd: 0.01, demand_when: high, acted_when: shut, response_time: 5s, rearm: 20s";
    private const double Second = 1.0 / 3600;

    private readonly Rig rig = new Rig(Single(Trip + ", bypassed_when: key, testing_when: test, max_test: 30s"))
        .AtRest()
        .Seconds(9);

    [Theory]
    [InlineData("high", 1)]
    [InlineData("shut", 0)]
    [InlineData("test", 0)]
    public void A_demand_earns_no_credit_if_any_of_its_signals_was_lost_on_the_way(string signal, double value)
    {
        rig.Seconds(1, ("high", 1)).Seconds(1, (signal, null)).Seconds(1, (signal, value)).Seconds(1, ("shut", 1));

        Assert.Equal([DemandUnjudged], rig.Types);
        Assert.Equal(0, rig.Evidence.Tallies.Measures["M"] is var tally ? tally.Demands - tally.UnjudgedDemands : -1);
    }

    [Theory]
    [InlineData("high", null)]
    [InlineData("shut", null)]
    [InlineData("key", 1.0)]
    public void A_demand_that_cannot_be_judged_is_counted_when_its_time_is_up(string signal, double? value)
    {
        Assert.Equal(0, rig.Seconds(1, ("high", 1)).Seconds(4, (signal, value)).Life.Demands.Count);
        Assert.Equal(1, rig.Seconds(2).Life.Demands.Count);
    }

    [Fact]
    public void A_demand_just_after_a_dropout_earns_no_credit() =>
        Assert.Equal(
            [DemandUnjudged],
            rig.Seconds(2, ("high", null)).Seconds(1, ("high", 1)).Seconds(1, ("shut", 1)).Types
        );

    [Fact]
    public void Each_episode_can_fail_afresh()
    {
        rig.Seconds(9, ("high", 1)).Seconds(25, ("high", 0)).Seconds(9, ("high", 1));

        Assert.Equal([DemandFailed, DemandFailed], rig.Types);
    }

    [Theory]
    [InlineData("high")]
    [InlineData("high for 2s")]
    public void The_unanswered_stretches_of_a_rippling_demand_add_up(string condition)
    {
        var rippling = new Rig(Single(Trip.Replace("high", condition, StringComparison.Ordinal))).AtRest();
        rippling.Seconds(3, ("high", 1));
        for (var ripple = 0; ripple < 3; ripple++)
        {
            rippling.Seconds(1, ("high", 0)).Seconds(2, ("high", 1));
        }

        Assert.Equal([DemandFailed], rippling.Types);
    }

    [Theory]
    [InlineData("high", null, 1)]
    [InlineData("key", 1.0, 0)]
    public void Time_before_a_break_that_excuses_it_does_not_make_a_demand_fail(
        string signal,
        double? value,
        double back
    )
    {
        rig.Seconds(4, ("high", 1)).Seconds(1, (signal, value)).Seconds(4, (signal, back)).Seconds(1, ("shut", 1));

        Assert.Equal((1, 0), (rig.Life.Demands.Count, rig.Life.Demands.Failed));
    }

    [Fact]
    public void A_demand_gets_no_verdict_once_its_measure_has_been_removed()
    {
        rig.Seconds(1, ("high", 1)).Record(Removed, "M");
        rig.Seconds(1).Record(Installed, "M");

        Assert.Equal([Removed, Installed], rig.Seconds(1, ("shut", 1)).Types);
    }

    [Fact]
    public void The_end_of_a_test_on_a_broker_starts_the_time_of_a_standing_demand()
    {
        rig.Sent(1, "test", 1).Sent(1, "high", 1).Sent(1, "test", 0).Sent(6, "shut", 0);

        Assert.Equal([DemandFailed], rig.Types);
    }

    [Fact]
    public void Every_test_has_its_own_max_test()
    {
        for (var test = 1; test <= 2; test++)
        {
            Assert.Equal(test - 1, rig.Seconds(1, ("test", 0)).Seconds(30, ("test", 1)).Types.Length);
            Assert.Equal(test, rig.Seconds(2).Types.Count(type => type == TestOverrun));
        }
    }

    [Fact]
    public void A_test_that_is_not_yet_sure_to_be_one_excuses_nothing()
    {
        var held = new Rig(Single(Trip + ", testing_when: test for 20s")).AtRest();

        Assert.Equal([DemandFailed], held.Seconds(1, ("test", 1)).Seconds(9, ("high", 1)).Types);
    }

    [Fact]
    public void A_bypass_that_was_not_seen_to_begin_is_in_doubt_while_its_hold_runs()
    {
        var held = new Rig(Single("pfd: 0.01, bypassed_when: key for 9s"));

        Assert.Equal(["M"], held.Seconds(3, ("key", 1)).Evidence.Unknown);
        Assert.Empty(held.Seconds(1, ("key", 0)).Evidence.Unknown);
        Assert.Empty(held.Seconds(3, ("key", 1)).Evidence.Unknown);
        Assert.Equal(["M"], held.Seconds(1, ("key", null)).Seconds(2, ("key", 1)).Evidence.Unknown);
        Assert.Empty(held.Seconds(9).Evidence.Unknown);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(15, false)]
    public void A_cover_must_hold_afresh_after_a_gap_longer_than_its_hold(int gap, bool applied)
    {
        var cover = new Rig(Single(equipment: "stopped_when: off for 9s")).AtRest();

        cover.Seconds(7, ("off", 1)).Seconds(gap, ("off", null)).Seconds(6, ("off", 1));

        Assert.Equal(applied, cover.Types.Contains(Applied));
    }

    [Theory]
    [InlineData(3, 20, true)]
    [InlineData(4, 30, false)]
    public void Slow_chatter_keeps_a_bypass_for_three_of_its_periods(int period, int changes, bool chatters)
    {
        for (var change = 1; change <= changes; change++)
        {
            rig.Seconds(period, ("key", change % 2));
        }

        Assert.Equal(chatters, rig.Types.Contains(Chattering));
        Assert.Equal(chatters, rig.Seconds(5).After(1.5 * Second).Types[^1] != BypassEnded);
        Assert.Equal(BypassEnded, rig.Seconds(1).Types[^1]);
    }

    [Fact]
    public void Lost_polls_neither_hide_chatter_nor_end_it()
    {
        for (var change = 1; change <= 6; change++)
        {
            rig.After(0.1 * Second, ("key", null)).After(0.1 * Second, ("key", change % 2));
        }

        Assert.Equal(Chattering, rig.Seconds(9, ("key", null)).Seconds(2, ("key", 0)).Types[^1]);
    }

    [Fact]
    public void A_failure_is_one_even_with_no_rearm_time()
    {
        var eager = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot, rearm: 0s")).AtRest();

        Assert.Single(eager.Seconds(5, ("hot", 1)).Seconds(1, ("hot", null)).Seconds(1, ("hot", 1)).Types);
    }

    [Fact]
    public void A_failure_after_its_condition_has_come_back_into_the_plant_file_is_a_new_one()
    {
        var watched = Single(cause: "rate: 0.1/y, occurs_when: hot");
        var edited = new Rig(watched).Set("hot", 1).Restart(edited: Single()).After(Year).Restart(edited: watched);

        Assert.Equal([Failure, Failure], edited.Set("hot", 1).Types);
    }

    [Fact]
    public void Failed_tests_are_told_apart_by_the_rearm_time_of_their_measure()
    {
        var tested = new Rig(Single("pfd: 0.01, test_failed_when: bad, rearm: 2s")).AtRest();

        tested.Seconds(1, ("bad", 1)).Seconds(4, ("bad", 0)).Seconds(1, ("bad", 1));

        Assert.Equal([TestFailed, TestFailed], tested.Types);
    }

    [Theory]
    [InlineData(101.9, 100)]
    [InlineData(102.1, 0)]
    public void An_hour_meter_fills_the_gap_of_a_restart_unless_it_ran_faster_than_time(double ran, double hours)
    {
        var metered = new Rig(Single(equipment: "running_when: on, hour_meter: meter")).After(50);

        metered.Set(("on", 1), ("meter", 500)).Restart(down: 100).Set(("on", 1), ("meter", 500 + ran));

        Assert.Equal(hours, metered.Figures.Equipment[0].OperatingHours);
    }

    [Theory]
    [InlineData("duty: 0.5", 50)]
    [InlineData("duty: 0.5, running_when: on", 100)]
    public void A_cause_earns_the_hours_that_its_equipment_runs(string equipment, double hours)
    {
        var running = new Rig(Single(equipment: equipment)).Set("on", 1).After(100);

        Assert.Equal(new CauseCounter(0, hours) { Unwatched = hours }, running.Evidence.Counters.Causes["C"]);
    }

    [Fact]
    public void Every_start_waits_out_the_hold_before_it_earns_hours()
    {
        var held = new Rig(Single(equipment: "running_when: on for 1h")).AtRest();
        for (var start = 0; start < 2; start++)
        {
            held.After(1, ("on", 1)).After(1).After(1, ("on", 0));
        }

        Assert.Equal(2, held.Figures.Causes[0].OperatingHours);
    }

    [Fact]
    public void The_step_into_a_dropout_and_the_step_out_of_it_earn_no_hours()
    {
        var reported = new Rig(Single(cause: "rate: 0.1/y, reported: true")).Set("any", 1).After(10);

        reported.After(20, ("any", null)).After(40, ("any", 1)).After(1);

        Assert.Equal(11, reported.Figures.Causes[0].OperatingHours);
    }

    [Fact]
    public void Readings_that_waited_for_a_heartbeat_count_only_up_to_when_they_were_read()
    {
        Dictionary<string, double> values = new() { ["on"] = 1 };
        var plant = Single(Trip, "rate: 0.1/y, occurs_when: hot", "running_when: on");
        var observer = new Observer(
            plant,
            Nothing,
            0,
            id => id == "shut" ? "valve" : "plc",
            id => values.GetValueOrDefault(id)
        );
        void Read(string device, double at, double now)
        {
            observer.Advance(now * Second, Start.AddSeconds(now), inTouch: true);
            observer.Sample(device, at * Second);
        }

        Read("valve", 0, 0);
        Read("plc", 0, 0);
        values["high"] = 1;
        Read("plc", 1, 1);
        Read("plc", 8, 10);
        Assert.Empty(observer.TakeEvents());
        Near(8 * Second, observer.Snapshot().Counters.Causes["C"].Operating);

        Read("valve", 8, 10);
        Assert.Equal(DemandFailed, Assert.Single(observer.TakeEvents()).Type);
    }

    [Fact]
    public void A_trip_is_spurious_once_even_where_no_demand_is_watched()
    {
        var blind = new Rig(Single("pfd: 0.01, acted_when: shut, testing_when: test, rearm: 3s")).AtRest();

        blind.Seconds(2, ("shut", 1)).Seconds(1, ("shut", 0)).Seconds(2, ("shut", 1)).Seconds(5, ("shut", 0));
        blind.Seconds(1, ("shut", null)).Seconds(2, ("shut", 1));

        Assert.Equal([SpuriousTrip], blind.Types);
    }
}

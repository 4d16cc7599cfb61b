using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Signals that ripple, chatter, stick or come too seldom.</summary>
public class RippleTests
{
    private const double Second = 1.0 / 3600;
    private const string Trip = "pfd: 0.1, demand_when: high, acted_when: shut, response_time: 2s";

    [Fact]
    public void One_overheat_with_five_dips_is_one_failure_and_is_under_way_until_it_has_rearmed()
    {
        var rig = new Rig(Single(cause: "rate: 0.1/y, occurs_when: temp > 130 for 2s")).AtRest();
        for (var dip = 0; dip < 5; dip++)
        {
            Polls(rig, 3, ("temp", 140));
            Polls(rig, 0.15, ("temp", 120));
        }

        Assert.Equal([EventTypes.Failure], Polls(rig, 3, ("temp", 140)).Types);
        Assert.Equal(["C"], rig.Seconds(59, ("temp", 90)).Figures.Active);
        Assert.Empty(rig.Seconds(2).Figures.Active!);
    }

    [Theory]
    [InlineData("", 59, 1)]
    [InlineData("", 61, 2)]
    [InlineData(", rearm: 5s", 6, 2)]
    [InlineData(", rearm: 1h", 600, 1)]
    public void A_second_failure_counts_after_the_rearm_time(string rearm, int quietSeconds, int failures)
    {
        var rig = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot" + rearm)).AtRest();

        rig.Seconds(5, ("hot", 1)).Seconds(quietSeconds, ("hot", 0)).Seconds(5, ("hot", 1));

        Assert.Equal(failures, rig.Figures.Causes[0].Failures);
    }

    [Fact]
    public void An_outage_that_begins_in_a_dip_does_not_rearm()
    {
        var rig = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot")).AtRest();

        Assert.Single(rig.Seconds(5, ("hot", 1)).Set("hot", 0).Dropout(1).Seconds(5, ("hot", 1)).Events);
    }

    [Fact]
    public void Short_gaps_only_pause_a_hold_and_leave_the_state_unknown_until_it_ends()
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: b for 10s")).AtRest();

        rig.Seconds(5, ("b", 1)).Dropout(Second).Seconds(5, ("b", 1));
        Assert.Equal(["M"], rig.Evidence.Unknown.ToArray());

        Assert.Equal([EventTypes.BypassStarted], rig.Dropout(Second).Seconds(3, ("b", 1)).Types);
    }

    [Fact]
    public void A_level_that_ripples_across_the_trip_point_sixty_times_is_one_demand()
    {
        var rig = new Rig(Single(Trip)).AtRest();
        for (var crossing = 0; crossing < 60; crossing++)
        {
            Polls(rig, 0.15, ("high", 1), ("shut", 1));
            Polls(rig, 0.15, ("high", 0), ("shut", 0));
        }

        Assert.Equal([EventTypes.Demand], Polls(rig, 5).Types);
    }

    [Fact]
    public void A_rippling_demand_that_is_never_answered_fails_once()
    {
        var rig = new Rig(Single(Trip)).AtRest();
        for (var crossing = 0; crossing < 60; crossing++)
        {
            Polls(Polls(rig, 0.15, ("high", 1)), 0.15, ("high", 0));
        }

        Assert.Equal([EventTypes.DemandFailed], Polls(rig, 5, ("high", 1)).Types);
    }

    [Fact]
    public void A_good_answer_does_not_hide_a_failure_later_in_the_same_episode()
    {
        var rig = new Rig(Single(Trip)).AtRest();
        Polls(rig, 1, ("high", 1), ("shut", 1));
        Polls(rig, 5, ("high", 0), ("shut", 0));

        Assert.Equal([EventTypes.Demand, EventTypes.DemandFailed], Polls(rig, 9, ("high", 1)).Types);
    }

    [Fact]
    public void An_action_that_is_only_a_pulse_answers_its_demand() =>
        Assert.Equal(
            [EventTypes.Demand],
            Polls(Polls(new Rig(Single(Trip)).AtRest(), 0.5, ("high", 1), ("shut", 1)), 9, ("shut", 0)).Types
        );

    [Fact]
    public void A_demand_whose_signals_come_back_and_show_it_unanswered_fails()
    {
        var rig = Polls(new Rig(Single(Trip)).AtRest(), 0.3, ("high", 1)).Dropout(5 * Second);
        Assert.Equal([EventTypes.DemandUnjudged], Polls(rig, 1.9, ("high", 1), ("shut", 0)).Types);

        Assert.Equal(EventTypes.DemandFailed, Polls(rig, 0.5).Types[^1]);
    }

    [Fact]
    public void Trips_whose_demands_fell_between_slow_polls_are_not_blamed()
    {
        var rig = new Rig(Single(Trip)).AtRest();
        for (var demand = 0; demand < 4; demand++)
        {
            rig.Seconds(70, ("shut", 0)).Seconds(3, ("shut", 1));
        }

        Assert.Equal(Enumerable.Repeat(EventTypes.TripUnexplained, 4), rig.Types);
        Assert.Equal((0, 0), (rig.Life.SpuriousTrips, rig.Life.Demands.Count));
    }

    [Theory]
    [InlineData(1, EventTypes.TripUnexplained)]
    [InlineData(3, EventTypes.SpuriousTrip)]
    public void A_trip_is_spurious_only_if_the_whole_response_time_before_it_was_watched(int seconds, string type)
    {
        var rig = Polls(new Rig(Single(Trip)).AtRest().Seconds(1), seconds);

        Assert.Equal([type], Polls(rig, 1, ("shut", 1)).Types);
    }

    [Fact]
    public void A_demand_that_stands_unanswered_when_its_test_ends_is_judged_from_then()
    {
        var rig = new Rig(Single(Trip + ", testing_when: testing")).AtRest();
        Polls(rig, 9, ("testing", 1), ("high", 1));

        Assert.Empty(Polls(rig, 1.9, ("testing", 0)).Events);
        Assert.Equal([EventTypes.DemandFailed], Polls(rig, 0.5).Types);
    }

    [Fact]
    public void A_test_s_own_demand_is_none_even_if_it_outlasts_the_test()
    {
        var rig = new Rig(Single(Trip + ", testing_when: testing")).AtRest();
        Polls(rig, 5, ("testing", 1), ("high", 1), ("shut", 1));

        Assert.Empty(Polls(Polls(rig, 5, ("testing", 0)), 5, ("high", 0), ("shut", 0)).Events);
    }

    [Fact]
    public void A_test_that_is_stuck_on_is_announced_once_across_restarts_and_excuses_nothing_more()
    {
        (string, double?)[] stuck = [("testing", 1), ("high", 0), ("shut", 0)];
        var rig = new Rig(Single(Trip + ", testing_when: testing")).AtRest();
        Assert.Empty(rig.Set(stuck).After(5).Restart().Set(stuck).After(2.9).Events);

        rig.After(0.2).Restart().Set(stuck);

        Assert.Equal([EventTypes.TestOverrun, EventTypes.DemandFailed], Polls(rig, 3, ("high", 1)).Types);
    }

    [Theory]
    [InlineData(0.2, 100, 3)]
    [InlineData(1, 100, 10)]
    public void A_chattering_bypass_is_announced_once_and_stands_until_it_is_steady(
        double period,
        int flips,
        int bypasses
    )
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: b")).AtRest();
        for (var flip = 1; flip <= flips; flip++)
        {
            Polls(rig, period, ("b", flip % 2));
        }

        Assert.Single(rig.Types, EventTypes.Chattering);
        Assert.Equal(bypasses, rig.Life.Bypass.Count);
        Assert.Equal(MeasureState.Bypassed, Polls(rig, 3).Figures.Measures[0].State);
        Assert.Equal(MeasureState.Working, Polls(rig, 3).Figures.Measures[0].State);
    }

    [Fact]
    public void A_result_bit_that_bounces_is_one_test()
    {
        var rig = new Rig(Single("pfd: 0.01, test_interval: 1y, test_passed_when: passed")).AtRest();
        for (var flip = 1; flip <= 20; flip++)
        {
            rig.Seconds(1, ("passed", flip % 2));
        }

        Assert.Equal([EventTypes.TestPassed], rig.Types);
    }

    [Fact]
    public void A_cause_whose_condition_is_edited_away_is_no_longer_under_way()
    {
        var rig = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot")).Set("hot", 1);

        Assert.Empty(rig.Restart(edited: Single()).Figures.Active!);
    }

    /// <summary>A poll every 50 ms, of which the first finds the changes.</summary>
    private static Rig Polls(Rig rig, double seconds, params (string Signal, double? Value)[] changes)
    {
        for (var poll = 0; poll < Math.Round(seconds / 0.05); poll++)
        {
            rig.After(0.05 * Second, changes);
        }

        return rig;
    }
}

using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Failures, bypasses and faults: states that last, and must be counted once.</summary>
public class EpisodeTests
{
    private readonly Rig held = new Rig(Single(cause: "rate: 0.1/y, occurs_when: temp > 130 for 10s")).AtRest();
    private readonly Rig guarded = new Rig(
        Single("pfd: 0.01, bypassed_when: off, max_bypass: 8h, failed_when: broken")
    ).AtRest();

    [Fact]
    public void A_failure_counts_once_its_condition_has_held_and_again_only_after_it_has_cleared()
    {
        Assert.Empty(held.Seconds(10, ("temp", 140)).Seconds(1, ("temp", 90)).Seconds(10, ("temp", 140)).Events);
        Assert.Single(held.Seconds(1).Events);
        Assert.Single(held.Seconds(100).Events);
        Assert.Equal(2, held.Seconds(60, ("temp", 90)).Seconds(11, ("temp", 140)).Figures.Causes[0].Failures);
    }

    [Fact]
    public void A_dropout_or_a_restart_in_the_middle_of_a_failure_does_not_count_it_again()
    {
        held.Seconds(20, ("temp", 140))
            .Dropout(1)
            .Seconds(20, ("temp", 140))
            .Restart(down: 1)
            .Seconds(20, ("temp", 140));

        Assert.Equal((1, 1), (held.Events.Count, held.Figures.Causes[0].Failures));
    }

    [Fact]
    public void Time_without_a_signal_does_not_complete_a_hold() =>
        Assert.Empty(held.Seconds(2, ("temp", 140)).Dropout(1).Seconds(2, ("temp", 140)).Events);

    [Fact]
    public void A_contradicted_design_rate_is_announced_once_across_restarts()
    {
        held.After(100).Seconds(11, ("temp", 140)).Review().Review().Restart().Review();

        Assert.Equal([EventTypes.Failure, EventTypes.RateContradicted], held.Types);
        Assert.Equal([1, 2], held.Events.Select(e => e.Sequence));
    }

    [Fact]
    public void A_failure_that_the_design_rate_leads_one_to_expect_contradicts_nothing() =>
        Assert.Equal([EventTypes.Failure], held.After(5 * Year).Seconds(11, ("temp", 140)).Review().Types);

    [Fact]
    public void Bypass_time_and_the_risk_that_it_adds_run_through_dropouts_and_restarts()
    {
        guarded.Set("off", 1).After(2, ("off", 0)).After(50, ("off", 1)).Dropout(1).Restart(down: 2);

        var measure = guarded.Figures.Measures[0];

        Assert.Equal((MeasureState.Bypassed, true), (measure.State, measure.StateUnknown));
        Assert.Equal(
            (2, 5, 3),
            (guarded.Life.Bypass.Count, guarded.Life.Bypass.TotalHours, guarded.Life.Bypass.CurrentHours)
        );
        Near(0.1 * 0.99 * 5 / Year, guarded.Life.Bypass.AddedEvents);
    }

    [Fact]
    public void A_bypass_that_outlasts_its_allowed_time_is_announced_once_each_time()
    {
        Assert.DoesNotContain(EventTypes.BypassExpired, guarded.Set("off", 1).After(8).Review().Types);

        guarded.After(0.1).Review().After(5).Review();
        Assert.Contains(guarded.Advice.Reasons, reason =>
            reason.Contains("longer than the 8 h allowed", StringComparison.Ordinal)
        );
        guarded.Set("off", 0).Review().Set("off", 1).After(9).Review();

        Assert.Equal(2, guarded.Types.Count(type => type == EventTypes.BypassExpired));
    }

    [Fact]
    public void A_bypass_holds_while_either_its_signal_or_a_record_says_so()
    {
        guarded.Set("off", 1).Record(EventTypes.BypassStarted, "M");
        Assert.Equal(MeasureState.Bypassed, guarded.After(1, ("off", 0)).Figures.Measures[0].State);

        guarded.After(1).Record(EventTypes.BypassEnded, "M");

        Assert.Equal(
            (MeasureState.Working, 1, 2),
            (guarded.Figures.Measures[0].State, guarded.Life.Bypass.Count, guarded.Life.Bypass.TotalHours)
        );
    }

    [Fact]
    public void No_record_overrules_a_signal()
    {
        guarded.Set(("off", 1), ("broken", 1));

        Assert.Throws<BadInputException>(() => guarded.Record(EventTypes.BypassEnded, "M"));
        Assert.All(guarded.Events.ToList(), seen => Assert.Throws<BadInputException>(() => guarded.Void(seen)));
        guarded.Record(EventTypes.Repair, "M");
        Assert.Equal(MeasureState.Failed, guarded.Figures.Measures[0].State);
    }

    [Fact]
    public void A_state_ends_when_an_edit_takes_its_condition_away() =>
        Assert.Equal(
            MeasureState.Working,
            guarded.Set(("off", 1), ("broken", 1)).Restart(edited: Single()).Figures.Measures[0].State
        );
}

using SisEdge.Core.Observation;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

public class HoursTests
{
    private readonly Rig pump = new(Single(equipment: "running_when: running"));
    private readonly Rig metered = new(Single(equipment: "running_when: running, hour_meter: meter"));

    [Fact]
    public void Hours_rise_only_while_the_equipment_runs()
    {
        pump.Set("running", 0).After(5, ("running", 1)).After(3, ("running", 0)).After(7, ("running", 1)).After(2);

        Assert.Equal((5, 0, 5, 2), Use(pump));
        Assert.Equal(5, pump.Figures.Causes[0].OperatingHours);
    }

    [Fact]
    public void A_dropout_and_a_restart_count_as_age_and_neither_is_a_start()
    {
        pump.Set("running", 1)
            .After(2)
            .Dropout(10)
            .Set("running", 1)
            .After(1)
            .Restart(down: 20)
            .Set("running", 1)
            .After(1);

        Assert.Equal((4, 30, 34, 0), Use(pump));
        Assert.Equal(4, pump.Figures.Causes[0].OperatingHours);
    }

    [Fact]
    public void The_time_up_to_a_failed_read_is_not_observed() =>
        Assert.Equal((0, 3, 3, 0), Use(pump.Set("running", 1).After(3, ("running", null))));

    [Fact]
    public void A_start_while_the_gateway_was_away_is_counted_once() =>
        Assert.Equal(
            1,
            Use(pump.Set("running", 0).Restart(down: 1).Set("running", 1).Restart().Set("running", 1)).Starts
        );

    [Fact]
    public void A_hold_on_running_is_not_waited_out_again_after_a_dropout_or_a_restart()
    {
        var rig = new Rig(Single(equipment: "running_when: amps > 5 for 3s"))
            .Set("amps", 0)
            .Seconds(2, ("amps", 9))
            .Seconds(1, ("amps", 0));
        Assert.Equal(0, Use(rig).Starts);

        rig.Seconds(9, ("amps", 9)).Dropout(1).Seconds(9, ("amps", 9)).Restart().Seconds(9, ("amps", 9));

        Assert.Equal(1, Use(rig).Starts);
    }

    [Fact]
    public void A_cause_earns_no_hours_while_its_failure_could_not_be_seen()
    {
        var rig = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot", equipment: "running_when: running"));

        rig.Set(("running", 1), ("hot", 0)).After(2).Set("hot", null).After(5);

        Assert.Equal((7, 2), (Use(rig).Operating, rig.Figures.Causes[0].OperatingHours));
    }

    [Fact]
    public void A_cause_without_signals_earns_hours_at_its_duty_while_some_signal_is_good() =>
        Assert.Equal(
            6,
            new Rig(Single(equipment: "duty: 0.5"))
                .Set("other", 1)
                .After(8)
                .Dropout(100)
                .Set("other", 1)
                .After(4)
                .Figures.Causes[0]
                .OperatingHours
        );

    [Fact]
    public void The_plant_clock_never_goes_back_and_the_wall_clock_moves_no_figure()
    {
        var observer = new Observer(
            Single("pfd: 0.01, test_interval: 1y, last_tested: 2025-07-01"),
            Nothing,
            0,
            _ => null,
            _ => null
        );
        double Since() =>
            Core.Risk.Assessor.Assess(observer.Plant, observer.Snapshot()).Measures[0].FollowUp!.Test!.SinceHours;
        observer.Advance(10, Start.AddHours(10), inTouch: true);
        var since = Since();

        foreach (var wrong in new[] { DateTimeOffset.UnixEpoch, Start.AddYears(40), DateTimeOffset.MaxValue })
        {
            observer.Advance(4, wrong, inTouch: true);
            Assert.Equal((10, since), (observer.Snapshot().Hours, Since()));
        }
    }

    [Fact]
    public void An_hour_meter_bridges_a_gap_for_age_but_earns_no_failure_free_credit()
    {
        metered
            .Set(("running", 1), ("meter", 500))
            .After(2, ("meter", 502))
            .Restart(down: 100)
            .Set(("running", 1), ("meter", 532));

        Assert.Equal((32, 0, 32, 0), Use(metered));
        Assert.Equal(2, metered.Figures.Causes[0].OperatingHours);
    }

    [Theory]
    [InlineData(500, 0)]
    [InlineData(500, 7)]
    [InlineData(65_530, 4)]
    [InlineData(0, 8)]
    [InlineData(500, 9000)]
    public void A_meter_that_glitches_resets_wraps_or_leaps_is_not_believed(double before, double after) =>
        Assert.Equal(
            (0, 10, 10, 0),
            Use(metered.Set(("running", 1), ("meter", before)).Dropout(10).Set(("running", 1), ("meter", after)))
        );

    [Fact]
    public void A_coarse_meter_that_stands_still_through_a_short_gap_does_not_make_the_pump_younger() =>
        Assert.Equal(
            (0, 0.5, 0.5, 0),
            Use(metered.Set(("running", 1), ("meter", 500)).Dropout(0.5).Set(("running", 1), ("meter", 500)))
        );

    [Fact]
    public void Whatever_the_signals_and_the_meter_do_hours_never_fall_and_never_exceed_the_time_elapsed()
    {
        var random = new Random(21);
        var (meter, before) = (100.0, Use(metered));
        for (var step = 0; step < 2000; step++)
        {
            var elapsed = random.NextDouble() * 3;
            meter = random.Next(12) switch
            {
                0 => 0,
                1 => random.Next(70_000),
                _ => meter + (elapsed * random.NextDouble() * 1.2),
            };
            (random.Next(30) == 0 ? metered.Restart() : metered).After(
                elapsed,
                ("running", random.Next(3) is < 2 and var state ? state : null),
                ("meter", random.Next(9) == 0 ? null : Math.Floor(meter))
            );

            var (use, total) = (Use(metered), metered.Evidence.Hours + 1e-6);
            Assert.InRange(use.Operating, before.Operating, total);
            Assert.InRange(use.Age, use.Operating, total);
            Assert.InRange(metered.Evidence.Counters.Equipment["P"].Observed, use.Operating, total);
            before = use;
        }
    }

    [Fact]
    public void Editing_the_plant_keeps_the_evidence_and_new_entries_start_from_then()
    {
        var edited = Plant(
            """
            equipment: {P: {running_when: running}, Q: {}}
            causes: {NEW: {rate: 1/y, equipment: Q}, C: {rate: 0.2/y, equipment: P}}
            measures: {N: {cost: 1, pfd: 0.1, test_interval: 1y, installed: true}}
            hazards: {H: {target: 1/y, scenarios: [{cause: C, measures: [N]}, {cause: NEW, measures: [N]}]}}
            """
        );
        pump.Set("running", 1).After(2 * Year).Record(EventTypes.Failure, "C");

        var figures = pump.Restart(edited: edited).Set("running", 1).After(5).Figures;

        Assert.Equal(
            [(5, 0, 5), ((2 * Year) + 5, 1, (2 * Year) + 5)],
            figures.Causes.Select(cause => (cause.OperatingHours, cause.Failures, cause.AgeHours))
        );
        Assert.Equal(5, pump.Life.Test!.SinceHours);
    }

    [Fact]
    public void Saved_evidence_ages_until_it_is_asked_about_and_old_evidence_vouches_for_no_signal()
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: off")).Set("off", 0).After(10);

        var fresh = SavedEvidence.At(rig.Now.AddSeconds(36), rig.Plant, rig.Evidence, simulated: false);
        var old = SavedEvidence.At(rig.Now.AddHours(5), rig.Plant, rig.Evidence, simulated: false);
        var future = SavedEvidence.At(rig.Now.AddHours(-5), rig.Plant, rig.Evidence, simulated: false);

        Assert.Equal((true, 10.01, 0), (fresh.Fresh, fresh.Evidence.Hours, fresh.Evidence.Unknown.Length));
        Assert.Equal(
            (false, 15, "M", "off"),
            (old.Fresh, old.Evidence.Hours, old.Evidence.Unknown.Single(), old.Evidence.Stale.Single())
        );
        Assert.Equal((false, 10), (future.Fresh, future.Evidence.Hours));
        Assert.Equal(
            10,
            SavedEvidence.At(rig.Now.AddHours(5), rig.Plant, rig.Evidence, simulated: true).Evidence.Hours
        );
    }

    private static (double Operating, double Unobserved, double Age, long Starts) Use(Rig rig)
    {
        var use = rig.Figures.Equipment[0];
        return (use.OperatingHours, use.UnobservedHours, use.AgeHours, use.Starts);
    }
}

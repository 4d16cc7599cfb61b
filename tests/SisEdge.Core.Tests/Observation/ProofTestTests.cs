using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

public class ProofTestTests
{
    private const string Valve = "subsystems: {v: {type: valve, test_interval: 1y}}";

    private readonly Rig rig = new(Single(Valve + ", test_passed_when: passed, test_failed_when: failed"));

    [Fact]
    public void A_test_falls_due_then_overdue_and_each_is_announced_once_even_with_no_signal()
    {
        Assert.Empty(rig.After(Year - 721).Review().Events);
        Assert.Equal(TestStatus.Due, rig.After(2).Review().Review().Life.Test!.Status);
        Near(2e-6 * 4388, rig.Figures.Measures[0].Pfd);

        rig.Restart(down: Year + 719).Review().Restart().Review();

        Assert.Equal([EventTypes.TestDue, EventTypes.TestOverdue], rig.Types);
        Near(2e-6 * (Year + 8), rig.Figures.Measures[0].Pfd);
    }

    [Fact]
    public void A_passed_test_restarts_the_interval_and_only_then_do_its_hours_count_as_evidence()
    {
        Assert.Equal(0, rig.AtRest().After(2 * Year).Figures.DeviceTypes[0].DeviceHours);

        rig.Set("passed", 1).After(10).Restart().Set("passed", 1);

        Assert.Equal(
            (1, 10, 2 * Year),
            (rig.Life.TestsPassed, rig.Life.Test!.SinceHours, rig.Figures.DeviceTypes[0].DeviceHours)
        );
    }

    [Fact]
    public void A_passed_bit_left_on_from_long_ago_is_no_test_but_a_failed_one_is_believed() =>
        Assert.Equal(
            [EventTypes.TestFailed],
            rig.Set(("passed", 1), ("failed", 1)).Restart().Set(("passed", 1), ("failed", 1)).Types
        );

    [Fact]
    public void A_failed_test_takes_the_measure_out_and_a_repair_does_not_restart_the_interval()
    {
        rig.AtRest().After(Year, ("failed", 1));
        Assert.Equal(["M"], rig.Advice.Unavailable);

        rig.After(24).Record(EventTypes.Repair, "M");

        Assert.Equal(
            (MeasureState.Working, TestStatus.Overdue),
            (rig.Figures.Measures[0].State, rig.Life.Test!.Status)
        );
        Near(0.01752 * 2 / 1.01752, rig.Figures.DeviceTypes[0].Used);
    }

    [Fact]
    public void Devices_of_one_type_pool_their_hours_and_failures()
    {
        var pooled = new Rig(
            Plant(
                """
                rates: estimate
                device_types: {valve: {lambda_du: 1e-6/h}}
                causes: {C: {rate: 0.1/y}}
                measures:
                  A: {cost: 1, installed: true, subsystems: {v: {type: valve, voting: 1oo2, beta: 0.1, test_interval: 1y, test_coverage: 0.9, mission_time: 10y}}}
                  B: {cost: 1, installed: true, subsystems: {v: {type: valve, test_interval: 1y}}}
                  NEW: {cost: 1, subsystems: {v: {type: valve, test_interval: 1y}}}
                hazards: {H: {target: 1/y, scenarios: [{cause: C, measures: [A, B, NEW]}]}}
                """
            )
        ).After(1000);
        pooled.Record(EventTypes.TestPassed, "B");
        pooled.Record(EventTypes.TestFailed, "A", new(FailedChannels: 2));

        var figures = pooled.Review().Figures;

        Assert.Equal((2800, 2), (figures.DeviceTypes[0].DeviceHours, figures.DeviceTypes[0].Failures));
        Assert.All(["B", "NEW"], id => Near(1e-6 * 4388 * 3 / 1.0028, figures.Measure(id).Pfd));
        Assert.Contains(pooled.Events, e => e is { Type: EventTypes.RateContradicted, Subject: "valve" });
    }

    [Fact]
    public void Passing_some_of_the_parts_does_not_clear_a_failure()
    {
        var two = new Rig(
            Single("subsystems: {s: {type: sensor, test_interval: 1y}, v: {type: valve, test_interval: 1y}}")
        ).After(100);
        two.Record(EventTypes.TestFailed, "M", new(Parts: ["v"]));
        two.Record(EventTypes.TestPassed, "M", new(Parts: ["s"]));

        Assert.Equal([1, 0], two.Figures.DeviceTypes.Select(type => type.Failures));
        Assert.Equal(MeasureState.Failed, two.Figures.Measures[0].State);
        two.Record(EventTypes.TestPassed, "M");
        Assert.Equal(MeasureState.Working, two.Figures.Measures[0].State);
    }

    [Fact]
    public void Past_its_mission_time_only_a_replacement_brings_the_pfd_back()
    {
        var old = new Rig(
            Single("subsystems: {v: {type: valve, test_interval: 1y, test_coverage: 0.9, mission_time: 5y}}")
        ).After(8 * Year);
        old.Record(EventTypes.TestPassed, "M");
        Near(2e-6 * ((0.9 * 4380) + (0.1 * 4 * Year) + 8), old.Figures.Measures[0].Pfd);
        Assert.Contains(old.Advice.Reasons, reason =>
            reason.Contains("past its mission time of 5 y", StringComparison.Ordinal)
        );

        old.Record(EventTypes.Replacement, "M");

        Near(old.Figures.Measures[0].DesignPfd, old.Figures.Measures[0].Pfd);
    }

    [Fact]
    public void The_plant_files_test_date_counts_even_if_the_ledger_began_on_an_unset_clock()
    {
        var plant = Single(Valve + ", last_tested: 2024-01-02");
        var unset = Evidence.None(DateTimeOffset.UnixEpoch) with { Hours = 5, Time = Start };

        Assert.Equal(2 * Year, plant.Assessed().Measures[0].FollowUp!.Test!.SinceHours);
        Assert.Equal(2 * Year, Assessor.Assess(plant, unset).Measures[0].FollowUp!.Test!.SinceHours);
    }
}

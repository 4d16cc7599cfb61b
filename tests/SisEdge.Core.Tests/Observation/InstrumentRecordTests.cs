using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;

namespace SisEdge.Core.Tests.Observation;

public class InstrumentRecordTests
{
    private readonly Rig rig = new Rig(TaggedSite.Plant).AtRest().After(1000);

    private (bool Level, bool Pressure) Working =>
        (
            rig.Figures.Measure("LEVEL").State == MeasureState.Working,
            rig.Figures.Measure("PRESSURE").State == MeasureState.Working
        );

    [Theory]
    [InlineData(Fault, Repair)]
    [InlineData(TestFailed, TestPassed)]
    [InlineData(PartialTestFailed, Replacement)]
    [InlineData(BypassStarted, BypassEnded)]
    public void A_shared_instrument_takes_every_measure_out_and_brings_each_back(string trouble, string remedy)
    {
        rig.Record(trouble, "XV");
        Assert.Equal((false, false), Working);
        Assert.Equal(1000, rig.After(5).Evidence.OutSince(PlantSection.Instrument, "XV"));

        rig.Record(remedy, "XV");

        Assert.Equal((true, true), Working);
        var span = Assert.Single(rig.Evidence.SpansOfPastYear());
        Assert.Equal((1000, 1005), (span.From, span.To));
    }

    [Fact]
    public void One_bypassed_channel_of_two_leaves_the_function_working_at_a_higher_PFD()
    {
        var before = rig.Figures.Measure("LEVEL").Pfd;

        rig.Record(BypassStarted, "LT-A");

        Assert.Equal((true, true), Working);
        Assert.InRange(rig.Figures.Measure("LEVEL").Pfd - before, 3e-3, 5e-3);
    }

    [Fact]
    public void A_shared_instrument_closes_its_hours_once_whichever_measure_is_tested()
    {
        rig.Record(TestPassed, "LEVEL");
        rig.Record(TestPassed, "PRESSURE");
        rig.After(500).Record(TestPassed, "XV");

        Assert.Equal([3000, 1500], rig.Figures.DeviceTypes.Select(type => type.DeviceHours));
        Assert.Equal((1000, 1500), (Tally("LT-A").TestedAt, Tally("XV").TestedAt));
    }

    [Fact]
    public void A_partial_test_is_no_proof_test_and_mends_nothing()
    {
        rig.Record(Fault, "XV");

        rig.Record(PartialTestPassed, "LEVEL");

        Assert.Equal(
            (null, 1000, true),
            (Tally("XV").TestedAt, Tally("XV").PartialTestedAt, Tally("XV").Failed.ByRecord)
        );
        Assert.All(rig.Figures.DeviceTypes, type => Assert.Equal(0, type.DeviceHours));
        Assert.Throws<BadInputException>(() => rig.Record(PartialTestPassed, "LT-A"));
    }

    [Fact]
    public void A_failed_demand_puts_a_shared_valve_in_doubt_until_the_repair_unless_another_part_is_named()
    {
        rig.Record(DemandFailed, "LEVEL", new(Parts: ["sensors"]));
        Assert.Equal((false, true), Working);

        rig.Record(DemandFailed, "LEVEL");
        Assert.Equal((false, false), Working);

        rig.Record(Repair, "LEVEL");
        Assert.Equal((true, true), Working);
    }

    [Fact]
    public void Repairing_a_measure_does_not_mend_an_instrument_that_has_a_fault_of_its_own()
    {
        rig.Record(Fault, "XV");
        rig.Record(DemandFailed, "LEVEL");

        rig.Record(Repair, "LEVEL");

        Assert.Equal((false, false), Working);
    }

    [Fact]
    public void An_adopted_interval_outranks_the_plant_file_until_it_is_voided()
    {
        var adopted = rig.Record(IntervalSet, "VENT", new() { Interval = "2y" });
        Assert.Equal(0.2, rig.Figures.Measure("VENT").Pfd, 1e-3);

        rig.Void(adopted);

        Assert.Equal(0.1, rig.Figures.Measure("VENT").Pfd);
    }

    [Fact]
    public void A_watch_counts_between_applied_and_lifted()
    {
        var bare = rig.Figures.Hazards[0].Current;

        rig.Record(Applied, "WATCH");
        Sample.Near(bare / 10, rig.Figures.Hazards[0].Current);

        rig.Record(Lifted, "WATCH");
        Assert.Equal(bare, rig.Figures.Hazards[0].Current);
    }

    [Fact]
    public void A_stop_on_paper_counts_only_while_the_equipment_is_seen_to_stand()
    {
        var pump = rig.Plant.Equipment["PUMP"];
        rig.Record(Applied, "PUMP");

        Assert.True(rig.Evidence.IsStopped(pump));
        Assert.False(rig.Set("on", null).Evidence.IsStopped(pump));
        Assert.False(rig.Set("on", 1).Evidence.IsStopped(pump));
    }

    [Fact]
    public void The_latest_answer_to_a_step_stands_and_a_deferral_runs_out()
    {
        rig.Record(Rejected, "VENT:large", new(Note: "no room"));
        rig.Record(Rejected, "XV", new(Note: "too long") { Interval = "4y" });
        rig.Record(Deferred, "VENT:large", new(Note: "turnaround") { Until = rig.Now.AddDays(1) });

        Assert.Equal(
            [("XV", Rejected), ("VENT:large", Deferred)],
            rig.Evidence.StandingAnswers().Select(a => (a.Id, a.Type))
        );
        Assert.Equal(4 * Sample.Year, Assert.Single(rig.After(25).Evidence.StandingAnswers()).IntervalHours);
    }

    [Theory]
    [InlineData(Demand, "XV", "against the measure that uses XV")]
    [InlineData(Installed, "WATCH", "record it as applied")]
    [InlineData(Applied, "VENT", "not a temporary measure")]
    [InlineData(Lifted, "WATCH", "not in force")]
    [InlineData(IntervalSet, "XV", "needs the interval")]
    [InlineData(Deferred, "VENT", "--until")]
    [InlineData(Rejected, "VENT", "says why")]
    [InlineData(Accepted, "SPILL", "says why")]
    [InlineData(Accepted, "SPIL", "It has SPILL")]
    public void A_record_that_does_not_fit_its_subject_is_refused(string type, string subject, string words) =>
        Assert.Contains(words, Assert.Throws<BadInputException>(() => rig.Record(type, subject)).Message);

    private InstrumentTally Tally(string tag) => rig.Evidence.Tallies.Instruments[tag];
}

using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>The hours, failures and states that records leave with each device.</summary>
public class InstrumentEvidenceTests
{
    private const string Stroked = "type: valve, test_interval: 1y, partial_test: {interval: 1mo, coverage: 0.6}";

    private static readonly Plant Spares = Plant(
        """
        device_types: {valve: {lambda_du: 2e-6/h}}
        instruments:
          XV: {type: valve, test_interval: 1y}
          NEW: {type: valve, test_interval: 1y}
          AUX: {type: valve, test_interval: 1y}
        causes: {C: {rate: 0.1/y}}
        measures:
          A: {cost: 1, installed: true, subsystems: {v: {channels: [XV]}}}
          B: {cost: 1, subsystems: {v: {channels: [XV]}, n: {channels: [NEW]}}}
          D:
            options:
              plain: {cost: 1, pfd: 0.1}
              built: {cost: 1, subsystems: {n: {channels: [NEW]}, own: {type: valve, test_interval: 1y}}}
          E: {cost: 1, installed: true, subsystems: {v: {channels: [AUX]}}}
        hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B, D, E]}]}}
        """
    );

    private readonly Rig rig = new Rig(TaggedSite.Plant).AtRest().After(100);

    [Fact]
    public void The_bypasses_of_an_instrument_are_counted_and_timed()
    {
        rig.Record(BypassStarted, "LT-A");
        rig.After(5).Record(TestPassed, "LT-A");
        rig.After(5).Record(BypassEnded, "LT-A");
        rig.After(5).Record(TestPassed, "LT-A");
        rig.After(5).Record(BypassStarted, "LT-A");
        rig.After(3).Record(TestFailed, "LT-A");

        var figures = rig.Figures.Instruments[0];

        Assert.Equal((2, 13, 3), (figures.Bypass.Count, figures.Bypass.TotalHours, figures.Bypass.CurrentHours));
        Assert.Equal((2, 1), (figures.TestsPassed, figures.Failures));
        Assert.Equal(123, rig.Evidence.Tallies.Instruments["LT-A"].Hours);
    }

    [Theory]
    [InlineData(Fault, true, MeasureState.Failed)]
    [InlineData(Fault, false, MeasureState.Failed)]
    [InlineData(TestFailed, false, MeasureState.Failed)]
    [InlineData(BypassStarted, false, MeasureState.Bypassed)]
    [InlineData(Repair, false, MeasureState.Working)]
    public void The_repair_of_a_measure_does_not_mend_what_was_found_on_the_instrument_itself(
        string found,
        bool first,
        MeasureState state
    )
    {
        (string Type, string Subject)[] records = [(DemandFailed, "LEVEL"), (found, "XV")];
        Array.ForEach(first ? [records[1], records[0]] : records, each => rig.After(1).Record(each.Type, each.Subject));

        rig.After(1).Record(Repair, "LEVEL");

        Assert.Equal(state, rig.Figures.Instruments[2].State);
    }

    [Fact]
    public void Only_a_shared_instrument_that_may_have_failed_the_function_is_doubted()
    {
        rig.Record(TestPassed, "PRESSURE");
        Assert.Null(rig.Record(TestFailed, "LEVEL", new(Parts: ["sensors"])).Instruments);
        Assert.Equal(["XV"], rig.Record(DemandFailed, "LEVEL").Instruments);
        Assert.Equal(3, rig.Figures.DeviceTypes[0].Failures);

        var spares = new Rig(Spares);
        spares.Record(Installed, "B");
        Assert.Equal(["XV", "NEW"], spares.Record(DemandFailed, "B").Instruments);
        Assert.Null(spares.Record(DemandFailed, "E").Instruments);
    }

    [Fact]
    public void A_failed_test_is_one_channel_unless_it_says_otherwise()
    {
        rig.Record(TestFailed, "LEVEL", new(Parts: ["sensors"]));

        Assert.Equal(1, rig.Figures.DeviceTypes[0].Failures);
    }

    [Fact]
    public void A_replaced_instrument_starts_afresh_and_its_untested_hours_earn_nothing()
    {
        rig.After(Year).Record(Replacement, "XV");
        Assert.Equal(0, rig.Figures.Instruments[2].Test!.SinceHours);

        rig.After(10).Record(TestPassed, "XV");
        Assert.Equal(10, rig.Figures.DeviceTypes[1].DeviceHours);
    }

    [Fact]
    public void A_new_measure_makes_only_its_new_instruments_new_and_only_once()
    {
        var spares = new Rig(Spares).After(1000);
        spares.Record(Installed, "B");
        spares.After(100).Record(Installed, "D:built");
        spares.After(10).Record(Removed, "B");
        spares.After(1).Record(Installed, "B");
        Assert.Equal([1111, 111], spares.Figures.Instruments.Take(2).Select(each => each.Test!.SinceHours));

        spares.Record(TestPassed, "D");
        Assert.Equal(111 + 11, spares.Figures.DeviceTypes[0].DeviceHours);
    }

    [Fact]
    public void A_date_before_an_instrument_was_fitted_is_questioned()
    {
        var spares = new Rig(Spares).After(240);
        spares.Record(Installed, "B");
        spares.After(240);

        Assert.Throws<BadInputException>(() => spares.RecordLate(10.01, TestPassed, "NEW"));
        Assert.Null(spares.RecordLate(10, TestPassed, "NEW").Forced);
    }

    [Theory]
    [InlineData(PartialTestPassed)]
    [InlineData(PartialTestFailed)]
    public void A_partial_test_closes_no_hours(string type)
    {
        var stroked = new Rig(Single($"subsystems: {{v: {{{Stroked}}}}}")).After(1000);

        stroked.Record(type, "M");

        Assert.Equal(0, stroked.Figures.DeviceTypes[0].DeviceHours);
    }

    [Fact]
    public void The_least_hours_of_a_type_count_each_device_by_what_its_test_covers()
    {
        var pair = new Rig(
            Single(
                "subsystems: {v: {type: valve, voting: 1oo2, beta: 0.1, test_interval: 1y, test_coverage: 0.9, mission_time: 10y}}"
            )
        );

        pair.After(1).Record(TestFailed, "M");

        Near(2 * 0.9 * Year, pair.Evidence.Tallies.DeviceTypes["valve"].LeastHours);
    }

    [Fact]
    public void A_failed_partial_test_of_two_valves_counts_the_hours_of_the_one_that_failed()
    {
        var pair = new Rig(
            Single(
                "subsystems: {v: {voting: 1oo2, beta: 0.1, channels: [A, B]}}",
                top: $"instruments: {{A: {{{Stroked}}}, B: {{{Stroked}}}}}"
            )
        );

        pair.After(1).Record(PartialTestFailed, "M");
        Assert.Equal(Year, pair.Evidence.Tallies.DeviceTypes["valve"].LeastHours);
        pair.After(1).Record(TestPassed, "M");
        Assert.Equal(2 * Year, pair.Evidence.Tallies.DeviceTypes["valve"].LeastHours);
    }

    [Theory]
    [InlineData(TestPassed, false)]
    [InlineData(Replacement, false)]
    [InlineData(TestPassed, true)]
    [InlineData(Replacement, true)]
    public void Only_work_on_every_part_mends_a_measure(string type, bool every)
    {
        rig.Record(Fault, "PRESSURE");

        rig.After(1).Record(type, "PRESSURE", new(Parts: every ? ["switch", "valve"] : ["switch"]));

        Assert.Equal(every ? MeasureState.Working : MeasureState.Failed, rig.Figures.Measure("PRESSURE").State);
    }

    [Fact]
    public void A_demand_tests_the_parts_that_it_names_even_if_it_names_them_all()
    {
        rig.Record(Demand, "PRESSURE");
        Assert.Equal(0, rig.Figures.DeviceTypes[1].DeviceHours);

        rig.Record(Demand, "PRESSURE", new(Parts: ["switch", "valve"]));
        Assert.Equal(100, rig.Figures.DeviceTypes[1].DeviceHours);
    }

    [Fact]
    public void Equipment_that_was_replaced_some_days_ago_is_that_old()
    {
        rig.Set("on", 1).After(1000).RecordLate(10, Replacement, "PUMP");

        Near(240, rig.Figures.Equipment[1].AgeHours);
    }

    [Fact]
    public void Each_trial_of_a_plain_pfd_counts_once_and_only_a_failed_one_as_a_failure()
    {
        rig.Record(TestPassed, "VENT");
        rig.After(13).Record(TestPassed, "VENT");
        rig.After(11).Record(TestPassed, "VENT");
        rig.Record(Demand, "VENT");
        rig.Record(TestFailed, "VENT");
        rig.Record(TestPassed, "PRESSURE");

        var tallies = rig.Evidence.Tallies.Measures;
        Assert.Equal(
            (4, 1, 1),
            (tallies["VENT"].PlainTrials, tallies["VENT"].PlainFailures, tallies["VENT"].RepeatedPasses)
        );
        Assert.Equal(["switch"], tallies["PRESSURE"].Parts.Keys);
    }

    [Fact]
    public void A_repair_after_a_refit_holds_through_the_next_one()
    {
        string[] records = [Fault, BypassStarted, Removed, Installed, Repair, BypassEnded, Removed, Installed];

        Array.ForEach(records, type => rig.After(1).Record(type, "LEVEL"));

        Assert.Equal(MeasureState.Working, rig.Figures.Measures[0].State);
    }

    [Fact]
    public void A_measure_that_was_fitted_late_keeps_its_date_through_a_refit()
    {
        var spares = new Rig(Spares).After(1000);
        spares.Record(Installed, "D:built");
        spares.After(10).Record(Removed, "D");
        spares.After(10).Record(Installed, "D:built");

        Assert.Equal(20, spares.Figures.Measure("D").FollowUp!.ServiceHours);
    }
}

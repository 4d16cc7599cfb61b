using System.Text.Json;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Evidence from a file, an earlier release or an earlier model joins on without gaining or losing a thing.</summary>
public class JoinedEvidenceTests
{
    private const double Hour = 3600;

    private static readonly Plant Keyed = Single("pfd: 0.01, bypassed_when: key", equipment: "running_when: on");

    [Fact]
    public void Two_files_add_up_and_reach_back_to_the_first_row()
    {
        var rig = new Rig(Keyed);
        new PastFile(rig, 99 * Hour).Begin(-90 * Hour).At(-80 * Hour, ("on", 1)).At(-70 * Hour).Ingest();
        new PastFile(rig, 99 * Hour).Begin(-50 * Hour).At(-40 * Hour, ("on", 1)).At(-35 * Hour).Ingest();

        var counters = rig.Evidence.Counters;

        Near(15, counters.Causes["C"].Operating, 1e-6);
        Near(15, counters.Causes["C"].Unwatched, 1e-6);
        Assert.Equal(
            (-90, -90, 2),
            (counters.Causes["C"].Since, counters.MeasuresSince["M"], counters.Equipment["P"].Starts)
        );
        Near(15, rig.Restart().Figures.Causes[0].OperatingHours, 1e-6);
    }

    [Fact]
    public void A_test_after_a_file_closes_the_hours_of_the_file_too()
    {
        var rig = new Rig(Single("bypassed_when: key, subsystems: {v: {type: valve, test_interval: 1y}}"));
        new PastFile(rig, 99 * Hour).Begin(-90 * Hour).At(-10 * Hour).Ingest();

        rig.After(10).Record(TestPassed, "M");

        Assert.Equal(100, rig.Figures.DeviceTypes[0].DeviceHours);
    }

    [Fact]
    public void A_step_of_the_calendar_does_not_offer_the_time_of_a_file_again()
    {
        var rig = new Rig(Keyed);
        Period period = new(Start.AddHours(-90), Start.AddHours(-10));
        var file = new PastFile(rig, 99 * Hour).Begin(-90 * Hour).At(-10 * Hour);
        file.Ingest();

        var stepped = new Observer(Keyed, rig.Evidence with { Time = Start.AddHours(500) }, 1, _ => null, _ => null);

        Assert.Empty(stepped.Snapshot().Unobserved(period));
        Assert.False(
            stepped.Record(new Batch("2", "tester", "again") { Past = file.Findings.Added }, "cli", rig.Events).Ok
        );
    }

    [Fact]
    public void A_file_is_placed_by_its_dates_whatever_the_plant_clock_said_when_it_was_read()
    {
        var file = new PastFile(new Rig(Keyed), 99 * Hour).Begin(-90 * Hour, ("on", 1)).At(-10 * Hour);
        var ledger = new Observer(Keyed, Nothing with { Hours = 5 }, 0, _ => null, _ => null);

        ledger.Record(new Batch("1", "tester", "export") { Past = file.Findings.Added }, "cli", []);

        var counters = ledger.Snapshot().Counters;
        Assert.Equal((new HourSpan(-85, -5), -85), (Assert.Single(counters.Periods!), counters.Equipment["P"].Since));
    }

    [Fact]
    public void Only_the_past_that_was_asked_about_is_unobserved()
    {
        var evidence = new Rig(Keyed).AtRest().After(10).Dropout(10).AtRest().After(10).Dropout(10).Evidence;
        static Period Hours(double from, double to) => new(Start.AddHours(from), Start.AddHours(to));

        Assert.Equal([Hours(12, 15)], evidence.Unobserved(Hours(12, 15)));
        Assert.Equal([Hours(35, 40)], evidence.Unobserved(Hours(35, 99)));
    }

    [Fact]
    public void A_gap_that_an_hour_meter_has_filled_earns_nothing_more_from_a_file()
    {
        var rig = new Rig(Single(equipment: "running_when: on, hour_meter: meter")).Set(("on", 1), ("meter", 500));
        rig.After(1, ("meter", 501)).Restart(down: 100).Set(("on", 1), ("meter", 601)).After(1, ("meter", 602));
        rig.Dropout(50);

        new PastFile(rig, 999 * Hour).Begin(-10 * Hour, ("on", 1)).At(140 * Hour).Ingest();

        Near(10 + 102 + 38, rig.Figures.Equipment[0].OperatingHours, 1e-6);
    }

    [Theory]
    [InlineData(2 * Hour, 3 * Hour, 9 * Hour)]
    [InlineData(Hour + 9, Hour + 18, Hour + 27)]
    public void A_file_does_not_end_a_bypass_that_the_gateway_has_seen_standing_since(
        double from,
        double off,
        double to
    )
    {
        var rig = new Rig(Keyed).AtRest().After(1, ("key", 1)).Dropout(10).Set("key", 1).After(1);

        new PastFile(rig, 99 * Hour).Begin(from, ("key", 1)).At(off, ("key", 0)).At(to).Ingest();

        Assert.Equal(MeasureState.Bypassed, rig.Figures.Measures[0].State);
        Near(off / Hour, rig.Life.Bypass.TotalHours);
    }

    [Fact]
    public void A_bypass_that_the_gateway_saw_soon_after_it_came_back_is_not_ended_by_a_file()
    {
        var rig = new Rig(Keyed).AtRest().Seconds(5).Set("key", 1).After(1);

        new PastFile(rig).Begin(-900, ("key", 1)).At(-5).Ingest();

        Assert.Equal((MeasureState.Bypassed, 1), (rig.Figures.Measures[0].State, rig.Life.Bypass.Count));
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(0, 100)]
    [InlineData(0, 0)]
    public void A_ledger_of_the_first_release_has_observed_all_its_time_if_it_saw_anything(double cause, double pump)
    {
        var upgraded = FirstRelease(new(Observed: pump), new(0, cause), Keyed).Snapshot();

        Assert.Equal(cause + pump > 0 ? 0 : 1, upgraded.Unobserved(new(Start, Start.AddHours(100))).Count);
        Assert.Equal(cause, upgraded.Counters.Causes["C"].Unwatched);
    }

    [Fact]
    public void The_first_releases_hours_vouch_for_nothing_if_the_edit_has_only_now_added_the_condition()
    {
        var renamed = Plant(
            """
            causes: {D: {was: C, rate: 0.1/y, occurs_when: hot}}
            measures: {}
            hazards: {H: {target: 1/y, scenarios: [{cause: D}]}}
            """
        );
        var observer = FirstRelease(new(), new(0, 100), renamed);
        Assert.Equal(0, observer.Snapshot().Counters.Causes["D"].Unwatched);

        observer.NoteEdit(Keyed, []);

        Assert.Equal(100, observer.Snapshot().Counters.Causes["D"].Unwatched);
    }

    [Fact]
    public void Busy_months_from_before_an_upgrade_or_a_gap_stay_in_the_duty()
    {
        var standby = Single(equipment: "running_when: on, hour_meter: meter, duty: 0.1");
        Assert.Equal(
            (100, 80),
            FirstRelease(new(0, 100, 80), new(), standby).Snapshot().Counters.Equipment["P"].Recent!.LastYear()
        );

        var rig = new Rig(standby).Set(("on", 0), ("meter", 500)).After(9 * Year);
        rig.Restart(down: Year / 2).Set(("on", 1), ("meter", 500 + (Year / 2)));
        Near(0.5, rig.Figures.Equipment[0].Duty, 1e-3);
    }

    [Fact]
    public void Idle_years_that_a_meter_vouches_for_do_not_crowd_into_the_last_one()
    {
        var rig = new Rig(Single(equipment: "running_when: on, hour_meter: meter, duty: 0.1")).Set(
            ("on", 0),
            ("meter", 500)
        );
        var saved = rig.Restart(down: 2 * Year).Evidence;
        var observer = new Observer(rig.Plant, saved, 0, _ => "plc", id => id == "on" ? 1 : 500);
        foreach (var hours in new[] { 2 * Year, 2.5 * Year })
        {
            observer.Advance(hours, Start.AddHours(hours), inTouch: true);
            observer.Sample("plc");
            saved = observer.Snapshot();
        }

        Near(0.5, Assessor.Assess(rig.Plant, saved).Equipment[0].Duty, 1e-3);
        Assert.Equal(2.5 * Year, saved.Counters.Equipment["P"].Observed);
    }

    [Fact]
    public void A_renaming_does_not_count_the_idle_years_of_equipment_again()
    {
        var renamed = Plant(
            """
            equipment: {Q: {was: P, running_when: on, duty: 0.01}}
            causes: {C: {equipment: Q, rate: 0.1/y}}
            measures: {}
            hazards: {H: {target: 1/y, scenarios: [{cause: C}]}}
            """
        );
        var rig = new Rig(Single(equipment: "running_when: on")).Set("on", 0).After(9 * Year).Restart();

        rig.Set("on", 1).After(Year).Restart(edited: renamed);

        Near(1, rig.Figures.Equipment[0].Duty, 1e-6);
    }

    [Fact]
    public void A_restart_does_not_turn_a_gap_into_observed_time() =>
        Assert.Equal(
            [new HourSpan(0, 10)],
            new Rig(Keyed).AtRest().After(10).Dropout(50).Restart().Evidence.Counters.Periods
        );

    [Fact]
    public void A_sum_that_the_first_release_saved_lacks_nothing_when_it_is_read()
    {
        const string saved = """
            {"origin": "2026-01-01T00:00:00Z", "counters": {"equipment": {}, "causes": {}, "measures_since": {}, "episodes": []},
             "tallies": {"failures": {}, "equipment": {}, "measures": {}, "device_types": {}}}
            """;

        var read = JsonSerializer.Deserialize(saved, CoreJson.Compact.Evidence)!.Tallies;

        Assert.Equivalent(Tallies.None with { Version = 0 }, read, strict: true);
    }

    [Theory]
    [InlineData("off", "on")]
    [InlineData("on", "off")]
    public void A_stop_is_not_credited_while_one_of_its_signals_is_lost(string lost, string other)
    {
        var rig = new Rig(Single(equipment: "stopped_when: off or locked, running_when: on and flow"));
        rig.AtRest().Set(("off", 1), ("locked", 1));
        Assert.Equal(0, rig.Figures.Hazards[0].Current);

        Near(1e-3, rig.Set((lost, null), (other, other == "off" ? 1 : 0)).Figures.Hazards[0].Current);
    }

    [Fact]
    public void An_outage_is_as_old_as_its_oldest_cause()
    {
        var rig = new Rig(TaggedSite.Plant);
        rig.Record(Fault, "VENT");
        rig.Record(Applied, "PUMP");
        rig.After(5).Record(BypassStarted, "LEVEL");
        rig.After(5).Record(Fault, "LEVEL");

        Assert.Equal(5, rig.Evidence.OutSince(PlantSection.Measure, "LEVEL"));
        Assert.Null(rig.Evidence.OutSince(PlantSection.Equipment, "PUMP"));
    }

    [Fact]
    public void A_reader_trusts_no_signal_or_state_that_the_running_service_does_not_know_of()
    {
        static Plant Site(string instrument, string cause) =>
            Single(
                "bypassed_when: key, subsystems: {v: {channels: [XV]}}",
                "rate: 0.1/y" + cause,
                top: $"instruments: {{XV: {{type: valve, test_interval: 1y{instrument}}}}}"
            );

        var loaded = Site("", "");
        var saved = new Rig(loaded).AtRest().Evidence with { Stale = ["other"] };
        Evidence Read(Plant edited, Plant served) =>
            SavedEvidence.At(Start, new(edited, saved, 0, _ => null, _ => null), saved, false, true, served).Evidence;

        var edited = Site(", failed_when: broken", ", occurs_when: hot");
        Assert.Equal(["broken", "hot", "other"], Read(edited, loaded).Stale.Order(StringComparer.Ordinal));
        Assert.Equal(["XV"], Read(edited, loaded).Unknown);
        Assert.Equal(["XV", "M"], Read(edited, FuelSupply).Unknown);
        Assert.Empty(Read(edited, edited).Unknown);
    }

    private static Observer FirstRelease(EquipmentCounter pump, CauseCounter cause, Plant plant)
    {
        var counters = Counters.None with
        {
            Equipment = new Dictionary<string, EquipmentCounter> { ["P"] = pump },
            Causes = new Dictionary<string, CauseCounter> { ["C"] = cause },
        };
        var saved = Nothing with { Hours = 100, Time = Start.AddHours(100), Counters = counters };
        return new(plant, saved, 0, _ => null, _ => null);
    }
}

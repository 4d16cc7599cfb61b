using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Late records, refits and edits of the plant file must not make a hazard look safer than it is.</summary>
public class PaperworkTests
{
    private const string Subsystems =
        "subsystems: {sensor: {type: sensor, test_interval: 1y}, valve: {type: valve, test_interval: 1y}}";

    private static readonly Plant WithOptions = Plant(
        """
        device_types: {old: {lambda_du: 1e-6/h}, new: {lambda_du: 1e-6/h}}
        causes: {C: {rate: 0.1/y}}
        measures:
          M:
            installed: single
            options:
              single: {cost: 1, subsystems: {v: {type: old, test_interval: 1y}}}
              double: {cost: 2, subsystems: {w: {type: new, voting: 1oo2, beta: 0.1, test_interval: 1y}}}
        hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [M]}]}}
        """
    );

    private readonly Rig rig = new Rig(Trip()).After(300 * 24);

    [Fact]
    public void A_removal_stands_although_an_earlier_installation_is_entered_after_it()
    {
        rig.Record(Removed, "M");
        rig.RecordLate(200, Installed, "M");

        Assert.Equal(MeasureState.NotInstalled, State(rig));
    }

    [Theory]
    [InlineData(DemandFailed, MeasureState.Failed)]
    [InlineData(BypassStarted, MeasureState.Bypassed)]
    public void Removing_and_refitting_a_unit_mends_nothing_and_erases_nothing(string trouble, MeasureState state)
    {
        rig.Record(trouble, "M");
        var before = rig.Life;

        rig.Record(Removed, "M");
        rig.Record(Installed, "M");

        Assert.Equal(state, State(rig));
        Assert.Equal((before.Demands, before.Test), (rig.Life.Demands, rig.Life.Test));
    }

    [Fact]
    public void A_refit_does_not_restart_an_overdue_test_and_the_time_without_the_unit_counts()
    {
        var overdue = new Rig(Trip("pfd: 4.5e-3, test_interval: 1y, last_tested: 2020-01-01"));
        overdue.Record(Removed, "M");
        overdue.After(60 * 24).Record(Installed, "M");

        Assert.InRange(overdue.Life.Test!.SinceHours, 6.1 * Year, 6.2 * Year);
        Assert.InRange(overdue.Figures.Hazards[0].PastYear, 0.0185, 0.0195);
    }

    [Fact]
    public void Failures_go_to_the_option_of_their_date_although_its_installation_is_entered_last()
    {
        var late = new Rig(WithOptions).After(Year);
        late.RecordLate(100, DemandFailed, "M");
        late.RecordLate(99, Repair, "M");
        late.RecordLate(200, Installed, "M:double");

        Assert.Equal([0, 2], late.Figures.DeviceTypes.Select(type => type.Failures));
        Assert.Equal(("double", 1), (late.Figures.Measures[0].Option, late.Life.Demands.Failed));
    }

    [Fact]
    public void Another_option_starts_afresh_and_going_back_brings_the_old_history_back()
    {
        var changing = new Rig(WithOptions).After(100);
        changing.Record(DemandFailed, "M");

        changing.After(1).Record(Installed, "M:double");
        Assert.Equal((MeasureState.Working, 0), (State(changing), changing.Life.Demands.Failed));

        changing.After(1).Record(Installed, "M:single");
        Assert.Equal((MeasureState.Failed, 1), (State(changing), changing.Life.Demands.Failed));
    }

    [Theory]
    [InlineData(MeasureState.Working, TestFailed, Repair)]
    [InlineData(MeasureState.Working, Repair, TestFailed)]
    [InlineData(MeasureState.Failed, TestFailed, TestPassed)]
    [InlineData(MeasureState.Failed, TestFailed, TestFailed, Repair)]
    [InlineData(MeasureState.Working, BypassEnded, BypassStarted)]
    [InlineData(MeasureState.Working, Installed, Removed)]
    public void Records_with_the_same_date_are_taken_in_a_fixed_order(MeasureState state, params string[] types)
    {
        Array.ForEach(types, type => rig.RecordLate(10, type, "M"));

        Assert.Equal(state, State(rig));
    }

    [Fact]
    public void A_bypass_that_ends_and_starts_on_one_date_goes_on()
    {
        rig.RecordLate(20, BypassStarted, "M");
        rig.RecordLate(10, BypassStarted, "M");
        rig.RecordLate(10, BypassEnded, "M");

        Assert.Equal((MeasureState.Bypassed, 20 * 24), (State(rig), rig.Life.Bypass.TotalHours));
    }

    [Fact]
    public void A_date_twenty_years_back_or_before_the_installation_is_questioned()
    {
        var changed = new Rig(WithOptions).After(Year);
        changed.RecordLate(100, Installed, "M:double");

        Assert.Contains("more than ten years", Refusal(() => rig.RecordLate(20 * 365, TestPassed, "M")));
        Assert.Contains("before M:double was installed", Refusal(() => changed.RecordLate(101, TestFailed, "M")));
        var forced = changed.RecordLate(101, TestFailed, "M", new() { Force = true });

        Assert.Equal((true, changed.Now, "single"), (forced.Forced, forced.Recorded, forced.Option));
        Assert.Equal([1, 0], changed.Figures.DeviceTypes.Select(type => type.Failures));
    }

    [Fact]
    public void A_renamed_measure_leaves_an_orphan_until_was_carries_its_evidence_over()
    {
        rig.Record(DemandFailed, "M");
        rig.Record(BypassStarted, "M");

        var caution = Assert.Single(rig.Restart(edited: Renamed("")).Figures.Hazards[0].Cautions!);
        Assert.Equal((CautionCodes.EvidenceOrphaned, "M"), (caution.Code, caution.Subject));
        Assert.Contains("a standing failure, a standing bypass and 1 failed demand", caution.Text);

        rig.Record(Demand, "TRIP");
        rig.Restart(edited: Renamed("was: M,")).Restart();

        Assert.Equal((MeasureState.Failed, 2, 300 * 24), (State(rig), rig.Life.Demands.Count, rig.Life.ServiceHours));
        Assert.Empty(Orphans.Of(rig.Plant, rig.Evidence));
        Assert.Single(rig.Types, EventTypes.Renamed);
    }

    [Fact]
    public void A_renaming_outlasts_its_key_and_a_void_reaches_through_it()
    {
        var failure = rig.Record(DemandFailed, "M");
        rig.Restart(edited: Renamed("was: M,")).Restart(edited: Renamed(""));

        rig.RecordLate(400, TestPassed, "TRIP");
        Assert.Equal(MeasureState.Failed, State(rig));

        rig.Void(failure);
        Assert.Equal(MeasureState.Working, State(rig));
    }

    [Fact]
    public void Causes_equipment_device_types_and_instruments_carry_their_evidence_over_too()
    {
        static Plant Named(string n, bool was)
        {
            string Was(string id) => was ? $"was: {id}1," : "";
            return Plant(
                $$$"""
                equipment: {P{{{n}}}: { {{{Was("P")}}} running_when: on}}
                device_types: {T{{{n}}}: { {{{Was("T")}}} lambda_du: 1e-6/h}}
                instruments: {X{{{n}}}: { {{{Was("X")}}} type: T{{{n}}}, test_interval: 1y}}
                causes: {C{{{n}}}: { {{{Was("C")}}} rate: 0.1/y, equipment: P{{{n}}}, occurs_when: hot}}
                measures: {M: {cost: 1, installed: true, subsystems: {v: {channels: [X{{{n}}}]} } } }
                hazards: {H: {target: 1/y, scenarios: [{cause: C{{{n}}}, measures: [M]}]}}
                """
            );
        }

        var site = new Rig(Named("1", was: false)).Set(("on", 1), ("hot", 0)).After(500, ("hot", 1));
        site.Record(TestFailed, "X1");
        site.Record(Fault, "P1");
        Assert.Equal(["X1", "P1", "C1", "T1"], Orphans.Of(Named("2", was: false), site.Evidence).Select(o => o.Id));

        var figures = site.Restart(edited: Named("2", was: true)).Set(("on", 1), ("hot", 1)).Figures;

        Assert.Equal((1, 500), (figures.Causes[0].Failures, figures.Causes[0].OperatingHours));
        Assert.Equal((true, 500), (figures.Equipment[0].Failed, figures.Equipment[0].OperatingHours));
        Assert.Equal((1, 500), (figures.DeviceTypes[0].Failures, figures.DeviceTypes[0].DeviceHours));
        Assert.Equal(0.1, figures.Hazards[0].Current, tolerance: 0.1);
        Assert.True(site.Evidence.Tallies.Instruments["X2"].Failed.ByRecord);
        Assert.Empty(Orphans.Of(site.Plant, site.Evidence));
    }

    [Fact]
    public void Only_an_orphan_can_be_retired_and_a_void_brings_it_back()
    {
        rig.Record(TestFailed, "M");
        Assert.Contains("still has M", Refusal(() => rig.Record(Retired, "M")));
        rig.Restart(edited: Renamed(""));
        Assert.Contains("The orphans are M", Refusal(() => rig.Record(Retired, "N")));

        var retired = rig.Record(Retired, "M");
        Assert.Equal(Verdict.Met, rig.Figures.Verdict);

        rig.Void(retired);
        Assert.Equal(Verdict.Caution, rig.Figures.Verdict);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(3, 28)]
    public void Failed_demands_still_count_once_a_PFD_is_refined_into_subsystems(int failures, double timesDesign)
    {
        for (var failure = 0; failure < failures; failure++)
        {
            rig.After(1).Record(DemandFailed, "M");
            rig.After(1).Record(Repair, "M");
        }

        var trip = rig.Restart(edited: Trip(Subsystems)).Figures.Measures[0];

        Near(timesDesign * trip.DesignPfd, trip.Pfd, relative: 0.02);
    }

    [Fact]
    public void Passing_the_same_test_over_and_over_earns_nothing_more()
    {
        var eager = new Rig(Trip("pfd: 0.1"));
        for (var test = 0; test < 100; test++)
        {
            eager.After(0.1).Record(TestPassed, "M");
        }

        Assert.Equal((100, 0.1), (eager.Life.TestsPassed, eager.Figures.Measures[0].Pfd));
    }

    [Fact]
    public void Tests_from_before_the_ledger_close_the_hours_between_them()
    {
        var young = new Rig(Trip(Subsystems));
        young.RecordLate(100, TestPassed, "M");
        young.RecordLate(400, TestPassed, "M");

        Assert.All(young.Figures.DeviceTypes, type => Assert.Equal(300 * 24, type.DeviceHours));
    }

    [Fact]
    public void Time_on_the_shelf_earns_a_device_type_no_hours()
    {
        var shelved = new Rig(Trip(Subsystems));
        shelved.After(100).Record(Removed, "M");
        shelved.After(5 * Year).Record(Installed, "M");

        shelved.After(20).Record(TestPassed, "M");

        Assert.All(shelved.Figures.DeviceTypes, type => Assert.Equal(120, type.DeviceHours));
    }

    [Fact]
    public void A_work_order_names_the_event_to_void_if_it_has_only_one()
    {
        var failure = rig.Record(TestFailed, "M", new(Id: "WO-1"));
        var repair = rig.Record(Repair, "M", new(Id: "WO-1"));
        Command why = new(Note: "the wrong unit");

        Assert.Contains("covers events 1 and 2", Refusal(() => rig.Record(EventTypes.Void, "WO-1", why)));
        rig.Void(repair);
        Assert.Equal(failure.Sequence, rig.Record(EventTypes.Void, "WO-1", why).Voids);
    }

    [Fact]
    public void A_running_service_does_not_vouch_for_a_condition_that_it_has_not_loaded()
    {
        var loaded = Trip("pfd: 4.5e-3, bypassed_when: key");
        var saved = new Rig(loaded).AtRest().Evidence;
        Verdict With(Plant edited)
        {
            var observer = new Observer(edited, saved, 0, _ => null, _ => null);
            var known = SavedEvidence.At(Start, observer, saved, simulated: false, held: true, loaded);
            return Assessor.Assess(edited, known.Evidence).Verdict;
        }

        Assert.Equal(Verdict.Met, With(Trip("pfd: 4e-3, bypassed_when: key")));
        Assert.Equal(Verdict.Caution, With(Trip("pfd: 4.5e-3, bypassed_when: not key")));
    }

    [Theory]
    [InlineData(Fault, Repair, "still counts as failed")]
    [InlineData(BypassStarted, BypassEnded, "counts as bypassed")]
    [InlineData(Removed, Installed, "stays removed")]
    [InlineData(Repair, TestFailed, "a later record has mended it")]
    public void A_late_record_that_a_later_one_overrules_says_so(string today, string earlier, string words)
    {
        rig.Record(today, "M");

        Assert.Contains(
            words,
            Core.Observation.Records.Remarks.On(rig.RecordLate(1, earlier, "M"), rig.Evidence.Tallies)
        );
    }

    [Fact]
    public void A_ledger_that_cannot_be_read_refuses_a_late_record_and_changes_nothing()
    {
        var observer = new Observer(Trip(), Nothing, 0, _ => null, _ => null);
        Command fault = new(Type: Fault, Subject: "M", By: "tester");
        observer.Record(fault, "cli", () => []);
        var before = observer.Snapshot().Tallies;

        Assert.Throws<IOException>(() =>
            observer.Record(fault with { Type = Demand, At = Start.AddDays(-1) }, "cli", () => throw new IOException())
        );

        Assert.Same(before, observer.Snapshot().Tallies);
        Assert.Equal(2, observer.Record(fault, "cli", () => []).Sequence);
    }

    private static Plant Trip(string measure = "pfd: 4.5e-3, test_interval: 1y") => Single(measure, target: "1e-3/y");

    private static Plant Renamed(string was) =>
        Plant(
            $$$"""
            causes: {C: {rate: 0.1/y}}
            measures: {TRIP: { {{{was}}} cost: 10, installed: true, pfd: 4.5e-3, test_interval: 1y}}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [TRIP]}]}}
            """
        );

    private static MeasureState State(Rig of) => of.Figures.Measures[0].State;

    private static string Refusal(Func<object> record) => Assert.Throws<BadInputException>(record).Message;
}

using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Adding the events up again loses none, and reads a tie the cautious way.</summary>
public class RecountTests
{
    private readonly Rig rig = new Rig(TaggedSite.Plant).AtRest().After(2400);

    private MeasureState Level => rig.Figures.Measures[0].State;

    [Theory]
    [InlineData(0, MeasureState.Working)]
    [InlineData(1, MeasureState.Bypassed)]
    [InlineData(2, MeasureState.Working)]
    public void A_start_and_an_end_of_one_date_leave_a_bypass_as_it_was(int earlier, MeasureState state)
    {
        string[] switches = [BypassStarted, BypassEnded];
        for (var record = 0; record < earlier; record++)
        {
            rig.RecordLate(50 - record, switches[record], "LEVEL");
        }

        Array.ForEach(switches, type => rig.RecordLate(10, type, "LEVEL"));

        Assert.Equal(state, Level);
    }

    [Fact]
    public void Of_two_intervals_of_one_date_the_longer_stands()
    {
        rig.RecordLate(10, IntervalSet, "XV", new() { Interval = "3y" });
        rig.RecordLate(10, IntervalSet, "XV", new() { Interval = "1y" });

        Assert.Equal(3 * Year, rig.Evidence.Tallies.Intervals["XV"].Hours);
    }

    [Fact]
    public void Passed_tests_of_one_date_come_before_its_failure()
    {
        string[] records = [TestFailed, TestPassed, TestPassed, TestPassed];

        Array.ForEach(records, type => rig.RecordLate(10, type, "LEVEL"));

        Assert.Equal(MeasureState.Failed, Level);
    }

    [Fact]
    public void Records_of_one_instant_keep_their_order_of_entry()
    {
        rig.Record(Repair, "LEVEL");
        rig.Record(Fault, "LEVEL");

        rig.Void(rig.Record(Failure, "FILL"));

        Assert.Equal(MeasureState.Failed, Level);
    }

    [Fact]
    public void A_drift_of_the_plant_clock_does_not_put_a_passed_test_after_a_failure_of_its_date()
    {
        var failed = rig.RecordLate(10, TestFailed, "VENT");
        var passed = rig.RecordLate(10, TestPassed, "VENT");

        Assert.True(Recounted(failed, passed with { Hours = passed.Hours + 1e-5 }).Measures["VENT"].Failed.ByRecord);
    }

    [Fact]
    public void A_late_repair_from_before_the_latest_failure_mends_nothing_even_without_a_history()
    {
        var observer = new Observer(TaggedSite.Plant, rig.Evidence, 99, _ => null, _ => null);
        void Record(string type, int days) =>
            observer.Record(new(Type: type, Subject: "VENT", By: "tester", At: rig.Now.AddDays(-days)), "cli", () =>
                []
            );

        Record(Fault, 30);
        Record(Fault, 10);
        Record(Fault, 40);
        Record(Repair, 20);

        Assert.True(observer.Snapshot().Tallies.Measures["VENT"].Failed.ByRecord);
    }

    [Fact]
    public void A_late_record_takes_its_place_before_the_latest_event_whatever_was_entered_since()
    {
        rig.Record(BypassStarted, "LEVEL");
        rig.RecordLate(50, Failure, "FILL");

        rig.RecordLate(20, BypassEnded, "LEVEL");

        Assert.Equal(MeasureState.Bypassed, Level);
    }

    [Theory]
    [InlineData(TestPassed)]
    [InlineData(Replacement)]
    public void Work_is_counted_for_the_option_in_place_once_a_wrong_installation_is_void(string type)
    {
        var wrong = rig.Record(Installed, "VENT:large");
        rig.After(100).Record(type, "VENT");

        rig.After(1).Void(wrong);

        Assert.Equal(0, rig.Figures.DeviceTypes[1].DeviceHours);
        Assert.Equal(1, rig.Figures.Measure("VENT").FollowUp!.Test!.SinceHours);
    }

    [Theory]
    [InlineData(true, "VENT:small", null)]
    [InlineData(false, "VENT:small", 2500.0)]
    [InlineData(false, "VENT:large", 2500.0)]
    public void A_refit_in_a_ledger_of_format_1_does_not_make_a_measure_new(bool removed, string choice, double? newAt)
    {
        var removal = rig.Record(Removed, "VENT") with { Recorded = null, Option = null };
        var refit = rig.After(100).Record(Installed, choice) with { Recorded = null, Was = null };

        Assert.Equal(newAt, Recounted(removed ? [removal, refit] : [refit]).Measures["VENT"].NewAt);
    }

    [Fact]
    public void An_option_that_comes_back_in_a_ledger_of_format_1_has_its_failure_still()
    {
        PlantEvent[] events =
        [
            rig.Record(TestFailed, "VENT"),
            rig.After(1).Record(Installed, "VENT:large") with
            {
                Was = null,
            },
            rig.After(1).Record(Installed, "VENT:small") with
            {
                Was = null,
            },
        ];

        var tally = Recounted([.. events.Select(item => item with { Recorded = null })]).Measures["VENT"];

        Assert.Equal((1, true), (tally.TestsFailed, tally.Failed.ByRecord));
    }

    [Fact]
    public void An_edit_of_the_plant_file_does_not_rewrite_what_earlier_tests_found()
    {
        PlantEvent[] events =
        [
            rig.Record(TestFailed, "VENT"),
            rig.After(1).Record(Installed, "VENT:large"),
            rig.After(1).Record(TestFailed, "VENT"),
        ];
        var edited = Plant(
            """
            causes: {C: {rate: 0.1/y}}
            measures: {VENT: {installed: large, options: {small: {cost: 1, pfd: 0.1}, large: {cost: 2, pfd: 0.01}}}}
            hazards: {H: {target: 1/y, scenarios: [{cause: C, measures: [VENT]}]}}
            """
        );

        var tallies = Recount.Of(events, edited, rig.Evidence.Counters);

        Assert.Equal(
            (1, 1),
            (tallies.DeviceTypes["valve"].Failures, tallies.Measures["VENT"].FormerOptions!["small"].TestsFailed)
        );
    }

    [Fact]
    public void A_renaming_moves_intervals_answers_and_outages_of_that_id_alone()
    {
        static Plant Named(string id, string was = "") =>
            Plant(
                $$$"""
                device_types: {valve: {lambda_du: 2e-6/h}}
                causes: {A: {rate: 0.1/y}}
                measures:
                  {{{id}}}: { {{{was}}} cost: 1, installed: true, subsystems: {v: {type: valve, test_interval: 1y}} }
                  M2: {cost: 1, installed: true, pfd: 0.1, test_interval: 1y}
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: A, measures: [{{{id}}}, M2]}]}}
                """
            );

        var renamed = new Rig(Named("M"));
        renamed.Record(IntervalSet, "M/v", new() { Interval = "3y" });
        renamed.Record(IntervalSet, "M2", new() { Interval = "2y" });
        renamed.Record(Rejected, "M", new(Note: "too dear"));
        renamed.Record(Fault, "M");
        renamed.Record(Fault, "M2");
        var before = renamed.After(1).Evidence;

        renamed.Restart(edited: Named("N", "was: M,"));
        var withoutHistory = new Observer(renamed.Plant, before, 99, _ => null, _ => null).Snapshot();

        Assert.All([renamed.Evidence.Tallies, withoutHistory.Tallies], tallies =>
        {
            Assert.Equal(["M2", "N/v"], tallies.Intervals.Keys.Order(StringComparer.Ordinal));
            Assert.Equal("N", Assert.Single(tallies.Answers).Id);
            Assert.Equal(["N", "M2"], tallies.OpenSpans.Select(span => span.Id));
        });
    }

    [Fact]
    public void Hundreds_of_short_bypasses_keep_their_hours_in_the_past_year()
    {
        rig.Record(Fault, "LEVEL");
        rig.After(7).Record(Repair, "LEVEL");
        for (var bypass = 0; bypass < 100; bypass++)
        {
            rig.After(bypass == 1 ? 900 : 5).Set("key", 1).After(2).Set("key", 0);
        }

        var spans = rig.Evidence.Tallies.EndedSpans;
        Assert.Equal(65, spans.Count);
        Near(200, spans.Where(span => span.Kind == SpanKind.Bypass).Sum(span => span.To!.Value - span.From));
        Assert.Equal(2412, spans[1].From);
    }

    [Fact]
    public void Hundreds_of_dropouts_leave_no_observed_time_open_to_a_file()
    {
        for (var dropout = 0; dropout < 210; dropout++)
        {
            rig.Dropout(dropout == 5 ? 50 : 1).AtRest().After(1);
        }

        var gaps = rig.Evidence.Unobserved(new(Start, rig.Now));

        Assert.Equal(199, gaps.Count);
        Assert.Equal(50, gaps.Max(gap => (gap.To - gap.From).TotalHours));
        Assert.Equal(248, gaps.Sum(gap => (gap.To - gap.From).TotalHours));
    }

    [Theory]
    [InlineData(TestFailed, "LT-A", "a failure in the past year and 1 hidden failure")]
    [InlineData(TestFailed, "VENT", "a failure in the past year and 1 failed test")]
    public void Bad_news_that_has_been_mended_still_orphans_its_id(string type, string id, string carries)
    {
        rig.Record(type, id);
        rig.Record(BypassStarted, "LEVEL");
        rig.After(1).Record(Repair, id);
        rig.Record(TestPassed, "LT-B");

        var orphans = Orphans.Of(Single(), rig.Evidence);

        Assert.Equal(carries, orphans.Single(orphan => orphan.Id == id).Carries);
        Assert.Equal("a standing bypass", orphans.Single(orphan => orphan.Id == "LEVEL").Carries);
        Assert.DoesNotContain(orphans, orphan => orphan.Id == "LT-B");
    }

    private Tallies Recounted(params PlantEvent[] events) => Recount.Of(events, rig.Plant, rig.Evidence.Counters);
}

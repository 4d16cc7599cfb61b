using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

public class BatchTests
{
    private readonly Rig rig = new Rig(
        Single("pfd: 0.01, bypassed_when: key", "rate: 0.1/y, occurs_when: hot", "running_when: on")
    )
        .Set(("on", 1), ("key", 0), ("hot", 0))
        .After(100);

    [Fact]
    public void Past_hours_count_as_live_ones_and_one_void_takes_them_back_with_their_events()
    {
        var before = rig.Figures;

        var result = rig.Record(Past(from: -1000, to: -200, high: "hot"));

        Assert.Equal((true, 1, 800), (result.Ok, result.Events, result.Hours));
        Assert.Equal((1, 900), (rig.Figures.Causes[0].Failures, rig.Figures.Causes[0].OperatingHours));
        Assert.Equal(
            (900, 1100),
            (rig.Restart().Figures.Equipment[0].OperatingHours, rig.Figures.Equipment[0].AgeHours)
        );

        rig.Record(EventTypes.Void, $"{result.Sequence}", new(Note: "the wrong file"));
        Assert.Equal(before.Causes, rig.Figures.Causes);
        Assert.Equal(before.Equipment, rig.Figures.Equipment);
    }

    [Fact]
    public void Time_that_has_been_observed_is_not_offered_or_taken_again()
    {
        rig.Record(Past(from: -1000, to: -200));
        rig.Dropout(50).Set("on", 1).After(10);

        Assert.Equal(
            [Hours(-2000, -1000), Hours(-200, 0), Hours(100, 150)],
            rig.Evidence.Unobserved(Hours(-2000, 9000))
        );
        Assert.False(rig.Record(Past(from: -300, to: -100)).Ok);
        Assert.False(rig.Record(Past(from: -100, to: 50)).Ok);
    }

    [Fact]
    public void A_bypass_that_a_file_leaves_standing_ends_where_its_signal_was_next_seen_off()
    {
        rig.Record(Past(from: -1000, to: -200, high: "key"));

        Assert.Equal((MeasureState.Working, 200), (rig.Figures.Measures[0].State, rig.Life.Bypass.TotalHours));
    }

    [Fact]
    public void A_replacement_keeps_its_age_when_earlier_years_come_and_go()
    {
        rig.Record(Replacement, "P");
        var head = rig.After(10).Record(Past(from: -1000, to: -200)).Sequence;
        Assert.Equal(10, rig.Figures.Equipment[0].AgeHours);

        rig.Record(EventTypes.Void, $"{head}", new(Note: "the wrong file"));

        Assert.Equal(10, rig.Figures.Equipment[0].AgeHours);
    }

    [Fact]
    public void One_bad_row_refuses_the_whole_list()
    {
        var result = rig.Record(List(Row(TestFailed, "M"), Row(TestFailed, "N"), Row(Failure, "C")));

        Assert.Equal((false, 1), (result.Ok, Assert.Single(result.Refused).Index));
        Assert.Empty(rig.Events);
        Assert.Same(Tallies.None, rig.Evidence.Tallies);
    }

    [Fact]
    public void Rows_that_the_ledger_has_are_left_out_and_two_alike_without_a_work_order_are_two()
    {
        Command[] rows = [Row(Failure, "C"), Row(Failure, "C"), Row(TestPassed, "M") with { Id = "WO-1" }];
        Assert.Equal([3], rig.Record(List([.. rows, rows[2]])).Repeated);

        var again = rig.Record(List([.. rows, rows[2] with { Type = TestFailed }]));

        Assert.Equal([0, 1, 2], again.Repeated);
        Assert.Equal((2, 1, 1), (rig.Figures.Causes[0].Failures, rig.Life.TestsPassed, rig.Life.TestsFailed));
        Assert.Null(rig.Record(List(rows)).Sequence);
    }

    [Fact]
    public void Past_hours_that_no_condition_watched_earn_nothing_once_one_is_written()
    {
        var watched = rig.Plant;
        var used = rig.Figures.Causes[0].Used;
        rig.Restart(edited: Single(equipment: "running_when: on"));

        Assert.True(rig.Record(Past(from: -80 * Year, to: -200)).Ok);
        Assert.Equal(used, rig.Restart(edited: watched).Figures.Causes[0].Used);
    }

    [Fact]
    public void A_batch_that_is_sent_again_counts_once()
    {
        var batch = Past(from: -1000, to: -200, high: "hot");

        Assert.Equal(rig.Record(batch).Sequence, rig.Record(batch).Sequence);
        Assert.Equal(1, rig.Figures.Causes[0].Failures);
    }

    private static Period Hours(double from, double to) => new(Start.AddHours(from), Start.AddHours(to));

    private static Command Row(string type, string subject) => new(Type: type, Subject: subject, At: Start.AddDays(-3));

    private static Batch List(params Command[] rows) =>
        new($"{Guid.NewGuid()}", "tester", "list.csv") { Records = rows };

    /// <summary>The pump runs throughout, and one signal goes high at the very end.</summary>
    private Batch Past(double from, double to, string? high = null)
    {
        HashSet<string?> on = ["on"];
        var observer = new Observer(
            rig.Plant,
            rig.StartOfPast(Start.AddHours(from)),
            0,
            _ => "file",
            id => on.Contains(id) ? 1 : 0
        );
        foreach (var hours in new[] { from, to })
        {
            observer.Advance(hours, Start.AddHours(hours), inTouch: true);
            observer.Sample("file");
            on.Add(high);
        }

        return List() with
        {
            Past = [new(observer.TakeEvents(), observer.Snapshot())],
        };
    }
}

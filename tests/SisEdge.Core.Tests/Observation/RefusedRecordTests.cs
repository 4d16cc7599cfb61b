using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>A record that cannot mean what it says is refused, and one that differs from another is never dropped.</summary>
public class RefusedRecordTests
{
    private static readonly Dictionary<string, Command> Wrong = new()
    {
        ["needs a subject"] = new(Type: Failure),
        ["characters at most"] = new(Type: Failure, Subject: "FILL") { WorkOrder = new('x', 9000) },
        ["and for belong to a what_if"] = new(Type: Fault, Subject: "LEVEL", For: "1d"),
        ["and targets belong to a what_if"] = new(Type: Fault, Subject: "LEVEL") { Stop = ["PUMP"] },
        ["50 years"] = new(Type: Failure, Subject: "FILL", At: Start.AddYears(-51)) { Force = true },
        ["names parts"] = new(Type: Repair, Subject: "LEVEL", Parts: ["valve"]),
        ["count failed channels"] = new(Type: TestPassed, Subject: "LEVEL", FailedChannels: 1),
        ["The seconds must"] = new(Type: Stroke, Subject: "LEVEL", Seconds: -1),
        ["Only deferred"] = new(Type: BypassStarted, Subject: "LEVEL") { Until = Start.AddYears(1) },
        ["take an interval"] = new(Type: TestPassed, Subject: "XV") { Interval = "1y" },
        ["from 1h to 100y"] = new(Type: IntervalSet, Subject: "XV") { Interval = "6min" },
        ["no proof test interval 'XW'"] = new(Type: IntervalSet, Subject: "XW") { Interval = "1y" },
        ["no proof test interval 'SPILL'"] = new(Type: Accepted, Subject: "SPILL", Note: "yes") { Interval = "1y" },
        ["or equipment 'SPILL'"] = new(Type: Rejected, Subject: "SPILL", Note: "no"),
        ["as it stands today"] = new(Type: Accepted, Subject: "SPILL", Note: "yes", At: Start),
        ["no such part"] = new(Type: TestFailed, Subject: "LEVEL", Parts: ["valve", "logic"]),
        ["from 1 to 1"] = new(Type: TestFailed, Subject: "LEVEL", FailedChannels: 2),
        ["from 1 to 2"] = new(Type: TestFailed, Subject: "LEVEL", Parts: ["sensors"], FailedChannels: 0),
        ["is an instrument"] = new(Type: TestFailed, Subject: "XV", FailedChannels: 1),
        ["is equipment"] = new(Type: Replacement, Subject: "PUMP", Parts: ["seal"]),
        ["That part of LEVEL"] = new(Type: PartialTestPassed, Subject: "LEVEL", Parts: ["sensors"]),
        ["PUMP is not stopped"] = new(Type: Lifted, Subject: "PUMP"),
        ["LEVEL is not a temporary"] = new(Type: Applied, Subject: "LEVEL"),
        ["LEVEL is not one"] = new(Type: Failure, Subject: "LEVEL"),
        ["PUMP is not one"] = new(Type: Failure, Subject: "PUMP"),
        ["XV is not one"] = new(Type: Failure, Subject: "XV"),
        ["no event 'WO-9'"] = new(Type: EventTypes.Void, Subject: "WO-9", Note: "wrong"),
    };

    private readonly Rig rig = new Rig(TaggedSite.Plant).AtRest().After(2400);

    public static TheoryData<string> Remedies => [.. Wrong.Keys];

    [Theory]
    [MemberData(nameof(Remedies))]
    public void A_record_that_cannot_be_meant_is_refused_with_its_remedy(string remedy)
    {
        rig.Record(Failure, "FILL", new() { WorkOrder = "WO-1" });
        var command = Wrong[remedy];

        var error = Assert.Throws<BadInputException>(() => rig.Record(command.Type!, command.Subject!, command));

        Assert.Contains(remedy, error.Message, StringComparison.Ordinal);
        Assert.Single(rig.Events);
    }

    [Fact]
    public void A_demand_that_was_answered_too_late_cannot_be_recorded_as_met()
    {
        var timed = new Rig(Single("pfd: 0.01, demand_when: high, acted_when: shut, response_time: 5s"));

        Assert.Throws<BadInputException>(() => timed.Record(Demand, "M", new(Seconds: 5.1)));
        Assert.Equal(5, timed.Record(Demand, "M", new(Seconds: 5)).Seconds);
    }

    [Fact]
    public void A_test_dated_while_its_measure_was_away_is_questioned()
    {
        rig.RecordLate(30, Removed, "VENT");
        rig.RecordLate(25, Installed, "VENT:large");
        rig.RecordLate(20, Removed, "VENT");

        Assert.Throws<BadInputException>(() => rig.RecordLate(19.99, TestPassed, "VENT"));
        Assert.Equal(("large", null), (rig.RecordLate(25, TestFailed, "VENT").Option, rig.Events[^1].Forced));
        Assert.Equal(("large", null), (rig.RecordLate(20, TestFailed, "VENT").Option, rig.Events[^1].Forced));
    }

    [Theory]
    [InlineData("A:x", true)]
    [InlineData("A:y", false)]
    [InlineData("D", false)]
    [InlineData("E", true)]
    public void Measures_that_exclude_each_other_are_not_credited_together(string choice, bool refused)
    {
        var rivals = new Rig(
            Plant(
                """
                causes: {C: {rate: 0.1/y}}
                measures:
                  A: {options: {x: {cost: 1, pfd: 0.1}, y: {cost: 1, pfd: 0.1}}}
                  B: {installed: x, options: {x: {cost: 1, pfd: 0.1, excludes: ["A:x"]}, y: {cost: 1, pfd: 0.1}}}
                  D: {cost: 1, pfd: 0.1}
                  E: {cost: 1, pfd: 0.1, excludes: B}
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B, D, E]}]}}
                """
            )
        );

        Assert.Equal(refused, Xunit.Record.Exception(() => rivals.Record(Installed, choice)) is BadInputException);
    }

    [Fact]
    public void A_record_repeats_an_event_only_if_it_says_all_the_same()
    {
        var late = rig.Now.AddDays(-3);
        Command[] records =
        [
            new(Type: TestFailed, Subject: "LEVEL"),
            new(Type: DemandFailed, Subject: "LEVEL"),
            new(Type: DemandFailed, Subject: "LEVEL", Seconds: 9),
            new(Type: TestFailed, Subject: "PRESSURE"),
            new(Type: TestFailed, Subject: "LEVEL", Note: "again"),
            new(Type: TestFailed, Subject: "LEVEL", At: late),
            new(Type: TestFailed, Subject: "LEVEL", At: late.AddSeconds(1)),
            new(Type: TestFailed, Subject: "LEVEL", Parts: ["valve"]),
            new(Type: TestFailed, Subject: "LEVEL", Parts: ["sensors"]),
            new(Type: TestFailed, Subject: "LEVEL", Parts: ["sensors"], FailedChannels: 2),
            new(Type: TestPassed, Subject: "LEVEL", Parts: ["sensors", "valve"], Note: "whole"),
            new(Type: Replacement, Subject: "LEVEL", Parts: ["sensors", "valve"]),
            new(Type: IntervalSet, Subject: "XV") { Interval = "1y" },
            new(Type: IntervalSet, Subject: "XV") { Interval = "3y" },
            new(Type: Deferred, Subject: "VENT:large", Note: "later") { Until = Start.AddYears(1) },
            new(Type: Deferred, Subject: "VENT:large", Note: "later") { Until = Start.AddYears(2) },
            new(Type: Installed, Subject: "VENT:large"),
            new(Type: Installed, Subject: "VENT:small"),
            new(Type: EventTypes.Void, Subject: "1", Note: "wrong"),
            new(Type: EventTypes.Void, Subject: "2", Note: "wrong"),
        ];

        var events = Array.ConvertAll(records, record => rig.Record(record.Type!, record.Subject!, record));

        Assert.All(records, (record, index) =>
            Assert.Equal([events[index]], events.Where(item => Repeats.HasSameContent(record, item)))
        );
        Assert.True(Repeats.HasSameContent(records[0] with { At = rig.Now.AddSeconds(1) }, events[0]));
        Assert.False(Repeats.HasSameContent(records[0] with { At = rig.Now.AddHours(1) }, events[0]));
        Assert.True(
            Repeats.HasSameContent(
                records[9],
                events[9] with
                {
                    Recorded = null,
                    FailedChannels = null,
                    Findings = [new("sensors", "radar", 2, 1, 2)],
                }
            )
        );
    }

    [Theory]
    [InlineData("WO-1", "WO-1", 5, 1)]
    [InlineData("WO-1", "WO-1", 25, 2)]
    [InlineData("WO-1", "WO-2", 0, 2)]
    [InlineData(null, null, 5, 2)]
    [InlineData(null, null, 0, 1)]
    public void A_list_repeats_a_failure_only_with_its_time_or_its_work_order_and_day(
        string? first,
        string? listed,
        double hoursApart,
        int failures
    )
    {
        var earlier = rig.RecordLate(10, Failure, "FILL", new(Id: $"{Guid.NewGuid()}") { WorkOrder = first });
        Command row = new(Type: Failure, Subject: "FILL", At: earlier.Time.AddHours(hoursApart)) { WorkOrder = listed };

        Assert.True(rig.Record(new Batch("1", "tester", "list.csv") { Records = [row] }).Ok);
        Assert.Equal(failures, rig.Figures.Causes[0].Failures);
    }

    [Fact]
    public void The_id_of_a_record_of_the_first_release_stands_for_its_work_order() =>
        Assert.Equal(
            "WO-1",
            new PlantEvent
            {
                Type = TestPassed,
                Subject = "XV",
                Id = "WO-1",
            }.Reference
        );

    [Fact]
    public void A_question_keeps_every_bypass_that_it_names_and_its_length()
    {
        var asked = CommandChecks.ForWhatIf(new(Type: Command.WhatIf, Subject: "LEVEL", Bypass: ["VENT"], For: "8h"));

        Assert.Equal(["LEVEL", "VENT"], asked.Bypass);
        Assert.Equal(TimeSpan.FromHours(8), asked.Duration);
        Assert.Equal(["VENT"], CommandChecks.ForWhatIf(new(Type: Command.WhatIf, Bypass: ["VENT"])).Bypass);
    }

    [Fact]
    public void A_list_in_any_order_keeps_each_part_of_a_work_order_and_what_was_fitted_first()
    {
        static Command Row(string type, string subject, int day, string[]? parts = null) =>
            new(Type: type, Subject: subject, At: Start.AddDays(day), Parts: parts) { WorkOrder = "WO-1" };

        Command[] rows =
        [
            Row(TestFailed, "LEVEL", 5, ["valve"]),
            Row(TestFailed, "LEVEL", 5, ["sensors"]),
            Row(TestFailed, "VENT", 9, ["v"]),
            Row(Installed, "VENT:large", 7),
        ];

        Assert.Equal(4, rig.Record(new Batch("1", "tester", "list.csv") { Records = rows }).Events);
        Assert.Equal([1, 2], rig.Figures.DeviceTypes.Select(type => type.Failures));
    }
}

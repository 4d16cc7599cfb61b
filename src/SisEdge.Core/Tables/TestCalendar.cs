using SisEdge.Core.Live;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tables;

/// <summary>One proof test that comes round again and again.</summary>
/// <param name="Id">An instrument's tag, a measure's id, or "measure/subsystem".</param>
/// <param name="Cost">Of one test; 0 where the plant file gives none.</param>
public sealed record ScheduledTest(string Id, TestSchedule Schedule, double Cost)
{
    /// <summary>Its dates before <paramref name="end"/>. One that is overdue is taken to be done today.</summary>
    public IEnumerable<DateTimeOffset> Dates(DateTimeOffset today, DateTimeOffset end)
    {
        var stepHours = Math.Max(Schedule.IntervalHours, 24);
        for (var hours = Math.Max(0, Schedule.DueInHours); hours < (end - today).TotalHours; hours += stepHours)
        {
            yield return today.AddHours(hours);
        }
    }
}

/// <summary>When each proof test of the installed measures falls due, the soonest first.</summary>
public static class TestCalendar
{
    /// <param name="planned">At the plan's intervals, and not at the present ones.</param>
    public static IReadOnlyList<ScheduledTest> Of(LiveState state, bool planned) =>
        [
            .. MeasureTables
                .SoonestFirst(state.Assessment.Measures)
                .Select(measure => new ScheduledTest(measure.Id, measure.FollowUp!.Test!, 0)),
        ];

    /// <summary>The tests at the present intervals, under the id of each measure that they serve.</summary>
    public static ILookup<string, ScheduledTest> ByMeasure(LiveState state) =>
        Of(state, planned: false).ToLookup(test => test.Id);

    public static Table<ScheduledTest> Table(PlantFigures figures, IEnumerable<ScheduledTest> tests) =>
        Tables
            .Table.Of("Proof tests", tests)
            .Column("Test of", test => figures.Link(test.Id))
            .Text("Area", test => figures.AreasOf(figures.Find(test.Id)))
            .Column("Falls due", test => MeasureTables.DueIn(test.Schedule), unit: "h")
            .Date("Date", test => test.Schedule.Due)
            .Hours("Interval", test => test.Schedule.IntervalHours)
            .Cost("Cost", figures.Plant.Currency, test => test.Cost > 0 ? test.Cost : null);
}

using System.Globalization;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The proof tests of the coming twelve months, month by month.</summary>
internal static class CalendarPanel
{
    private const int Months = 12;
    private const int MostInMonth = 6;

    /// <param name="planned">At the plan's intervals, and not at the present ones.</param>
    public static Html Write(PageRequest request, bool planned)
    {
        var view = request.View;
        var today = request.State.Evidence.Time.ToUniversalTime();
        var tests = ProofTests.Of(request.State, planned);
        var first = new DateTimeOffset(today.Year, today.Month, 1, 0, 0, 0, TimeSpan.Zero);

        // The thirteenth month holds the anniversary of today, on which every yearly test of a design study falls.
        var end = first.AddMonths(Months + 1);
        var days = tests
            .Where(test => view.Find(test.Id) is not { } entry || request.Finds(entry))
            .SelectMany(test => test.WithPartial(request.State.Evidence))
            .SelectMany(test => test.Dates(today, end), (test, date) => (Test: test, Date: date))
            .DistinctBy(day => (day.Test.Id, day.Date.Date))
            .OrderBy(day => day.Date)
            .ToLookup(day => ((day.Date.Year - first.Year) * 12) + day.Date.Month - first.Month);
        var months = Html.Each(Enumerable.Range(0, Months + 1), month =>
            Month(view, first.AddMonths(month), [.. days[month]])
        );
        var address = planned ? "/tests.ics?intervals=planned" : "/tests.ics";
        return Html.If(
            tests.Count > 0,
            $"""
            <section id='calendar'><div class='title'>
            <h2>Tests of the coming year, at the {(planned ? "plan's" : "present")} intervals</h2>
            <a href='{address}' download>Download as iCalendar</a></div>
            <div class='months'>{months}</div></section>
            """
        );
    }

    private static Html Month(
        PlantView view,
        DateTimeOffset month,
        List<(ScheduledTest Test, DateTimeOffset Date)> days
    )
    {
        Html Day((ScheduledTest Test, DateTimeOffset Date) day, int place)
        {
            var overdue =
                day.Test.Schedule.Status == TestStatus.Overdue && days.FindIndex(d => d.Test == day.Test) == place;
            var mark = day.Test.IsPartial
                ? Html.Of($"<small>partial</small>")
                : Html.If(overdue, Badges.Of(Tone.Warning, "overdue"));
            return $"<li><span class='day'>{day.Date.Day}</span> {view.Prose(day.Test.Id)} {mark}</li>";
        }

        var cost = days.Sum(day => day.Test.Cost);
        var total =
            Figures.Count(days.Count, "test") + (cost > 0 ? $", {Figures.Cost(cost, view.Plant.Currency)}" : "");
        var shown = Html.Each(days.Take(MostInMonth).Index(), day => Day(day.Item, day.Index));
        var rest = Html.If(days.Count > MostInMonth, $"<li class='quiet'>and {days.Count - MostInMonth} more</li>");
        return $"""
            <div class='{(days.Count == 0 ? "free" : "")}'><h3><b>{month.ToString(
                "MMMM yyyy",
                CultureInfo.InvariantCulture
            )}</b></h3><small>{total}</small>
            <ul class='plain'>{shown}{rest}</ul></div>
            """;
    }
}

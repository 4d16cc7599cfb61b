using System.Globalization;
using System.Text;
using SisEdge.Core.Live;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;

namespace SisEdge.Web.Views;

/// <summary>The proof tests as an iCalendar file (RFC 5545): an all-day event for each, which repeats.</summary>
internal static class CalendarFile
{
    private const int LongestLine = 75;

    /// <param name="planned">At the plan's intervals, and not at the present ones.</param>
    public static string Of(LiveState state, bool planned)
    {
        var index = new PlantIndex(state.Plant);
        string[] lines =
        [
            "BEGIN:VCALENDAR",
            "VERSION:2.0",
            "PRODID:-//SisEdge//Proof tests//EN",
            $"X-WR-CALNAME:{Escaped($"{state.Plant.Name ?? state.Plant.Id}: proof tests")}",
            .. ProofTests
                .Of(state, planned)
                .SelectMany(test => test.WithPartial(state.Evidence))
                .SelectMany(test => Event(state, index, test)),
            "END:VCALENDAR",
        ];
        return string.Concat(lines.Select(Folded));
    }

    private static string[] Event(LiveState state, PlantIndex index, ScheduledTest test)
    {
        var today = state.Evidence.Time;
        var overdue = test.Schedule.Status == TestStatus.Overdue;
        var name = index.Find(test.Id)?.Name is { } known ? $" ({known})" : "";
        var simulated = state.Advice.Simulated == true ? "SIMULATED " : "";
        var description =
            $"{state.Plant.Name ?? state.Plant.Id}: every {Figures.Hours(test.Schedule.IntervalHours)}."
            + (overdue ? $" The first was due on {Figures.Date(test.Schedule.Due)}." : "");

        // Rounded down, so that the calendar never allows more time than the interval does.
        var days = Math.Max(1, (int)(test.Schedule.IntervalHours / 24));
        return
        [
            "BEGIN:VEVENT",
            // The same in every download, so that importing it again moves the event and does not double it.
            $"UID:{Escaped($"{test.Id}{(test.IsPartial ? ".partial" : "")}@{state.Plant.Id}.sisedge")}",
            $"DTSTAMP:{Written(today, "yyyyMMdd'T'HHmmss'Z'")}",
            $"DTSTART;VALUE=DATE:{Written(overdue ? today : test.Schedule.Due, "yyyyMMdd")}",
            $"RRULE:FREQ=DAILY;INTERVAL={days}",
            $"SUMMARY:{Escaped($"{simulated}{(test.IsPartial ? "Partial" : "Proof")} test {test.Id}{name}")}",
            $"DESCRIPTION:{Escaped(description)}",
            "END:VEVENT",
        ];
    }

    private static string Written(DateTimeOffset time, string format) =>
        time.UtcDateTime.ToString(format, CultureInfo.InvariantCulture);

    private static string Escaped(string text) =>
        string.Concat(
            text.Select(character =>
                character is '\\' or ';' or ',' ? $"\\{character}"
                : char.IsControl(character) ? " "
                : character.ToString()
            )
        );

    // A line holds 75 bytes at most, and goes on after a space. No character may be split.
    private static string Folded(string line)
    {
        var folded = new StringBuilder();
        var bytes = 0;
        foreach (var rune in line.EnumerateRunes())
        {
            if (bytes + rune.Utf8SequenceLength > LongestLine)
            {
                folded.Append("\r\n ");
                bytes = 1;
            }

            folded.Append(rune.ToString());
            bytes += rune.Utf8SequenceLength;
        }

        return folded.Append("\r\n").ToString();
    }
}

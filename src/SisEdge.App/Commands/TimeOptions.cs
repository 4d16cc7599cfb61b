using System.CommandLine;
using SisEdge.Files.Exports;

namespace SisEdge.App.Commands;

/// <summary>The options that say how to read the times in a file of past values or records.</summary>
internal sealed class TimeOptions
{
    public Option<string> Zone { get; } =
        new("--zone")
        {
            HelpName = "name",
            Description = "The time zone of times without an offset, such as Europe/Berlin, UTC or +01:00.",
        };

    public Option<string> Order { get; } =
        new Option<string>("--date-order")
        {
            Description = "Whether the day or the month comes first in a date such as 03/04/2026.",
        }.AcceptOnlyFromAmong("dmy", "mdy");

    public LocalZone? ZoneIn(ParseResult parsed) => parsed.GetValue(Zone) is { } name ? LocalZone.Named(name) : null;

    public DateOrder? OrderIn(ParseResult parsed) =>
        parsed.GetValue(Order) switch
        {
            "dmy" => DateOrder.DayFirst,
            "mdy" => DateOrder.MonthFirst,
            _ => null,
        };
}

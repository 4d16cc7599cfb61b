using System.CommandLine;
using SisEdge.App.History;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Units;
using SisEdge.Ledger;
using Command = System.CommandLine.Command;

namespace SisEdge.App.Commands;

internal static class HistoryCommand
{
    public static Command Create()
    {
        var source = LedgerSource.Argument();
        var from = Options.Time("--from", "From this date or time on (UTC).");
        var to = Options.Time("--to", "Up to, and not including, this date or time (UTC).");
        var type = new Option<string>("--type")
        {
            HelpName = "type",
            Description = "Only events of this type, such as failure or test_passed.",
        };
        var subject = new Option<string>("--subject")
        {
            HelpName = "id",
            Description = "Only events about this cause, measure, equipment or device.",
        };
        var workOrder = new Option<string>("--id", "--work-order")
        {
            HelpName = "text",
            Description = "Only events of this work order.",
        };
        var search = new Option<string>("--search")
        {
            HelpName = "text",
            Description = "Only events with this text in their work order, maker, note or message.",
        };
        var enteredFrom = Options.Time("--recorded-from", "Only events that were entered from this time on.");
        var enteredTo = Options.Time("--recorded-to", "Only events that were entered before this time.");
        var events = new Option<bool>("--events") { Description = "Only events." };
        var advice = new Option<bool>("--advice") { Description = "Only advice." };
        var last = Options.Count("--last", "Only the newest n.");
        var json = Options.Json();
        var csv = new Option<bool>("--csv") { Description = "Write CSV for a spreadsheet." };

        var command = new Command("history", "List the recorded events and advice, oldest first.")
        {
            source,
            from,
            to,
            type,
            subject,
            workOrder,
            search,
            enteredFrom,
            enteredTo,
            events,
            advice,
            last,
            json,
            csv,
        };
        command.SetAction(parsed =>
        {
            // The table shows advice under this type, so asking for it that way must work too.
            var typeIsAdvice = parsed.GetValue(type) == TimelineEntry.AdviceType;
            var query = new HistoryQuery(
                parsed.GetValue(from),
                parsed.GetValue(to),
                typeIsAdvice ? null : parsed.GetValue(type),
                parsed.GetValue(subject),
                parsed.GetValue(last)
            )
            {
                WorkOrder = parsed.GetValue(workOrder)?.Trim(),
                Search = parsed.GetValue(search),
                RecordedFrom = parsed.GetValue(enteredFrom),
                RecordedTo = parsed.GetValue(enteredTo),
            };
            var onlyAdvice = parsed.GetValue(advice) || typeIsAdvice;
            var onlyEvents =
                parsed.GetValue(events) || query.Type is not null || query.Subject is not null || query.LooksInside;
            RefuseIf(
                onlyAdvice && onlyEvents,
                "--events, --type, --subject and the searches select events, so they cannot narrow down advice. "
                    + "Ask for one or the other."
            );
            RefuseIf(parsed.GetValue(json) && parsed.GetValue(csv), "Choose one of --json and --csv.");
            RefuseIf(
                query.From >= query.To,
                "--from must be before --to, which is not included. For one day, give the next day as --to."
            );

            using var ledger = LedgerSource.Open(parsed.GetRequiredValue(source));
            var entries = Timeline.Read(ledger, query, withEvents: !onlyAdvice, withAdvice: !onlyEvents);
            Write(entries, ledger.Saved.Kind == LedgerKind.Simulated, parsed.GetValue(json), parsed.GetValue(csv));
            if (entries.Count == 0)
            {
                Console.Error.WriteLine(Printable.Line(WhyEmpty(ledger, query)));
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void RefuseIf(bool wrong, string message)
    {
        if (wrong)
        {
            throw new BadInputException(message);
        }
    }

    private static void Write(IReadOnlyList<TimelineEntry> entries, bool simulated, bool json, bool csv)
    {
        // Console.Out would flush after each of what may be a million lines.
        using var output = new StreamWriter(Console.OpenStandardOutput());
        if (json)
        {
            TimelineJson.Write(output.BaseStream, entries, simulated);
        }
        else if (csv)
        {
            TimelineCsv.Write(output, entries, simulated);
        }
        else
        {
            TimelineTable.Write(output, entries, simulated);
        }
    }

    /// <summary>A misspelt filter must not read as "it never happened".</summary>
    private static string WhyEmpty(LedgerReader ledger, HistoryQuery query)
    {
        var all = query is { Type: null, Subject: null } ? [] : ledger.Events(new HistoryQuery());
        return "Nothing recorded matches."
            + Unknown("type", query.Type, all.Select(item => item.Type))
            + Unknown("subject", query.Subject, all.Select(item => item.Subject));

        static string Unknown(string kind, string? asked, IEnumerable<string> recorded) =>
            asked is null || recorded.Contains(asked)
                ? ""
                : $" No event has the {kind} '{asked}'; the ledger has "
                    + $"{Figures.List([.. recorded.Distinct().Order(StringComparer.Ordinal)], most: 40)}.";
    }
}

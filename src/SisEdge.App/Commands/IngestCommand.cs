using System.CommandLine;
using System.Text.Json;
using SisEdge.App.Ingesting;
using SisEdge.App.Terminal;
using SisEdge.Files;
using SisEdge.Files.Exports;

namespace SisEdge.App.Commands;

internal sealed class IngestCommand(TimeProvider time)
{
    private readonly Argument<string> gateway = Options.GatewayFile();
    private readonly Argument<string> export = new("export.csv")
    {
        Description = "A historian's or event log's export.",
    };
    private readonly TimeOptions times = new();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<bool> all = Sheet.AllOption();

    private readonly Option<string[]> map = new("--map")
    {
        HelpName = "role=column",
        Description =
            "Read a column, given by heading or letter, as time, date, tag, value or quality; "
            + "or a heading or tag as a signal. Repeatable.",
    };

    private readonly Option<TimeSpan?> longestSilence = Options.Duration(
        "--max-gap",
        "A longer time without any row counts as unobserved. Default: 1d."
    );

    private readonly Option<string> decimalMark = new Option<string>("--decimal")
    {
        Description = "The decimal mark, which settles numbers such as 1,500.",
    }.AcceptOnlyFromAmong("comma", "point");

    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Say what it would do, and record nothing.",
    };

    private readonly Option<string> by = new("--by")
    {
        HelpName = "name",
        Description = "Who takes the file in. Default: the user's login.",
    };

    private readonly Option<string> note = new("--note")
    {
        HelpName = "text",
        Description = "Free text, kept with it.",
    };

    public Command Create()
    {
        var command = new Command("ingest", "Take past hours, failures, demands and bypasses from a historian export.")
        {
            gateway,
            export,
            times.Zone,
            times.Order,
            map,
            longestSilence,
            decimalMark,
            dryRun,
            by,
            note,
            json,
            all,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var document = GatewayFile.Read(parsed.GetRequiredValue(gateway), secrets: false);
        var request = new ExportRequest(parsed.GetRequiredValue(export), document.Gateway.Signals, time.GetUtcNow())
        {
            Zone = times.ZoneIn(parsed),
            DateOrder = times.OrderIn(parsed),
            DecimalMark = parsed.GetValue(decimalMark) is { } mark ? (mark == "comma" ? ',' : '.') : null,
            Map = parsed.GetValue(map) ?? [],
        };
        var ingest = new Ingest(document, time)
        {
            LongestSilence = parsed.GetValue(longestSilence) ?? TimeSpan.FromDays(1),
            IsDryRun = parsed.GetValue(dryRun),
            By = parsed.GetValue(by) ?? Environment.UserName,
            Note = parsed.GetValue(note),
        };

        var report = await ingest.RunAsync(request, cancel);
        Console.Write(
            parsed.GetValue(json)
                ? JsonSerializer.Serialize(report, IngestJson.Indented.IngestReport) + "\n"
                : IngestView.Of(report, parsed.GetRequiredValue(gateway), parsed.GetValue(all))
        );
        return ExitStatus.Done;
    }
}

using System.CommandLine;
using System.Text.Json;
using SisEdge.App.Ingesting;
using SisEdge.Files;

namespace SisEdge.App.Commands;

/// <summary><c>record --from</c>: the options of a list of work orders, and the run that they ask for.</summary>
internal sealed class RecordListOptions
{
    private readonly TimeOptions times = new();
    private readonly Option<string> encoding = ImportOptions.EncodingOption();
    private readonly Option<string[]> map = new("--map")
    {
        HelpName = "role=column",
        Description =
            "Read a column of the list, given by heading or letter, in this role, as in time=Done. Repeatable.",
    };
    private readonly Option<string[]> sheets = new("--sheet")
    {
        HelpName = "name",
        Description = "A sheet of the list's workbook. Repeatable. Default: every visible one that fits.",
    };
    private readonly Option<bool> skipUnknown = new("--skip-unknown")
    {
        Description = "Leave out the list's rows about things that the plant file does not have.",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Say what the list would do, and record nothing.",
    };

    public Option<string> From { get; } =
        new("--from")
        {
            HelpName = "file",
            Description = "A list of tests, failures and repairs, as CSV or xlsx, in place of one type and subject.",
        };

    /// <summary>Those that mean nothing without <see cref="From"/>.</summary>
    public Option[] Details => [times.Zone, times.Order, map, sheets, encoding, skipUnknown, dryRun];

    public async Task RunAsync(ParseResult parsed, string gatewayPath, SharedValues shared, CancellationToken cancel)
    {
        var document = GatewayFile.Read(gatewayPath, secrets: false);
        var path = parsed.GetRequiredValue(From);
        var request = new WorkOrderRequest(
            new(path) { Map = parsed.GetValue(map) ?? [], Sheets = parsed.GetValue(sheets) ?? [] }
        )
        {
            Zone = times.ZoneIn(parsed),
            DateOrder = times.OrderIn(parsed),
            Encoding = parsed.GetValue(encoding),
            SkipUnknown = parsed.GetValue(skipUnknown),
            Force = shared.Force,
            Arguments = ImportOptions.AsTyped(parsed),
        };
        var list = WorkOrderList.Read(request, document.Plant.Plant, ImportCommand.WriteColumns);
        CheckCommand.WriteWarnings(list.Warnings);
        var intake = new WorkOrderIntake(document, TimeProvider.System)
        {
            By = shared.By ?? Environment.UserName,
            Note = shared.Note,
            IsDryRun = parsed.GetValue(dryRun),
        };
        var report = await intake.RunAsync(path, list, cancel);
        Console.Write(
            shared.Json
                ? JsonSerializer.Serialize(report, WorkOrderJson.Indented.WorkOrderReport) + "\n"
                : report.ToText(gatewayPath)
        );
    }

    /// <summary>The options that a list shares with a single record.</summary>
    internal sealed record SharedValues(string? By, string? Note, bool Force, bool Json);
}

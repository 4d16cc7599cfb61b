using System.CommandLine;
using SisEdge.App.Reporting;
using SisEdge.Core;
using SisEdge.Files;
using SisEdge.Ledger;
using SisEdge.Web.Reporting;

namespace SisEdge.App.Commands;

internal static class ReportCommand
{
    private static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(10);

    public static Command Create(TimeProvider time)
    {
        var file = PlantSource.FileArgument();
        var output = new Option<string?>("--output", "-o")
        {
            Description = "The file to write: .html to read and print, or .xlsx. Default: HTML on standard output.",
            HelpName = "report.html",
        };
        var from = Options.Time("--from", "The start of the period; otherwise the start of the ledger.");
        var to = Options.Time(
            "--to",
            "The end of the period, which is not part of it; otherwise the end of the ledger."
        );
        var limit = Options.Duration(
            "--time-limit",
            "How long to search for the advice and its frontier. Default: 10s."
        );
        var command = new Command("report", "Write a safety report, as one printable HTML file or as a workbook.")
        {
            file,
            output,
            from,
            to,
            limit,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                await RunAsync(
                    new ReportMaker(parsed.GetValue(limit) ?? DefaultLimit, time, cancel),
                    parsed.GetRequiredValue(file),
                    new ReportFile(parsed.GetValue(output)),
                    parsed.GetValue(from),
                    parsed.GetValue(to)
                );
                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static async Task RunAsync(
        ReportMaker maker,
        string file,
        ReportFile output,
        DateTimeOffset? from,
        DateTimeOffset? to
    )
    {
        if (from >= to)
        {
            throw new BadInputException(
                "--from must be before --to. A date means its midnight in UTC, so for one day give the next as --to."
            );
        }

        if (GatewayFile.IsGateway(file))
        {
            var document = GatewayFile.Read(file, secrets: false);
            using var ledger = LedgerReader.Open(document.Gateway.DataFolder);
            output.Check();
            await output.WriteAsync(await maker.OfLedgerAsync(document, ledger, from, to));
            return;
        }

        var plant = PlantFile.Read(file);
        if (from is not null || to is not null)
        {
            throw new BadInputException(
                $"{file} is a plant file, which has no ledger. For a period, give the gateway file."
            );
        }

        output.Check();
        await output.WriteAsync(await maker.OfPlantFileAsync(plant));
    }
}

using System.CommandLine;
using SisEdge.App.Service.Recording;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Files;
using SisEdge.Ledger;
using SisEdge.Web.Reporting;

namespace SisEdge.App.Commands;

/// <summary>Picks the model, the evidence and the advice that a report stands on, and writes it.</summary>
/// <param name="limit">For the search, and again for the outlook.</param>
internal sealed class ReportCommand(TimeSpan limit, TimeProvider time, CancellationToken cancel)
{
    private const int FrontierSteps = 12;
    private static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(10);

    /// <summary>Figures older than this, against the date that the reader will take them for, get a caution.</summary>
    private static readonly TimeSpan Fresh = TimeSpan.FromHours(1);

    public static Command Create(TimeProvider time)
    {
        var file = PlantSource.FileArgument();
        var output = new Option<string?>("--output", "-o")
        {
            Description = "The HTML file to write, instead of standard output.",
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
        var command = new Command("report", "Write a printable safety report as one HTML file.")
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
                await new ReportCommand(parsed.GetValue(limit) ?? DefaultLimit, time, cancel).RunAsync(
                    parsed.GetRequiredValue(file),
                    parsed.GetValue(output),
                    parsed.GetValue(from),
                    parsed.GetValue(to)
                );
                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static void CheckOutput(string? path)
    {
        var problem = path switch
        {
            null => Console.IsOutputRedirected ? null : "A report is an HTML file; name one with -o report.html.",
            "" => "-o needs the name of a file, such as report.html.",
            _ when Directory.Exists(path) =>
                $"{path} is a folder; name a file, such as {Path.Combine(path, "report.html")}.",
            _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) =>
                $"{path}: its folder does not exist; create it first.",
            _ when File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm") =>
                $"{path} exists and is not an HTML file, so it is left alone; name a file that ends in .html.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }
    }

    private async Task RunAsync(string file, string? output, DateTimeOffset? from, DateTimeOffset? to)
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
            CheckOutput(output);
            await WriteAsync(await FromLedgerAsync(document, ledger, from, to), output);
            return;
        }

        var plant = PlantFile.Read(file);
        if (from is not null || to is not null)
        {
            throw new BadInputException(
                $"{file} is a plant file, which has no ledger. For a period, give the gateway file."
            );
        }

        CheckOutput(output);
        var none = Evidence.None(time.GetUtcNow());
        await WriteAsync(await MakeAsync(plant, none, await AdviseAsync(plant.Plant, none, standing: null)), output);
    }

    private async Task<Report> FromLedgerAsync(
        GatewayDocument gateway,
        LedgerReader ledger,
        DateTimeOffset? from,
        DateTimeOffset? to
    )
    {
        var plant = gateway.Plant;
        var saved = ledger.Saved;
        var newest = saved.Evidence
            ?? throw new BadInputException(
                "The ledger is still empty. Let 'sisedge run' start first, or report on the plant file alone."
            );
        if (from > newest.Time)
        {
            throw new BadInputException(
                $"The ledger ends at {Figures.Time(newest.Time)}, before the period begins; give an earlier --from."
            );
        }

        var report =
            to <= newest.Time
                ? await AsItWasAsync(plant.Plant, ledger, to.Value)
                : await AsItIsAsync(gateway, saved, to < time.GetUtcNow() ? to.Value : time.GetUtcNow());
        return report with { Period = new(ledger, from, to), Simulated = saved.Kind == LedgerKind.Simulated };
    }

    /// <summary>A period that is over is reported as the gateway knew it then, whatever the plant file says today.</summary>
    private async Task<Report> AsItWasAsync(Plant today, LedgerReader ledger, DateTimeOffset to)
    {
        var (advice, evidence) = ledger.AdviceAt(to.AddTicks(-1))
            ?? throw new BadInputException(
                $"The ledger holds no advice from before {Figures.Time(to)}; give a later --to."
            );
        var text = ledger.Model(advice.Model ?? "")
            ?? throw new BadInputException($"The ledger lacks the model {advice.Model}; restore it from a backup.");
        var plant = PlantFile.Parse(text, $"model {advice.Model}");
        return await MakeAsync(
            plant,
            evidence,
            advice,
            plant.Plant.Hash == today.Hash
                ? null
                : $"This is the model that was in force at the end of the period. The plant file has changed since, to {today.Hash}.",
            to - evidence.Time <= Fresh
                ? null
                : $"The figures are those of the last advice stored in the period. The {Figures.Hours((to - evidence.Time).TotalHours)} after it are not counted in them."
        );
    }

    private async Task<Report> AsItIsAsync(GatewayDocument gateway, SavedState saved, DateTimeOffset now)
    {
        var document = gateway.Plant;
        var plant = document.Plant;
        var known = LedgerView.Open(gateway, now).Saved!;
        return await MakeAsync(
            document,
            known.Evidence,
            await AdviseAsync(plant, known.Evidence, saved.LastAdvice),
            saved.LastModel == plant.Hash
                ? null
                : $"The plant file has changed since the gateway last loaded it as {saved.LastModel}. These figures are for the file as it is now.",
            known.Fresh
                ? null
                : $"The ledger ends at {Figures.Time(known.Saved)}. Nothing is known of the plant after that."
        );
    }

    private Task<Advice> AdviseAsync(Plant plant, Evidence evidence, Advice? standing) =>
        Search.RunAsync(
            token =>
                new Advisor().Advise(
                    plant,
                    evidence,
                    new()
                    {
                        Frontier = FrontierSteps,
                        Standing = standing,
                        Live = !evidence.Stale.IsEmpty,
                    },
                    token
                ),
            limit,
            time,
            cancel
        );

    private async Task<Report> MakeAsync(
        PlantDocument document,
        Evidence evidence,
        Advice advice,
        params string?[] cautions
    )
    {
        var plant = document.Plant;
        var report = new Report(plant, evidence, Assessor.Assess(plant, evidence), advice, time.GetUtcNow())
        {
            Cautions = [.. cautions.OfType<string>()],
            FileWarnings = [.. document.Warnings.Select(warning => warning.Message)],
        };
        try
        {
            return report with
            {
                Assessment = await Search.RunAsync(
                    token => Outlook.AddTo(report.Assessment, plant, evidence, seed: 1, token),
                    limit,
                    time,
                    cancel
                ),
            };
        }
        catch (OperationCanceledException)
        {
            return report with
            {
                Cautions =
                [
                    .. report.Cautions,
                    "There was no time to work out how sure the figures are. A longer --time-limit adds that.",
                ],
            };
        }
    }

    // Ctrl+C cuts the searches short, and the report then says what is unproved. It does not cut the file short.
    private static async Task WriteAsync(Report report, string? path)
    {
        if (path is null)
        {
            await using var output = new StreamWriter(Console.OpenStandardOutput());
            await report.WriteAsync(output);
            return;
        }

        // An earlier report of that name stays whole until the new one is.
        var draft = $"{path}.{Environment.ProcessId}.part";
        try
        {
            await using (var writer = new StreamWriter(draft))
            {
                await report.WriteAsync(writer);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        Console.Error.WriteLine($"Wrote {path}.");
    }
}

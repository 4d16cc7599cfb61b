using System.CommandLine;
using System.Text;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var worksheet = new Argument<string>("worksheet")
        {
            Description = "The LOPA worksheet, as CSV or xlsx. The layers that it names are installed.",
        };
        var candidates = new Option<string>("--candidates")
        {
            HelpName = "file",
            Description = "Costs, and measures that could be added, as CSV or xlsx.",
        };
        var output = new Option<string>("--output", "-o")
        {
            HelpName = "plant.yaml",
            Description = "The plant file to write. Default: standard output.",
        };
        var force = new Option<bool>("--force")
        {
            Description = "Replace the plant file if it exists, and keep the old one as a .bak file.",
        };
        var id = new Option<string>("--id") { Description = "The plant's id. Default: the worksheet's file name." };
        var map = new Option<string[]>("--map")
        {
            HelpName = "role=column",
            Description =
                "Read a column of the worksheet, given by heading or letter, in this role, as in frequency/h=E. Repeatable.",
        };
        var candidatesMap = new Option<string[]>("--candidates-map")
        {
            HelpName = "role=column",
            Description = "The same for the candidates, as in cost=Budget.",
        };
        var sheet = new Option<string[]>("--sheet")
        {
            HelpName = "name",
            Description = "A sheet of the workbook to read. Repeatable. Default: every visible one that fits.",
        };
        var candidatesSheet = new Option<string>("--candidates-sheet")
        {
            HelpName = "name",
            Description = "The candidates' sheet; without --candidates, in the worksheet's workbook.",
        };
        var target = new Option<string>("--target")
        {
            HelpName = "rate",
            Description = "The tolerable frequency where the sheet gives none, as in 1e-5/y.",
        };
        var hazard = new Option<string>("--hazard")
        {
            HelpName = "name",
            Description = "The hazard that the rows lead to, if the sheet names none.",
        };
        var mark = new Option<string>("--decimal")
        {
            Description = "The decimal mark, which settles numbers such as 1,500.",
        }.AcceptOnlyFromAmong("point", "comma");
        var encoding = new Option<string>("--encoding")
        {
            HelpName = "name",
            Description = "The code page of CSV files that are not Unicode. Default: windows-1252.",
        };

        var command = new Command("import", "Turn a LOPA worksheet into a plant file.")
        {
            worksheet,
            candidates,
            output,
            force,
            id,
            map,
            candidatesMap,
            sheet,
            candidatesSheet,
            target,
            hazard,
            mark,
            encoding,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(worksheet);
            var candidatesPath = parsed.GetValue(candidates)
                ?? (parsed.GetValue(candidatesSheet) is null ? null : path);
            if (candidatesPath is null && parsed.GetValue(candidatesMap) is [_, ..])
            {
                throw new BadInputException("--candidates-map: there are no candidates to map; add --candidates FILE.");
            }

            var request = new ImportRequest(
                new(path) { Sheets = parsed.GetValue(sheet) ?? [], Map = parsed.GetValue(map) ?? [] }
            )
            {
                Candidates = candidatesPath is null
                    ? null
                    : new(candidatesPath)
                    {
                        Sheet = parsed.GetValue(candidatesSheet),
                        Map = parsed.GetValue(candidatesMap) ?? [],
                    },
                Id = parsed.GetValue(id),
                DecimalMark = parsed.GetValue(mark) switch
                {
                    "point" => '.',
                    "comma" => ',',
                    _ => null,
                },
                Encoding = parsed.GetValue(encoding),
                Target = parsed.GetValue(target),
                Hazard = parsed.GetValue(hazard),
                Arguments = [.. parsed.Tokens.Select(token => token.Value)],
            };
            return Run(request, parsed.GetValue(output), parsed.GetValue(force));
        });
        return command;
    }

    private static int Run(ImportRequest request, string? output, bool force)
    {
        if (IsSameFile(output, request.Worksheet.Path) || IsSameFile(output, request.Candidates?.Path))
        {
            throw new BadInputException(
                $"{Printable.Line(output!)}: this is a sheet that is being imported; give the plant file another name."
            );
        }

        var (document, warnings, compared, differing) = LopaImport.Run(request, WriteColumns);
        CheckCommand.WriteWarnings(warnings);
        if (compared > 0)
        {
            Console.Error.WriteLine($"Mitigated frequencies: {compared} compared with ours, {differing} different.");
        }

        if (output is null or "-")
        {
            // A plant file is UTF-8, whatever the terminal's code page.
            using var standardOutput = Console.OpenStandardOutput();
            standardOutput.Write(Encoding.UTF8.GetBytes(document.Text));
        }
        else if (OutputFile.Save(output, document.Text, force) is { } kept)
        {
            Console.Error.WriteLine($"Kept the old plant file as {Printable.Line(kept)}.");
        }

        CheckCommand.WriteWarnings(
            CheckCommand
                .AllWarnings(document)
                .Select(warning => output is null or "-" ? warning : warning with { File = output })
        );
        Console.Error.WriteLine(
            $"Imported {CheckCommand.Contents(document.Plant)}{(output is null or "-" ? "" : $" into {Printable.Line(output)}")}."
        );
        return ExitStatus.Done;
    }

    private static bool IsSameFile(string? a, string? b) =>
        File.Exists(a) && File.Exists(b) && Path.GetFullPath(a) == Path.GetFullPath(b);

    private static void WriteColumns(ColumnReport report)
    {
        Console.Error.WriteLine(
            $"{Printable.Line(report.Sheet)}, {report.Layout ?? $"header in row {report.HeaderRow}"}:"
        );
        var table = new Table("Column", "Heading", "Read as");
        foreach (var column in report.Columns)
        {
            table.Add(column.Letter, column.Heading, column.ReadAs);
        }

        table.Write(Console.Error);
        Console.Error.WriteLine();
    }
}

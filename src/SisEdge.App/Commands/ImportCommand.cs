using System.CommandLine;
using System.Text;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var options = new ImportOptions();
        var command = new Command("import", "Turn a LOPA worksheet into a plant file, or a register map into signals.");
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            var target = new Destination(parsed.GetValue(options.Output), parsed.GetValue(options.Update))
            {
                Force = parsed.GetValue(options.Force),
                IsDryRun = parsed.GetValue(options.DryRun),
            };
            if (options.Inputs(parsed).Any(input => IsSameFile(target.Path, input)))
            {
                throw new BadInputException(
                    $"{Printable.Line(target.Path!)}: this is a sheet that is being imported; "
                        + "give the plant file another name."
                );
            }

            if (options.ForSignals(parsed) is { } signals)
            {
                ImportSignals(signals, target);
            }
            else
            {
                ImportPlant(options.ForPlant(parsed), options.HasWorksheet(parsed), target);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    public static void WriteColumns(ColumnReport report)
    {
        Console.Error.WriteLine(
            $"{Printable.Line(report.Sheet)}, {report.Layout ?? $"header in row {report.HeaderRow}"}:"
        );
        var table = new Table(report.Layout is null ? "Column" : "Row", "Heading", "Read as");
        foreach (var column in report.Columns)
        {
            table.Add(column.Letter, column.Heading, column.ReadAs);
        }

        table.Write(Console.Error);
        Console.Error.WriteLine();
    }

    private static void ImportSignals(SignalRequest request, Destination target)
    {
        var (text, count, warnings) = SignalImport.Run(request, WriteColumns);
        CheckCommand.WriteWarnings(warnings);
        target.Write(text, Figures.Count(count, "signal"));
    }

    private static void ImportPlant(ImportRequest request, bool hasWorksheet, Destination target)
    {
        var (document, warnings, compared, differing) = hasWorksheet
            ? LopaImport.Run(request, WriteColumns)
            : LopaImport.RunInstruments(request, WriteColumns);
        CheckCommand.WriteWarnings(warnings);
        if (compared > 0)
        {
            Console.Error.WriteLine($"Mitigated frequencies: {compared} compared with ours, {differing} different.");
        }

        var checks = CheckCommand.AllWarnings(document);
        CheckCommand.WriteWarnings(checks.Select(warning => warning with { File = target.Path ?? warning.File }));
        if (request.Update is { } old)
        {
            var sheet = new Sheet(all: true);
            ChangeView.WriteTo(sheet, PlantDiff.Compare(old, document, TimeProvider.System.GetUtcNow()));
            (target.Path is null ? Console.Error : Console.Out).Write(sheet);
        }

        target.Write(document.Text, CheckCommand.Contents(document.Plant));
    }

    private static bool IsSameFile(string? a, string? b) =>
        File.Exists(a) && File.Exists(b) && Path.GetFullPath(a) == Path.GetFullPath(b);

    /// <summary>Where the result goes. An update replaces its own file, unless another output is named.</summary>
    private sealed class Destination(string? output, string? update)
    {
        public bool Force { get; init; }

        public bool IsDryRun { get; init; }

        /// <summary>Null for standard output.</summary>
        public string? Path => output is "-" ? null : output ?? update;

        public void Write(string text, string contents)
        {
            if (IsDryRun)
            {
                Console.Error.WriteLine($"This was a dry run of {contents}. Nothing was written.");
                return;
            }

            if (Path is null)
            {
                // A plant file is UTF-8, whatever the terminal's code page.
                using var standardOutput = Console.OpenStandardOutput();
                standardOutput.Write(Encoding.UTF8.GetBytes(text));
            }
            else if (OutputFile.Save(Path, WithOldLineEnds(text), Force || IsSameFile(Path, update)) is { } kept)
            {
                Console.Error.WriteLine($"Kept the old file as {Printable.Line(kept)}.");
            }

            Console.Error.WriteLine($"Imported {contents}{(Path is null ? "" : $" into {Printable.Line(Path)}")}.");
        }

        private string WithOldLineEnds(string text) =>
            IsSameFile(Path, update) && File.ReadAllText(update!).Contains("\r\n", StringComparison.Ordinal)
                ? text.Replace("\n", "\r\n", StringComparison.Ordinal)
                : text;
    }
}

using System.CommandLine;
using SisEdge.App.History;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Units;

namespace SisEdge.App.Commands;

internal static class BackupCommand
{
    public static Command Create()
    {
        var source = LedgerSource.Argument();
        var file = new Argument<string>("file")
        {
            Description = "The new file to write. An existing one is never overwritten.",
        };

        var command = new Command("backup", "Check the ledger and copy it to one file, also while the service runs.")
        {
            source,
            file,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            if (string.IsNullOrWhiteSpace(path))
            {
                throw new BadInputException("Name the file to write, such as ledger-backup.db.");
            }

            using var ledger = LedgerSource.Open(parsed.GetRequiredValue(source));
            var events = ledger.Backup(path);
            var kilobytes = new FileInfo(path).Length / 1000;
            Console.WriteLine(
                Printable.Line(
                    $"Wrote and checked {Path.GetFullPath(path)}: {Figures.Count(events, "event")}, {kilobytes} kB."
                )
            );
            return ExitStatus.Done;
        });
        return command;
    }
}

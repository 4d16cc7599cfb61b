using System.CommandLine;
using SisEdge.App.Logging;

namespace SisEdge.App.Commands;

/// <summary>The commands, and the one place where bad input becomes a message and exit status 2.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand(
            "Keeps a plant's LOPA true while it runs, and advises the cheapest way back under target."
        )
        {
            VerboseOption.Create(),
            DemoCommand.Create(),
            RunCommand.Create(),
            SimulateCommand.Create(),
            CheckCommand.Create(),
            EvaluateCommand.Create(),
            new OptimizeCommand().Create(),
            WhatIfCommand.Create(),
            DiffCommand.Create(),
            ImportCommand.Create(),
            OpenCommand.Create(TimeProvider.System),
            ProbeCommand.Create(),
            RecordCommand.Create(),
            new IngestCommand(TimeProvider.System).Create(),
            HistoryCommand.Create(),
            ReplayCommand.Create(),
            ReportCommand.Create(TimeProvider.System),
            BackupCommand.Create(),
            FleetCommand.Create(),
        };

        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var name = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            return Refuse(
                string.Join('\n', parsed.Errors.Select(e => e.Message).Append($"See 'sisedge {name}--help'."))
            );
        }

        var logger = VerboseOption.Logger(parsed);
        logger.Running(parsed.CommandResult.Command.Name);
        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(20),
                }
            );
        }
        catch (Exception error) when (error is Core.BadInputException or IOException or UnauthorizedAccessException)
        {
            return Refuse(error.Message);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            logger.InternalFailure("SisEdge", error);
            return ExitStatus.Failed;
        }
    }

    private static int Refuse(string message)
    {
        Console.Error.WriteLine(message);
        return ExitStatus.BadInput;
    }
}

using System.CommandLine;

namespace SisEdge.App.Commands;

/// <summary>The commands, and the one place where bad input becomes a message and exit status 2.</summary>
internal static partial class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand("Keeps a plant's LOPA true while it runs, and advises the cheapest way back under target.");
        AddDemo(root);
        AddRun(root);
        AddSimulate(root);
        AddCheck(root);
        AddEvaluate(root);
        AddOptimize(root);
        AddWhatIf(root);
        AddImport(root);
        AddProbe(root);
        AddRecord(root);
        AddHistory(root);
        AddReplay(root);
        AddReport(root);
        AddBackup(root);
        AddFleet(root);

        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var name = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            return Refuse(string.Join('\n', parsed.Errors.Select(e => e.Message).Append($"See 'sisedge {name}--help'.")));
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(20),
            });
        }
        catch (Exception error) when (error is Core.BadInputException or IOException or UnauthorizedAccessException)
        {
            return Refuse(error.Message);
        }
    }

    private static int Refuse(string message)
    {
        Console.Error.WriteLine(message);
        return ExitStatus.BadInput;
    }

    static partial void AddDemo(RootCommand root);

    static partial void AddRun(RootCommand root);

    static partial void AddSimulate(RootCommand root);

    static partial void AddCheck(RootCommand root);

    static partial void AddEvaluate(RootCommand root);

    static partial void AddOptimize(RootCommand root);

    static partial void AddWhatIf(RootCommand root);

    static partial void AddImport(RootCommand root);

    static partial void AddProbe(RootCommand root);

    static partial void AddRecord(RootCommand root);

    static partial void AddHistory(RootCommand root);

    static partial void AddReplay(RootCommand root);

    static partial void AddReport(RootCommand root);

    static partial void AddBackup(RootCommand root);

    static partial void AddFleet(RootCommand root);
}

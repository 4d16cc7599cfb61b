using System.CommandLine;
using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;

namespace SisEdge.App.Commands;

/// <summary>The --verbose flag, which every command takes.</summary>
internal static class VerboseOption
{
    private const string Name = "--verbose";

    public static Option<bool> Create() =>
        new(Name) { Description = "Log details too, such as each retry, search and save.", Recursive = true };

    public static bool IsGiven(ParseResult parsed) => parsed.GetValue<bool>(Name);

    public static ILogger Logger(ParseResult parsed) => ConsoleLogger.Create(IsGiven(parsed), TimeProvider.System);
}

using Microsoft.Extensions.Logging;
using SisEdge.App.Terminal;
using SisEdge.Core.Units;

namespace SisEdge.App.Logging;

/// <summary>
/// Writes the log to standard error, one line for each entry, followed by any exception's stack trace.
/// </summary>
/// <param name="layOut">Makes the line from an entry's level and text.</param>
internal sealed class ConsoleLogger(LogLevel least, Func<LogLevel, string, string> layOut) : ILogger
{
    public static ConsoleLogger Create(bool verbose, TimeProvider time)
    {
        // The journal dates each line itself, and reads a syslog priority from its start.
        var journal = Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;
        return new(verbose ? LogLevel.Debug : LogLevel.Information, (level, text) =>
            journal ? $"<{Priority(level)}>{text}" : $"{Figures.Time(time.GetUtcNow())} {Label(level)}{text}"
        );
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        string[] lines = [formatter(state, exception), .. exception?.ToString().Split(Environment.NewLine) ?? []];
        try
        {
            Console.Error.WriteLine(string.Join('\n', lines.Select(line => layOut(logLevel, Printable.Line(line)))));
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // A log file on a full disk, or past its size limit, must not stop the advice.
        }
    }

    private static int Priority(LogLevel level) =>
        level switch
        {
            >= LogLevel.Error => 3,
            LogLevel.Warning => 4,
            LogLevel.Information => 6,
            _ => 7,
        };

    private static string Label(LogLevel level) =>
        level switch
        {
            >= LogLevel.Error => "error: ",
            LogLevel.Warning => "warning: ",
            LogLevel.Information => "",
            _ => "debug: ",
        };
}

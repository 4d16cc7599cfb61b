using SisEdge.App.Terminal;
using SisEdge.Core.Live;
using SisEdge.Core.Units;

namespace SisEdge.App.Service.Hosting;

/// <summary>The service's log, on standard error.</summary>
internal static class ConsoleLog
{
    public static Log Create(TimeProvider time)
    {
        // The journal dates each line itself, and reads a syslog priority from its start.
        var journal = Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;
        return (severity, message) =>
        {
            var warning = severity == Severity.Warning;
            var prefix = journal
                ? warning
                    ? "<4>"
                    : "<6>"
                : $"{Figures.Time(time.GetUtcNow())} {(warning ? "warning: " : "")}";
            try
            {
                Console.Error.WriteLine(prefix + Printable.Line(message));
            }
            catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
            {
                // A log file on a full disk, or past its size limit, must not stop the advice.
            }
        };
    }
}

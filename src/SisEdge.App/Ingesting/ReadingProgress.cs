using SisEdge.App.Terminal;

namespace SisEdge.App.Ingesting;

/// <summary>
/// Says on standard error how far a long file has been read: in one line on a terminal, and seldom in a log.
/// </summary>
internal sealed class ReadingProgress(string file, TimeProvider time) : IDisposable
{
    private static readonly bool OnTerminal = !Console.IsErrorRedirected;
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(OnTerminal ? 0.25 : 2);

    private long shownAt = time.GetTimestamp();
    private int width;

    public void Show(double share)
    {
        if (time.GetElapsedTime(shownAt) < Every)
        {
            return;
        }

        shownAt = time.GetTimestamp();
        var line = $"Reading {Printable.Line(file)}: {100 * share:0} %";
        width = Math.Max(width, line.Length);
        Console.Error.Write(OnTerminal ? "\r" + line.PadRight(width) : line + "\n");
    }

    public void Dispose() => Console.Error.Write(OnTerminal && width > 0 ? $"\r{new string(' ', width)}\r" : "");
}

using SisEdge.Core.Optimization;
using SisEdge.Core.Units;

namespace SisEdge.App.Terminal;

/// <summary>One line on standard error that follows a long search, and is wiped when it ends.</summary>
internal sealed class ProgressLine : IAsyncDisposable
{
    private static readonly TimeSpan Every = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly TextWriter output;
    private readonly ITimer timer;
    private SolveProgress? latest;
    private int width;

    public ProgressLine(TextWriter output, TimeProvider time)
    {
        this.output = output;
        var started = time.GetTimestamp();
        timer = time.CreateTimer(_ => Show(time.GetElapsedTime(started)), null, Every, Every);
    }

    /// <summary>Null where standard error is a file or a pipe.</summary>
    public static ProgressLine? OnTerminal(TimeProvider time) =>
        Console.IsErrorRedirected ? null : new(Console.Error, time);

    public void Report(SolveProgress progress)
    {
        lock (gate)
        {
            latest = progress;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await timer.DisposeAsync();
        output.Write(width > 0 ? $"\r{new string(' ', width)}\r" : "");
    }

    private void Show(TimeSpan elapsed)
    {
        lock (gate)
        {
            var found = latest?.BestCost is { } best ? $"best {Figures.Number(best)}" : "no safe set yet";
            var bound = latest?.LowerBound is > 0 and < double.PositiveInfinity
                ? $", bound {Figures.Number(latest.Value.LowerBound)}"
                : "";
            var line = $"{(long)elapsed.TotalSeconds} s: {found}{bound}. Ctrl+C stops with the best so far.";
            width = Math.Max(width, line.Length);
            output.Write("\r" + line.PadRight(width));
        }
    }
}

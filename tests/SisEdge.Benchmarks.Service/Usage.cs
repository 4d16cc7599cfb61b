using System.Diagnostics;

namespace SisEdge.Benchmarks.Service;

/// <summary>What a process took over a stretch of time.</summary>
/// <param name="Cpu">User and system time of all its threads, as a share of one core.</param>
internal sealed record Usage(double Cpu, double ResidentMegabytes, long From, long To)
{
    public static async Task<Usage> MeasureAsync(ChildProcess child, TimeSpan duration)
    {
        using var process = Process.GetProcessById(child.Id);
        var (from, before) = (Stopwatch.GetTimestamp(), process.TotalProcessorTime);
        await Task.Delay(duration);
        Xunit.Assert.False(child.HasExited, child.Error);
        process.Refresh();
        return new(
            (process.TotalProcessorTime - before) / Stopwatch.GetElapsedTime(from),
            process.WorkingSet64 / 1e6,
            from,
            Stopwatch.GetTimestamp()
        );
    }
}

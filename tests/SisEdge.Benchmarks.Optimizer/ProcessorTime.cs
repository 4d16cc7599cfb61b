namespace SisEdge.Benchmarks.Optimizer;

/// <summary>
/// Every solver here runs on one thread, so the processor's time is the clock's on an idle machine, and fair on a busy
/// one.
/// </summary>
internal static class ProcessorTime
{
    public static double Milliseconds => Environment.CpuUsage.TotalTime.TotalMilliseconds;
}

namespace SisEdge.Field.Polling;

/// <summary>
/// Time since polling began. It is monotonic, so a step of the wall clock moves no poll and no deadline.
/// </summary>
internal sealed class PollClock(TimeProvider time)
{
    private readonly long origin = time.GetTimestamp();

    public TimeProvider Time => time;

    public TimeSpan Now => time.GetElapsedTime(origin);

    public static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    public static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;

    /// <summary>The wait until a moment, rounded up to the whole milliseconds that timers count in.</summary>
    public TimeSpan Until(TimeSpan moment) =>
        TimeSpan.FromMilliseconds(Math.Ceiling(Math.Max(0, (moment - Now).TotalMilliseconds)));

    public async ValueTask WaitUntilAsync(TimeSpan moment, CancellationToken cancel)
    {
        // Timers run on a coarser clock, and can fire a little early.
        while (Now < moment)
        {
            await Task.Delay(Until(moment), time, cancel);
        }
    }
}

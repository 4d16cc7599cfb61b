namespace SisEdge.App.Tests.Service;

/// <summary>
/// A monotonic clock and a wall clock that a test moves apart, as a time server or a flat battery does.
/// </summary>
internal sealed class SteppedClock(DateTimeOffset wall) : TimeProvider
{
    private long ticks;

    public DateTimeOffset Wall { get; set; } = wall;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Volatile.Read(ref ticks);

    public override DateTimeOffset GetUtcNow() => Wall;

    public void Pass(TimeSpan span)
    {
        Wall += span;
        Interlocked.Add(ref ticks, span.Ticks);
    }
}

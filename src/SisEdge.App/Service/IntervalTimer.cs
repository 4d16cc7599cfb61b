namespace SisEdge.App.Service;

/// <summary>
/// The monotonic time since something was last done. Until it has been done once, any period has passed.
/// </summary>
internal sealed class IntervalTimer(TimeProvider time)
{
    private long? last;

    public TimeSpan Elapsed => last is { } timestamp ? time.GetElapsedTime(timestamp) : TimeSpan.MaxValue;

    public void StartOnce() => last ??= time.GetTimestamp();

    public void Restart() => last = time.GetTimestamp();
}

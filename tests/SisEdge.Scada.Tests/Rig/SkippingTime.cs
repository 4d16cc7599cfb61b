namespace SisEdge.Scada.Tests.Rig;

/// <summary>The real clock, whose measure of elapsed time a test can push ahead. Timers are left as they are.</summary>
internal sealed class SkippingTime : TimeProvider
{
    private long skipped;

    public void Skip(TimeSpan span) => Interlocked.Add(ref skipped, (long)(span.TotalSeconds * TimestampFrequency));

    public override long GetTimestamp() => base.GetTimestamp() + Interlocked.Read(ref skipped);
}

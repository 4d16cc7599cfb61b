namespace SisEdge.Scada.Brokers;

/// <summary>A token bucket on the injected clock, with no timer of its own.</summary>
internal sealed class TokenBucket(int burst, double perSecond, TimeProvider time)
{
    private readonly Lock turn = new();
    private long filledAt = time.GetTimestamp();
    private double used;

    public bool TryTake()
    {
        lock (turn)
        {
            var now = time.GetTimestamp();
            used = Math.Max(0, used - (time.GetElapsedTime(filledAt, now).TotalSeconds * perSecond));
            filledAt = now;
            var allowed = used + 1 <= burst;
            used += allowed ? 1 : 0;
            return allowed;
        }
    }
}

namespace SisEdge.Scada.Publishing;

/// <summary>When one part of the state goes out: at first, when its version changes, and on the heartbeat.</summary>
internal sealed class TopicSchedule(TimeSpan heartbeat, TimeProvider time)
{
    /// <summary>A large message earns a pause, so that thousands of busy signals cannot crowd out the advice.</summary>
    private const double BytesPerSecond = 500_000;

    private long? version;
    private DateTimeOffset stateTime;
    private long sentAt;
    private TimeSpan pause;

    /// <summary>How long until it is due: zero if it is, null if there is nothing to send. A heartbeat needs a newer state.</summary>
    public TimeSpan? DueIn(long newVersion, DateTimeOffset newStateTime)
    {
        var elapsed = time.GetElapsedTime(sentAt);
        return version is null ? TimeSpan.Zero
            : newVersion == version && (elapsed < heartbeat || newStateTime == stateTime) ? null
            : elapsed < pause ? pause - elapsed
            : TimeSpan.Zero;
    }

    public void Sent(long newVersion, DateTimeOffset newStateTime, int bytes) =>
        (version, stateTime, sentAt, pause) = (
            newVersion,
            newStateTime,
            time.GetTimestamp(),
            TimeSpan.FromSeconds(Math.Min(1, bytes / BytesPerSecond))
        );

    public static TimeSpan? Sooner(TimeSpan? one, TimeSpan? other) => one is null || other < one ? other : one;
}

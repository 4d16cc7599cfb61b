namespace SisEdge.Scada.Publishing;

/// <summary>When one part of the state goes out: at first, when its version changes, and on the heartbeat.</summary>
/// <param name="leastPause">Kept between any two messages.</param>
internal sealed class TopicSchedule(TimeSpan heartbeat, TimeSpan leastPause, TimeProvider time)
{
    /// <summary>A large message earns a pause, so that thousands of busy signals cannot crowd out the advice.</summary>
    private const double BytesPerSecond = 500_000;

    private long? version;
    private DateTimeOffset stateTime;
    private long sentAt;
    private TimeSpan pause;

    public static TimeSpan? Sooner(TimeSpan? one, TimeSpan? other) => one is null || other < one ? other : one;

    /// <summary>
    /// How long until it is due: zero if it is, null if there is nothing to send. A heartbeat needs a newer state.
    /// </summary>
    public TimeSpan? DueIn(long newVersion, DateTimeOffset newStateTime)
    {
        if (version is null)
        {
            return TimeSpan.Zero;
        }

        // States come about once a second and never quite on time, so one that is a little early counts.
        var elapsed = time.GetElapsedTime(sentAt);
        var heartbeatDue = elapsed >= heartbeat - TimeSpan.FromMilliseconds(50) && newStateTime != stateTime;
        if (newVersion == version && !heartbeatDue)
        {
            return null;
        }

        return elapsed < pause ? pause - elapsed : TimeSpan.Zero;
    }

    public void Sent(long newVersion, DateTimeOffset newStateTime, int bytes)
    {
        version = newVersion;
        stateTime = newStateTime;
        sentAt = time.GetTimestamp();
        pause = TimeSpan.FromSeconds(Math.Max(leastPause.TotalSeconds, Math.Min(1, bytes / BytesPerSecond)));
    }

    /// <summary>Makes it due, because the broker no longer holds what was sent.</summary>
    public void Forget() => version = null;
}

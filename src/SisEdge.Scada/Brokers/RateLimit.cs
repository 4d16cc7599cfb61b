namespace SisEdge.Scada.Brokers;

/// <summary>
/// Spaces out what a gateway publishes, over all its connections, for a broker that throttles or drops a burst.
/// </summary>
/// <param name="perSecond">Null for no limit.</param>
internal sealed class RateLimit(double? perSecond, TimeProvider time)
{
    /// <summary>The network bunches messages a little, and the broker counts them as they arrive.</summary>
    private const double Margin = 1.1;

    private readonly Dictionary<string, long> retainedAt = [];
    private readonly Lock turn = new();
    private long? sentAt;

    public double? PerSecond => perSecond;

    /// <summary>The least time between retained messages on one topic.</summary>
    public TimeSpan BetweenRetained => perSecond is null ? TimeSpan.Zero : TimeSpan.FromSeconds(Margin);

    /// <summary>Returns when the message may go, and counts it as sent.</summary>
    public async Task WaitAsync(Message message, CancellationToken cancel)
    {
        while (perSecond is { } rate && TakeTurn(message, rate) is { } wait)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), time, cancel);
        }
    }

    /// <returns>Null if it may go; else how long it has to wait.</returns>
    private TimeSpan? TakeTurn(Message message, double rate)
    {
        lock (turn)
        {
            var wait = sentAt is { } last ? TimeSpan.FromSeconds(Margin / rate) - time.GetElapsedTime(last) : default;
            if (message.Retain && retainedAt.TryGetValue(message.Topic, out var lastOnTopic))
            {
                var topicWait = BetweenRetained - time.GetElapsedTime(lastOnTopic);
                wait = topicWait > wait ? topicWait : wait;
            }

            if (wait > TimeSpan.Zero)
            {
                return wait;
            }

            sentAt = time.GetTimestamp();
            if (message.Retain)
            {
                retainedAt[message.Topic] = sentAt.Value;
            }

            return null;
        }
    }
}

namespace SisEdge.Core.Signals;

/// <summary>
/// Keeps a signal that fails and recovers again and again from being believed in between. Each recovery would otherwise
/// be an all-clear and a revision of the advice.
/// </summary>
internal sealed class QualityChatter
{
    /// <summary>This many failures, each within <see cref="Close"/> of the one before, are chatter.</summary>
    private const int Failures = 3;

    /// <summary>So are this many with no steady time between them, which is all that a slow poll can show.</summary>
    private const int SlowFailures = 10;

    private const string Problem = "It keeps failing and recovering. Check its sensor, its wiring and its limits.";

    private static readonly TimeSpan Close = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Steady = TimeSpan.FromSeconds(5);

    /// <summary>The signals that are not good, or have not been so for long.</summary>
    private readonly Dictionary<string, History> troubled = [];

    /// <summary>
    /// The readings as they count, followed by those that were withheld earlier and have become steady.
    /// </summary>
    public Reading[] Apply(Reading[] readings, TimeSpan now)
    {
        if (troubled.Count == 0 && Array.TrueForAll(readings, reading => reading.Quality == Quality.Good))
        {
            return readings;
        }

        List<Reading> result = [.. readings.Select(reading => Note(reading, now))];
        foreach (var (signal, history) in troubled)
        {
            if (history.Good is { } reading && now - history.RecoveredAt >= Steady)
            {
                troubled.Remove(signal);
                if (history.Chatters)
                {
                    result.RemoveAll(other => other.Signal == signal);
                    result.Add(reading);
                }
            }
        }

        return [.. result];
    }

    /// <summary>A reading that was withheld must not be given once its device is no longer believed.</summary>
    public void Forget()
    {
        foreach (var history in troubled.Values)
        {
            history.Good = null;
        }
    }

    private Reading Note(Reading reading, TimeSpan now)
    {
        var history = troubled.GetValueOrDefault(reading.Signal);
        if (reading.Quality != Quality.Good)
        {
            if (history is null)
            {
                troubled[reading.Signal] = new() { FailedAt = now };
            }
            else if (history.Good is not null)
            {
                history.Count = history.Chatters || now - history.FailedAt <= Close ? history.Count + 1 : 1;
                history.Total++;
                history.FailedAt = now;
                history.Good = null;
            }

            return reading;
        }

        if (history is null)
        {
            return reading;
        }

        history.RecoveredAt = history.Good is null ? now : history.RecoveredAt;
        history.Good = reading;
        return history.Chatters ? new(reading.Signal, 0, Quality.Bad, Problem) : reading;
    }

    private sealed class History
    {
        public int Count { get; set; } = 1;

        public int Total { get; set; } = 1;

        public bool Chatters => Count >= Failures || Total >= SlowFailures;

        public TimeSpan FailedAt { get; set; }

        public TimeSpan RecoveredAt { get; set; }

        /// <summary>Its latest reading, if that is good.</summary>
        public Reading? Good { get; set; }
    }
}

using Microsoft.AspNetCore.Http;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;

namespace SisEdge.Web.Serving;

/// <summary>The service's newest state, and how long ago the loop made it.</summary>
internal sealed record Snapshot(LiveState State, TimeSpan Age)
{
    /// <summary>The loop makes a state about every second.</summary>
    public static readonly TimeSpan StallLimit = TimeSpan.FromSeconds(5);

    public bool Stalled => Age > StallLimit;

    public bool Degraded => State.Advice.Quality == AdviceQuality.Degraded || State.Evidence.Stale.Length > 0;

    public bool Simulated => State.Advice.Simulated == true;
}

/// <summary>
/// Times the loop's states by the monotonic clock, so that setting the wall clock neither hides nor fakes a stall.
/// </summary>
internal sealed class StallWatch
{
    private readonly Lock gate = new();
    private readonly LiveFeed feed;
    private readonly TimeProvider time;
    private LiveState? seen;
    private long seenAt;

    public StallWatch(LiveFeed feed, TimeProvider time, CancellationToken stop)
    {
        this.feed = feed;
        this.time = time;
        _ = WatchAsync(stop);
    }

    /// <summary>The figures of a design study change only with its file, so they do not age.</summary>
    public bool Ages { get; init; } = true;

    /// <summary>Old figures are refused rather than served as if they were current.</summary>
    public LiveState Current() =>
        Read() switch
        {
            null => throw new RefusedException(
                StatusCodes.Status503ServiceUnavailable,
                "There is no advice yet. Ask again in a moment."
            ),
            { Stalled: true } => throw new RefusedException(
                StatusCodes.Status503ServiceUnavailable,
                "The service has stalled, so its figures are old. See its log."
            ),
            var now => now.State,
        };

    /// <summary>Null before the first advice.</summary>
    public Snapshot? Read()
    {
        lock (gate)
        {
            var current = feed.Current;
            if (!ReferenceEquals(current, seen))
            {
                seen = current;
                seenAt = time.GetTimestamp();
            }

            return seen is null ? null : new Snapshot(seen, Ages ? time.GetElapsedTime(seenAt) : TimeSpan.Zero);
        }
    }

    // Without this, the first visitor after a stall would take the last state for a new one.
    private async Task WatchAsync(CancellationToken stop)
    {
        try
        {
            while (true)
            {
                await feed.NextAsync(Read()?.State, stop);
            }
        }
        catch (OperationCanceledException)
        {
            // The dashboard has stopped.
        }
    }
}

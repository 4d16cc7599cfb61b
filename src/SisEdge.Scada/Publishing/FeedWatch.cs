using SisEdge.Core.Live;

namespace SisEdge.Scada.Publishing;

/// <summary>
/// One session's view of the service: it sleeps until there is a new state, and notices when they stop coming.
/// </summary>
internal sealed class FeedWatch(LiveFeed feed, TimeProvider time)
{
    public const string StalledProblem =
        "the service has made no new state for a minute, so its figures are marked as not live";

    /// <summary>The service makes a state about every second.</summary>
    private static readonly TimeSpan StalledAfter = TimeSpan.FromMinutes(1);

    private TaskCompletionSource poked = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task? next;
    private LiveState? seen;
    private long seenAt;
    private TimeSpan ageWhenSeen;

    public bool Stalled => seen is not null && Left <= TimeSpan.Zero;

    private TimeSpan Left => StalledAfter - ageWhenSeen - time.GetElapsedTime(seenAt);

    /// <summary>The newest state; null until there is one.</summary>
    public LiveState? Look()
    {
        if (feed.Current is { } state && !ReferenceEquals(state, seen))
        {
            // Only the first can have been waiting. After it, the wall clock may step without harm.
            ageWhenSeen = seen is null
                ? TimeSpan.FromTicks(Math.Max(0, (time.GetUtcNow() - state.Time).Ticks))
                : TimeSpan.Zero;
            seen = state;
            seenAt = time.GetTimestamp();
        }

        return seen;
    }

    /// <summary>Ends the wait under way, or the next one. Any thread may call it.</summary>
    public void Poke() => Volatile.Read(ref poked).TrySetResult();

    /// <summary>Waits for a state that has not been looked at, a poke, the stall, or <paramref name="most"/>.</summary>
    public async Task WaitAsync(TimeSpan? most, CancellationToken cancel)
    {
        if (next is null or { IsCompleted: true })
        {
            next = feed.NextAsync(seen, cancel);
        }

        var untilStall = seen is not null && Left is { Ticks: > 0 } left ? left : StalledAfter;
        var limit = TimeSpan.FromMilliseconds(
            Math.Ceiling((most < untilStall ? most.Value : untilStall).TotalMilliseconds)
        );
        await ((Task)Task.WhenAny(next, poked.Task))
            .WaitAsync(limit, time, cancel)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        if (poked.Task.IsCompleted)
        {
            Interlocked.Exchange(ref poked, new(TaskCreationOptions.RunContinuationsAsynchronously));
        }
    }
}

namespace SisEdge.App.Commands;

/// <summary>Runs a search that gives its best answer so far at a time limit or on Ctrl+C.</summary>
internal static class Search
{
    /// <summary>A timer counts no further than about 49 days.</summary>
    private static readonly TimeSpan LongestLimit = TimeSpan.FromDays(40);

    public static async Task<T> RunAsync<T>(
        Func<CancellationToken, T> search,
        TimeSpan? limit,
        TimeProvider time,
        CancellationToken interrupted
    )
    {
        using var deadline = new CancellationTokenSource(
            limit < LongestLimit ? limit.Value : Timeout.InfiniteTimeSpan,
            time
        );
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, interrupted);

        // On a thread of its own, so that even a one-core board has the pool free for the timer.
        return await Task.Factory.StartNew(
            () => search(either.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }
}

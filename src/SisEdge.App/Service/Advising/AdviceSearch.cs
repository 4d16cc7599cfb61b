using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.Core.Advising;

namespace SisEdge.App.Service.Advising;

/// <summary>
/// Runs the optimizer beside the loop, one search at a time, and throws away a result that newer evidence has overtaken.
/// Only the loop calls it.
/// </summary>
/// <param name="standing">The advice in force when the last service stopped.</param>
/// <param name="wake">Asks the loop to call <see cref="Next"/>. Any thread may call it.</param>
internal sealed class AdviceSearch(Advice? standing, Action wake, TimeProvider time, ILogger logger) : IAsyncDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>After this long without an answer, the new risk is shown with status "unknown".</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    /// <summary>Searches that only follow the creep of the figures get this share of one core.</summary>
    private const double IdleShare = 0.02;

    private readonly IntervalTimer sinceSearch = new(time);
    private Advisor advisor = new();
    private Search? running;
    private Situation? searched;
    private Situation? answered;
    private long? overtakenAt;
    private TimeSpan rest;
    private bool wanted;

    /// <summary>Whether the advice last given still holds for the situation last seen.</summary>
    public bool IsCurrent => answered is not null && overtakenAt is null;

    /// <summary>Something has happened that may change the reasons, if not the figures.</summary>
    public void Refresh() => wanted = true;

    /// <summary>A new advice and what it was worked out from, if one is ready.</summary>
    public (Advice Advice, Situation Basis)? Next(Situation now)
    {
        var result = Finished(now);
        answered = result?.Basis ?? answered;
        overtakenAt =
            answered is null || ChangeThresholds.Overtakes(now, answered) ? overtakenAt ?? time.GetTimestamp() : null;
        if (
            running is null
            && !ReferenceEquals(now, searched)
            && (wanted || overtakenAt is not null || sinceSearch.Elapsed >= rest)
        )
        {
            (running, searched, wanted) = (Start(now), now, false);
        }

        if (overtakenAt is { } since && time.GetElapsedTime(since) >= Grace)
        {
            (result, answered, overtakenAt) = ((Advisor.Pending(now.Plant, now.Evidence), now), now, null);
        }

        return result;
    }

    public async ValueTask DisposeAsync()
    {
        if (running is { } search)
        {
            await search.Stop.CancelAsync();
            await ((Task)search.Result).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            search.Stop.Dispose();
        }
    }

    private (Advice Advice, Situation Basis)? Finished(Situation now)
    {
        if (running is not { } search)
        {
            return null;
        }

        if (!search.Overtaken && ChangeThresholds.Overtakes(now, search.Basis))
        {
            running = search = search with { Overtaken = true };
            search.Stop.Cancel();
        }

        if (!search.Result.IsCompleted)
        {
            return null;
        }

        search.Stop.Dispose();
        sinceSearch.Restart();
        running = null;
        if (search.Result.Exception?.InnerException is { } error)
        {
            // The risk can still be shown, as an advice of status "unknown".
            logger.InternalFailure("The search for advice", error);
            (advisor, rest) = (new(), TimeLimit / IdleShare);
            return null;
        }

        logger.SearchEnded(search.Result.Result.SolveMs, search.Overtaken ? "overtaken" : "current");
        if (search.Overtaken)
        {
            wanted = true;
            return null;
        }

        standing = search.Result.Result;
        rest = TimeSpan.FromMilliseconds(standing.SolveMs) / IdleShare;
        return (standing, search.Basis);
    }

    private Search Start(Situation basis)
    {
        var (stop, options, solver) = (
            new CancellationTokenSource(TimeLimit, time),
            new AdviceOptions { Live = true, Standing = standing },
            advisor
        );
        var result = Task.Factory.StartNew(
            () =>
            {
                var started = time.GetTimestamp();
                return solver.Advise(basis.Plant, basis.Evidence, options, stop.Token) with
                {
                    SolveMs = Math.Round(time.GetElapsedTime(started).TotalMilliseconds, 3),
                };
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        result.ContinueWith(
            _ => wake(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
        return new(basis, stop, result);
    }

    private sealed record Search(
        Situation Basis,
        CancellationTokenSource Stop,
        Task<Advice> Result,
        bool Overtaken = false
    );
}

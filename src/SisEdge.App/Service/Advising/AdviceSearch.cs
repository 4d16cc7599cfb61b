using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.Core.Advising;

namespace SisEdge.App.Service.Advising;

/// <summary>
/// Runs the optimizer beside the loop, one search at a time, and throws away a result that newer evidence has
/// overtaken. Only the loop calls it.
/// </summary>
/// <param name="standing">The advice in force when the last service stopped.</param>
/// <param name="wake">Asks the loop to call <see cref="Next"/>. Any thread may call it.</param>
internal sealed class AdviceSearch(Advice? standing, Action wake, TimeProvider time, ILogger logger) : IAsyncDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>How long the first advice waits for its plan. No older advice stands meanwhile.</summary>
    private static readonly TimeSpan FirstGrace = TimeSpan.FromSeconds(1.5);

    /// <summary>
    /// A small plant is solved at once unless the machine is busy, and is spared a revision without a plan.
    /// </summary>
    private static readonly TimeSpan SmallPlantGrace = TimeSpan.FromSeconds(0.5);

    /// <summary>Any other waits only this long, and only if its last search took no longer.</summary>
    private static readonly TimeSpan QuickSearch = TimeSpan.FromMilliseconds(20);

    private const int SmallPlantMeasures = 50;

    /// <summary>Searches that only follow the creep of the figures get this share of one core.</summary>
    private const double IdleShare = 0.02;

    private readonly IntervalTimer sinceSearch = new(time);
    private readonly ITimer graceEnd = time.CreateTimer(
        _ => wake(),
        null,
        Timeout.InfiniteTimeSpan,
        Timeout.InfiniteTimeSpan
    );
    private Advisor advisor = new();
    private Search? running;
    private Situation? searched;
    private Situation? answered;
    private long? overtakenAt;
    private TimeSpan rest;
    private TimeSpan lastSearch;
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
        var mustSearch = wanted || overtakenAt is not null || sinceSearch.Elapsed >= rest;
        if (overtakenAt is { } since && GraceIsOver(now, since))
        {
            // The risk, the verdict and the steps for now do not wait for the plan.
            result = (Advisor.Pending(now.Plant, now.Evidence), now);
            answered = now;
            overtakenAt = null;
            wanted = true;
        }

        if (running is null && mustSearch && !ReferenceEquals(now, searched))
        {
            running = Start(now);
            searched = now;
            wanted = false;
        }

        return result;
    }

    public async ValueTask DisposeAsync()
    {
        await graceEnd.DisposeAsync();
        if (running is { } search)
        {
            await search.Stop.CancelAsync();
            await ((Task)search.Result).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            search.Stop.Dispose();
        }
    }

    /// <summary>If it is not, the loop is woken when it will be.</summary>
    private bool GraceIsOver(Situation now, long overtaken)
    {
        var left = Grace(now) - time.GetElapsedTime(overtaken);
        if (left > TimeSpan.Zero)
        {
            graceEnd.Change(left + TimeSpan.FromMilliseconds(1), Timeout.InfiniteTimeSpan);
        }

        return left <= TimeSpan.Zero;
    }

    /// <summary>
    /// How long advice that has been overtaken waits for a search, before it gives way to one without a plan.
    /// </summary>
    private TimeSpan Grace(Situation now)
    {
        if (answered is null)
        {
            return FirstGrace;
        }

        if (now.Plant.Measures.Count <= SmallPlantMeasures && lastSearch < FirstGrace)
        {
            return SmallPlantGrace;
        }

        return lastSearch <= QuickSearch ? QuickSearch : TimeSpan.Zero;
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
            advisor = new();
            rest = TimeLimit / IdleShare;
            return null;
        }

        logger.SearchEnded(search.Result.Result.SolveMs, search.Overtaken ? "overtaken" : "current");
        if (search.Overtaken)
        {
            wanted = true;
            return null;
        }

        standing = search.Result.Result;
        lastSearch = TimeSpan.FromMilliseconds(standing.SolveMs);
        rest = lastSearch / IdleShare;
        return (standing, search.Basis);
    }

    private Search Start(Situation basis)
    {
        var stop = new CancellationTokenSource(TimeLimit, time);
        var options = new AdviceOptions { Live = true, Standing = standing };
        var solver = advisor;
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

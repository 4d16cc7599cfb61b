namespace SisEdge.Web.Studies;

/// <summary>
/// Runs one job at a time and rests as long after each, so that it takes no more than half of one core.
/// </summary>
internal sealed class PacedQueue(TimeProvider time, CancellationToken stop)
{
    private readonly Lock gate = new();
    private Task rested = Task.CompletedTask;

    public Task<T> RunAsync<T>(Func<T> work)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            rested = RunAfterAsync(rested, work, outcome);
        }

        return outcome.Task;
    }

    private async Task RunAfterAsync<T>(Task before, Func<T> work, TaskCompletionSource<T> outcome)
    {
        await before.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        var started = time.GetTimestamp();

        // On a thread of its own, since the service's pollers share the pool.
        var job = Task.Factory.StartNew(work, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await ((Task)job).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var took = time.GetElapsedTime(started);
        outcome.SetFromTask(job);
        await Task.Delay(took, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

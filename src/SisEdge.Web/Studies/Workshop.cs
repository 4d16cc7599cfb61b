using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.Web.Studies;

/// <param name="Time">Of the state that it was worked out from.</param>
/// <param name="Current">False if the plant has changed since, and a new answer is on its way.</param>
internal sealed record Worked<T>(T Value, DateTimeOffset Time, bool Current);

/// <summary>
/// Does slow work only when it is asked for, one job at a time, and keeps the answers for a while. However many pages
/// are open, it takes no more than half of one core.
/// </summary>
/// <param name="life">How long an answer holds while the plant does not change.</param>
internal sealed class Workshop(TimeSpan life, TimeProvider time, CancellationToken stop)
{
    private const int MostAnswers = 12;
    private const int MostWaiting = 4;
    private static readonly TimeSpan KeptUnasked = TimeSpan.FromSeconds(90);

    private readonly Lock gate = new();
    private readonly Dictionary<string, Shelf> shelves = [];
    private Task queue = Task.CompletedTask;
    private bool sweeping;

    /// <summary>The newest answer there is after waiting this long; null if there is none yet. What the work threw is thrown here.</summary>
    /// <param name="question">The same text must always stand for the same work.</param>
    public async Task<Worked<T>?> AskAsync<T>(string question, LiveState state, TimeSpan patience, Func<T> work)
    {
        var basis = new Basis(
            state.Plant.Hash,
            state.Advice.Revision,
            state.Evidence.Tallies,
            string.Join(' ', state.Evidence.Stale)
        );
        Shelf shelf;
        Task? job;
        lock (gate)
        {
            shelf = ShelfFor($"{basis.Model} {question}");
            var holds =
                shelf.Answer is { } last
                && last.Basis == basis
                && time.GetElapsedTime(last.MadeAt) < life + (10 * last.Took);
            if (!holds && shelf.Job is null && shelves.Values.Count(other => other.Job is not null) < MostWaiting)
            {
                var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                (shelf.Job, queue) = (done.Task, RunAsync(queue, shelf, basis, state.Time, () => work(), done));
            }

            job = shelf.Job;
        }

        if (job is not null)
        {
            await job.WaitAsync(patience, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return shelf.Answer is { } answer ? new((T)(await answer.Outcome)!, answer.Time, answer.Basis == basis) : null;
    }

    private async Task RunAsync(
        Task before,
        Shelf shelf,
        Basis basis,
        DateTimeOffset stateTime,
        Func<object?> work,
        TaskCompletionSource done
    )
    {
        await before.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        var started = time.GetTimestamp();

        // On a thread of its own, since the service's pollers share the pool.
        var outcome = Task.Factory.StartNew(work, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await ((Task)outcome).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var took = time.GetElapsedTime(started);
        lock (gate)
        {
            (shelf.Answer, shelf.Job) = (new(outcome, basis, stateTime, time.GetTimestamp(), took), null);
        }

        done.SetResult();
        await Task.Delay(took, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Shelf ShelfFor(string question)
    {
        if (!shelves.TryGetValue(question, out var shelf))
        {
            if (shelves.Count >= MostAnswers)
            {
                shelves.Remove(shelves.Where(pair => pair.Value.Job is null).MinBy(pair => pair.Value.AskedAt).Key);
            }

            shelves[question] = shelf = new();
        }

        shelf.AskedAt = time.GetTimestamp();
        if (!sweeping)
        {
            sweeping = true;
            _ = SweepAsync();
        }

        return shelf;
    }

    // Ends with the last answer, so that an idle service has no timer running and holds nothing.
    private async Task SweepAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            await Task.Delay(KeptUnasked, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            lock (gate)
            {
                foreach (
                    var (question, _) in shelves
                        .Where(pair => pair.Value.Job is null && time.GetElapsedTime(pair.Value.AskedAt) >= KeptUnasked)
                        .ToList()
                )
                {
                    shelves.Remove(question);
                }

                if (shelves.Count == 0)
                {
                    sweeping = false;
                    return;
                }
            }
        }
    }

    /// <summary>What changes whenever the plant does in a way that matters.</summary>
    private sealed record Basis(string Model, long? Revision, Tallies Tallies, string Stale);

    private sealed record Answer(Task<object?> Outcome, Basis Basis, DateTimeOffset Time, long MadeAt, TimeSpan Took);

    private sealed class Shelf
    {
        public Answer? Answer { get; set; }

        public Task? Job { get; set; }

        public long AskedAt { get; set; }
    }
}

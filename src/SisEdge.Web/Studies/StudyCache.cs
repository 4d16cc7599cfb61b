using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.Web.Studies;

/// <param name="Time">Of the state that it was worked out from.</param>
/// <param name="Current">False if the plant has changed since, and a new answer is on its way.</param>
internal sealed record StudyResult<T>(T Value, DateTimeOffset Time, bool Current);

/// <summary>
/// Starts slow work only when it is asked for, once for all who ask, and keeps the answers for a while.
/// </summary>
/// <param name="life">How long an answer holds while the plant does not change.</param>
internal sealed class StudyCache(TimeSpan life, TimeProvider time, CancellationToken stop)
{
    private const int MostAnswers = 12;
    private const int MostUnderWay = 4;
    private static readonly TimeSpan KeptUnasked = TimeSpan.FromSeconds(90);

    private readonly Lock gate = new();
    private readonly Dictionary<string, Slot> slots = [];
    private bool sweeping;

    /// <summary>
    /// The newest answer after waiting this long; null if there is none yet. It throws what the work threw.
    /// </summary>
    /// <param name="question">The same text must always stand for the same work.</param>
    public async Task<StudyResult<T>?> AskAsync<T>(
        string question,
        LiveState state,
        TimeSpan patience,
        Func<Task<T>> work
    )
    {
        var basis = Basis.Of(state);
        Slot slot;
        Task? job;
        lock (gate)
        {
            slot = SlotFor($"{basis.Model} {question}");
            var underWay = slots.Values.Count(other => other.Job is not null);
            if (!Holds(slot.Answer, basis) && slot.Job is null && underWay < MostUnderWay)
            {
                slot.Job = FillAsync(slot, basis, state.Time, work);
            }

            job = slot.Job;
        }

        if (job is not null)
        {
            await job.WaitAsync(patience, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return slot.Answer is { } answer
            ? new(await (Task<T>)answer.Outcome, answer.Time, answer.Basis == basis)
            : null;
    }

    // An answer that took long is kept longer, so that an open page does not keep a core busy.
    private bool Holds(Answer? answer, Basis basis) =>
        answer?.Basis == basis && time.GetElapsedTime(answer.MadeAt) < life + (10 * answer.Took);

    private async Task FillAsync<T>(Slot slot, Basis basis, DateTimeOffset stateTime, Func<Task<T>> work)
    {
        var started = time.GetTimestamp();
        Task outcome = work();
        await outcome.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        lock (gate)
        {
            slot.Answer = new(outcome, basis, stateTime, time.GetTimestamp(), time.GetElapsedTime(started));
            slot.Job = null;
        }
    }

    private Slot SlotFor(string question)
    {
        if (!slots.TryGetValue(question, out var slot))
        {
            if (slots.Count >= MostAnswers)
            {
                slots.Remove(slots.Where(pair => pair.Value.Job is null).MinBy(pair => pair.Value.AskedAt).Key);
            }

            slot = new();
            slots[question] = slot;
        }

        slot.AskedAt = time.GetTimestamp();
        if (!sweeping)
        {
            sweeping = true;
            _ = SweepAsync();
        }

        return slot;
    }

    // Ends with the last answer, so that an idle service has no timer running and holds nothing.
    private async Task SweepAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            await Task.Delay(KeptUnasked, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            lock (gate)
            {
                foreach (var (question, _) in slots.Where(pair => IsForgotten(pair.Value)).ToList())
                {
                    slots.Remove(question);
                }

                if (slots.Count == 0)
                {
                    sweeping = false;
                    return;
                }
            }
        }
    }

    private bool IsForgotten(Slot slot) => slot.Job is null && time.GetElapsedTime(slot.AskedAt) >= KeptUnasked;

    /// <summary>What changes whenever the plant does in a way that matters.</summary>
    private sealed record Basis(string Model, long? Revision, Tallies Tallies, string Stale)
    {
        public static Basis Of(LiveState state) =>
            new(
                state.Plant.Hash,
                state.Advice.Revision,
                state.Evidence.Tallies,
                string.Join(' ', state.Evidence.Stale)
            );
    }

    private sealed record Answer(Task Outcome, Basis Basis, DateTimeOffset Time, long MadeAt, TimeSpan Took);

    private sealed class Slot
    {
        public Answer? Answer { get; set; }

        public Task? Job { get; set; }

        public long AskedAt { get; set; }
    }
}

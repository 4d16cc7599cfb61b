using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Counts a cause's failures, and the operating hours in which one would have been seen.</summary>
/// <param name="running">Samples before this does. Null where the equipment has no <c>running_when</c>.</param>
/// <param name="duty">The share of the time that equipment without a running signal is credited with.</param>
internal sealed class CauseWatcher(Cause cause, RunningWatcher? running, double duty, Journal journal, SignalView view)
    : IWatcher
{
    private readonly Episode? failure = cause.OccursWhen is null
        ? null
        : new(view.Follow(cause.OccursWhen), EpisodeOf(cause), cause.Rearm, journal);

    private double? earningSince;

    public IEnumerable<string> Signals => (running?.Signals ?? []).Concat(cause.OccursWhen?.Signals ?? []);

    /// <summary>While the journal has this episode, the cause is under way.</summary>
    public static string EpisodeOf(Cause cause) => "failure:" + cause.Id;

    public void Sample()
    {
        if (failure?.Sample() == true)
        {
            failure.Begin();
            journal.Add(MeasureEvents.Failure(cause));
        }

        var isRunning = running is null ? true : running.Running;
        var seen = isRunning is not null && failure is not { Condition.Truth: null };
        var now = Math.Min(running?.SampledAt ?? double.MaxValue, failure?.Condition.Oldest ?? double.MaxValue);
        now = Math.Max(now, earningSince ?? now);
        if (seen && earningSince is { } since)
        {
            Credit(now - since);
        }

        earningSince = seen && isRunning == true ? now : null;
    }

    public void Credit(double hours)
    {
        var counter = journal.Counters.Causes[cause.Id];
        journal.Counters.Causes[cause.Id] = counter with
        {
            Operating = counter.Operating + (hours * duty),
            Unwatched = counter.Unwatched + (cause.IsWatched ? 0 : hours * duty),
        };
    }
}

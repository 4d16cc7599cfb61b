using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Counts a cause's failures, and the operating hours in which one would have been seen.</summary>
/// <param name="running">Samples before this does. Null where the equipment has no <c>running_when</c>.</param>
/// <param name="duty">The share of the time that equipment without a running signal is credited with.</param>
internal sealed class CauseWatcher(
    Cause cause,
    RunningWatcher? running,
    double duty,
    Journal journal,
    Dictionary<string, CauseCounter> counters,
    Func<string, double?> valueOf
) : IWatcher
{
    private readonly Watch? occurs = Watch.Of(cause.OccursWhen, valueOf);
    private readonly string episode = "failure:" + cause.Id;
    private double? earningSince;

    public IEnumerable<string> Signals => (running?.Signals ?? []).Concat(occurs?.Signals ?? []);

    public void Sample()
    {
        if (
            occurs?.Sample(journal.Hours, journal.Episodes.Contains(episode)) is { } holds
            && journal.Begins(episode, holds)
        )
        {
            journal.Add(MeasureEvents.Failure(cause));
        }

        var isRunning = running is null ? true : running.Running;
        var seen = isRunning is not null && occurs?.Known != false;
        if (seen && earningSince is { } since)
        {
            Credit(journal.Hours - since);
        }

        earningSince = seen && isRunning == true ? journal.Hours : null;
    }

    public void Credit(double hours)
    {
        var counter = counters[cause.Id];
        counters[cause.Id] = counter with { Operating = counter.Operating + (hours * duty) };
    }
}

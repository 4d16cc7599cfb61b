using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>Evidence from a ledger, brought up to the moment at which someone asks about it.</summary>
/// <param name="Saved">When the service last saved it.</param>
/// <param name="AgeSeconds">Negative if the clock is now behind that time.</param>
/// <param name="Fresh">Recent enough for the service to be running. Otherwise every signal counts as lost.</param>
public sealed record SavedEvidence(
    Evidence Evidence,
    DateTimeOffset Saved,
    double AgeSeconds,
    bool Fresh,
    bool Simulated
)
{
    /// <summary>A running service saves at least every minute.</summary>
    private const double FreshSeconds = 120;

    /// <summary>
    /// The time since the save is unobserved, as it will be when the service next starts. A simulated plant stands still
    /// instead. The plant may have been edited since.
    /// </summary>
    public static SavedEvidence At(DateTimeOffset now, Plant plant, Evidence saved, bool simulated)
    {
        var age = now - saved.Time;
        var fresh = Math.Abs(age.TotalSeconds) <= FreshSeconds;
        var observer = new Observer(plant, saved, lastSequence: 0, deviceOf: _ => null, valueOf: _ => null);
        observer.Advance(saved.Hours + (simulated ? 0 : age.TotalHours), now, inTouch: false);
        var blind = observer.Snapshot();
        var evidence = fresh
            ? blind with
            {
                Stale = saved.Stale,
                Unknown = saved.Unknown,
            }
            : blind with
            {
                Stale = [.. plant.Signals().Union(saved.Stale)],
            };
        return new(evidence, saved.Time, age.TotalSeconds, fresh, simulated);
    }
}

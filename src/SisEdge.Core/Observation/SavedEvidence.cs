using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>Evidence from a ledger, brought up to the moment at which someone asks about it.</summary>
/// <param name="Saved">When the service last saved it.</param>
/// <param name="AgeSeconds">Negative if the clock is now behind that time.</param>
/// <param name="Fresh">A service holds the ledger, and has saved lately. Otherwise every signal counts as lost.</param>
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
    /// The time since the save is unobserved, as it will be when the service next starts. A simulated plant stands
    /// still instead. The plant may have been edited since.
    /// </summary>
    public static SavedEvidence At(DateTimeOffset now, Plant plant, Evidence saved, bool simulated) =>
        At(now, new Observer(plant, saved, lastSequence: 0, _ => null, _ => null), saved, simulated, held: true);

    /// <param name="observer">Has gone on from <paramref name="saved"/>, and has read no signal.</param>
    /// <param name="held">Whether a process holds the ledger for writing.</param>
    /// <param name="loaded">The model that the ledger has, if the plant file has been edited since.</param>
    public static SavedEvidence At(
        DateTimeOffset now,
        Observer observer,
        Evidence saved,
        bool simulated,
        bool held,
        Plant? loaded = null
    )
    {
        var age = now - saved.Time;
        var running = held && !saved.NotRunning;
        var fresh = running && Math.Abs(age.TotalSeconds) <= FreshSeconds;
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
                Stale = [.. observer.Plant.Signals().Union(saved.Stale)],
                NotRunning = true,
            };
        if (fresh && loaded is not null)
        {
            evidence = UnloadedEdit.Distrust(evidence, observer.Plant, loaded, guarded: blind.Unknown);
        }

        return new(evidence, saved.Time, age.TotalSeconds, fresh, simulated);
    }
}

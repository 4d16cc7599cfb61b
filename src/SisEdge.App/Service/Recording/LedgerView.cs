using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Past;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Recording;

/// <summary>
/// A gateway's evidence as of now, for a command that writes nothing. It works whether or not a service runs.
/// </summary>
internal sealed class LedgerView
{
    private readonly Observer observer;
    private readonly Lazy<IReadOnlyList<PlantEvent>> history;

    private LedgerView(PlantDocument document, string? folder, DateTimeOffset now)
    {
        // The lock is looked at first: a service that stops meanwhile says so in its last save.
        var held = folder is not null && LedgerReader.IsHeld(folder);
        using var ledger = folder is null ? null : LedgerReader.Open(folder);
        var state = ledger?.Saved;
        var lastSequence = state?.LastEventSequence ?? 0;
        history = new(() => folder is null ? [] : EventsUpTo(folder, lastSequence));

        var start = state?.Evidence ?? Evidence.None(now);
        observer = new(document.Plant, start, lastSequence, _ => null, _ => null, () => history.Value);
        var loaded = ModelChanges.Note(observer, document, state?.LastModel, hash => ledger?.Model(hash));
        var saved = SavedEvidence.At(
            now,
            observer,
            start,
            simulated: state?.Kind == LedgerKind.Simulated,
            held,
            loaded
        );
        Evidence = saved.Evidence;
        Saved = state?.Evidence is null ? null : saved;
    }

    /// <summary>Without a ledger it holds nothing, except that no signal is being read.</summary>
    public Evidence Evidence { get; }

    /// <summary>How old the evidence is; null if the gateway has saved none.</summary>
    public SavedEvidence? Saved { get; }

    public static LedgerView Open(GatewayDocument document, TimeProvider time) => Open(document, time.GetUtcNow());

    public static LedgerView Open(GatewayDocument document, DateTimeOffset now)
    {
        var folder = document.Gateway.DataFolder;
        return new(document.Plant, LedgerReader.Exists(folder) ? folder : null, now);
    }

    /// <summary>What an export joins on to. It may not fill the time that a running service has yet to save.</summary>
    public PastLedger Past(TimeSpan longestSilence)
    {
        var end = Saved is { Fresh: true } live ? live.Saved : Evidence.Time;
        return new(observer, history.Value, Evidence.Unobserved(new(DateTimeOffset.UnixEpoch, end)), longestSilence);
    }

    /// <summary>
    /// What a batch would do. The ledger is not touched, but this view keeps the batch, so try only one.
    /// </summary>
    public (BatchResult Result, Evidence After) Try(Batch batch)
    {
        var result = observer.Record(batch, "cli", history.Value);
        var after = observer.Snapshot() with
        {
            Stale = Evidence.Stale,
            Unknown = Evidence.Unknown,
            NotRunning = Evidence.NotRunning,
        };
        return (result, after);
    }

    private static PlantEvent[] EventsUpTo(string folder, long lastSequence)
    {
        using var ledger = LedgerReader.Open(folder);
        return [.. ledger.Events(new()).Where(item => item.Sequence <= lastSequence)];
    }
}

using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.Ledger;

/// <summary>
/// What one save stores, all or nothing. Events and advice come with their sequences, in rising order.
/// </summary>
public sealed record LedgerChanges(
    LedgerKind Kind,
    Evidence Evidence,
    long AdviceCeiling,
    IReadOnlyList<PlantEvent> Events,
    IReadOnlyList<StoredAdvice> Advice,
    IReadOnlyList<ModelText> Models,
    TrendPoint? Trend
);

/// <summary>An advice with the evidence that it came from. <see cref="Advice.Model"/> names the model's text.</summary>
public sealed record StoredAdvice(Advice Advice, Evidence Evidence);

/// <summary>A plant file as it was when it had this hash.</summary>
public sealed record ModelText(string Hash, string Text);

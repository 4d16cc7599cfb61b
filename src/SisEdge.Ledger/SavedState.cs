using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.Ledger;

/// <summary>Whether a ledger records a plant or a simulation. Once decided, it never changes.</summary>
public enum LedgerKind
{
    Undecided = 0,
    Real = 1,
    Simulated = 2,
}

/// <summary>What a service needs to carry on where the last one stopped.</summary>
/// <param name="Evidence">Null before the first save.</param>
/// <param name="AdviceCeiling">No advice has been published under a higher sequence. It never falls.</param>
/// <param name="LastModel">
/// The hash of the model that was saved last; <see cref="LedgerReader.Model"/> gives its text.
/// </param>
public sealed record SavedState(
    LedgerKind Kind,
    Evidence? Evidence,
    long LastEventSequence,
    long AdviceCeiling,
    Advice? LastAdvice,
    string? LastModel
)
{
    internal static SavedState Nothing { get; } = new(LedgerKind.Undecided, null, 0, 0, null, null);
}

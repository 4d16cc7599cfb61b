using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Observation;
using SisEdge.Core.Signals;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Watching;

/// <summary>
/// Keeps a simulation and a real plant out of each other's ledger. A new ledger takes the kind of its first evidence.
/// </summary>
internal sealed class Provenance
{
    private readonly Gateway gateway;

    /// <exception cref="BadInputException">The gateway is a test rig, and the ledger is a real plant's.</exception>
    public Provenance(Gateway gateway, LedgerKind stored)
    {
        if (gateway.Simulated && stored == LedgerKind.Real)
        {
            throw new BadInputException(
                $"{gateway.DataFolder} holds the ledger of a real plant, and this gateway is simulated. "
                    + "Give it a 'data' folder of its own."
            );
        }

        (this.gateway, Kind) = (gateway, gateway.Simulated ? LedgerKind.Simulated : stored);
    }

    public LedgerKind Kind { get; private set; }

    public bool Simulated => Kind == LedgerKind.Simulated;

    /// <summary>Why the good readings of a device that proves contact may not be used, or null if they may.</summary>
    public string? Refusal(ReadingBatch batch)
    {
        var kind = gateway.Simulated || batch.SimulatedSpeed is not null ? LedgerKind.Simulated : LedgerKind.Real;
        Kind = Kind == LedgerKind.Undecided ? kind : Kind;
        return Kind == kind ? null
            : Simulated
                ? "It is a real device, and the ledger records a simulation. Give the plant a 'data' folder of its own."
            : "It is the simulator, and the ledger records a real plant. "
                + "Give the simulation a 'data' folder of its own.";
    }

    /// <summary>Records a batch, unless it is simulated and the ledger is not.</summary>
    public BatchResult Admit(Batch batch, Func<BatchResult> record)
    {
        if (batch.Simulated && Kind == LedgerKind.Real)
        {
            return new(
                Ok: false,
                "The simulator wrote this file, and the ledger records a real plant. "
                    + "Give the simulation a 'data' folder of its own."
            );
        }

        var result = record();
        if (result is { Ok: true, Sequence: not null } && Kind == LedgerKind.Undecided)
        {
            Kind = batch.Simulated ? LedgerKind.Simulated : LedgerKind.Real;
        }

        return result;
    }

    /// <summary>
    /// Evidence has come by record, GPIO or ADC, none of which a simulator in another process can reach.
    /// </summary>
    public void NoteOtherEvidence() => Kind = Kind == LedgerKind.Undecided ? LedgerKind.Real : Kind;
}

using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;

namespace SisEdge.Ledger.Deltas;

/// <summary>What a writer remembers of the advice and the evidence that it stored last.</summary>
internal sealed class Packer
{
    private readonly DeltaWriter<Advice> pending = new(CoreJson.Compact.Advice);
    private readonly DeltaWriter<Advice> answered = new(CoreJson.Compact.Advice);

    public DeltaWriter<Evidence> Evidence { get; } = new(CoreJson.Compact.Evidence);

    /// <summary>
    /// Advice that still waits for its search has no plan. In one chain with the rest, each plan would be stored anew.
    /// </summary>
    public byte[] Append(Advice advice, long sequence) =>
        (advice.Status == SolveStatus.Unknown ? pending : answered).Append(advice, sequence);

    public void Forget()
    {
        pending.Forget();
        answered.Forget();
        Evidence.Forget();
    }
}

/// <summary>What a reader remembers of the advice and the evidence that it read last.</summary>
internal sealed class Unpacker
{
    public DeltaReader<Advice> Advice { get; } = new("advice", CoreJson.Compact.Advice);

    public DeltaReader<Evidence> Evidence { get; } = new("evidence", CoreJson.Compact.Evidence);
}

using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.Ledger.Deltas;

/// <summary>What a writer remembers of the advice and the evidence that it stored last.</summary>
internal sealed class Packer
{
    public DeltaWriter<Advice> Advice { get; } = new(CoreJson.Compact.Advice);

    public DeltaWriter<Evidence> Evidence { get; } = new(CoreJson.Compact.Evidence);

    public void Forget()
    {
        Advice.Forget();
        Evidence.Forget();
    }
}

/// <summary>What a reader remembers of the advice and the evidence that it read last.</summary>
internal sealed class Unpacker
{
    public DeltaReader<Advice> Advice { get; } = new("advice", CoreJson.Compact.Advice);

    public DeltaReader<Evidence> Evidence { get; } = new("evidence", CoreJson.Compact.Evidence);
}

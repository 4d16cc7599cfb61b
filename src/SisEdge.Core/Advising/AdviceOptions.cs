using SisEdge.Core.Optimization;

namespace SisEdge.Core.Advising;

public sealed record AdviceOptions
{
    public SolveOptions Solve { get; init; } = new();

    /// <summary>Ignore what is installed.</summary>
    public bool FromScratch { get; init; }

    /// <summary>The advice in force. It is kept while no other is cheaper, so that advice does not flap.</summary>
    public Advice? Standing { get; init; }

    /// <summary>The most steps of the cost-risk frontier to give; 0 for none.</summary>
    public int Frontier { get; init; }

    /// <summary>How many of the next-cheapest safe sets to give.</summary>
    public int Alternatives { get; init; }

    /// <summary>
    /// The evidence comes from signals, so state the model, the quality and each hazard's worst case.
    /// </summary>
    public bool Live { get; init; }
}

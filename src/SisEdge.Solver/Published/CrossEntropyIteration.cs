namespace SisEdge.Core.Optimization;

/// <summary>One round of the cross-entropy method.</summary>
/// <param name="EliteScore">The worst score among the samples that were kept: cost plus penalties.</param>
/// <param name="BestSafeCost">The cheapest safe set seen so far, if any.</param>
/// <param name="Undecided">The largest min(v, 1 - v) over the parameters, which the stopping rule looks at.</param>
/// <param name="Parameters">The Bernoulli parameter of each candidate, by its id.</param>
public sealed record CrossEntropyIteration(
    int Iteration,
    double EliteScore,
    double? BestSafeCost,
    double Undecided,
    IReadOnlyDictionary<string, double> Parameters
);

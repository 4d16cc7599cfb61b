using System.Text.Json.Serialization;

namespace SisEdge.Core.Optimization;

[JsonConverter(typeof(JsonStringEnumConverter<SolveStatus>))]
public enum SolveStatus
{
    /// <summary>Neither a safe set nor a proof that there is none.</summary>
    [JsonStringEnumMemberName("unknown")]
    Unknown,

    /// <summary>Safe, and proved the best.</summary>
    [JsonStringEnumMemberName("optimal")]
    Optimal,

    /// <summary>Safe, but not proved the best.</summary>
    [JsonStringEnumMemberName("feasible")]
    Feasible,

    /// <summary>Proved that nothing is safe (within the budget, if there is one).</summary>
    [JsonStringEnumMemberName("infeasible")]
    Infeasible,
}

/// <param name="Chosen">Ascending indices into <see cref="Problem.Candidates"/>.</param>
/// <param name="LowerBound">No safe set costs less than this.</param>
internal sealed record Solution(SolveStatus Status, int[] Chosen, double Cost, double LowerBound)
{
    /// <summary>Cross-entropy only.</summary>
    public IReadOnlyList<CrossEntropyIteration> Convergence { get; init; } = [];
}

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

/// <summary>A point of the cost-risk frontier: no cheaper set has a worst ratio as low.</summary>
/// <param name="WorstRatio">The highest frequency over target among the hazards.</param>
/// <param name="Proved">False where the time ran out before the point was proved to be on the frontier.</param>
internal sealed record FrontierPoint(int[] Chosen, double Cost, double WorstRatio, bool Proved);

/// <summary>Results in order of rising cost; <paramref name="Complete"/> is false where time or a count cut them short.</summary>
internal sealed record Ranking<T>(IReadOnlyList<T> Items, bool Complete);

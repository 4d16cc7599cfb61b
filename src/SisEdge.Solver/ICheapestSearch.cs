using SisEdge.Core.Optimization;

namespace SisEdge.Solver;

/// <summary>
/// The one thing that a method must do. Budgets, frontiers and alternatives are series of such queries.
/// </summary>
internal interface ICheapestSearch
{
    SearchResult Find(Query query, CancellationToken cancel);
}

/// <summary>Asks for the cheapest set that keeps the rules and holds each hazard to its limit.</summary>
/// <param name="Limits">Per year, by hazard.</param>
internal sealed record Query(double[] Limits)
{
    /// <summary>Dearer sets are of no interest.</summary>
    public double MaxCost { get; init; } = double.PositiveInfinity;

    /// <summary>The search may stop at the first set within <see cref="MaxCost"/>.</summary>
    public bool AnyWillDo { get; init; }

    /// <summary>
    /// The search may give up after this much work beyond its first bound, in a count of about nanoseconds. With 0 it
    /// only guesses.
    /// </summary>
    public long MaxEffort { get; init; } = long.MaxValue;

    /// <summary>A set to start from, which need not be acceptable.</summary>
    public int[]? Hint { get; init; }

    public Action<SolveProgress>? Progress { get; init; }
}

/// <param name="Chosen">Ascending; null if no set was found.</param>
/// <param name="Proved">That the set is the cheapest or, without one, that there is none.</param>
internal sealed record SearchResult(int[]? Chosen, double LowerBound, bool Proved)
{
    /// <summary>The search stopped at <see cref="Query.MaxEffort"/>, and would get further with more.</summary>
    public bool GaveUp { get; init; }
}

using SisEdge.Core.Optimization;

namespace SisEdge.Solver;

/// <param name="Chosen">Ascending indices into <see cref="Problem.Candidates"/>.</param>
/// <param name="LowerBound">No safe set costs less than this.</param>
internal sealed record Solution(SolveStatus Status, int[] Chosen, double Cost, double LowerBound)
{
    /// <summary>Cross-entropy only.</summary>
    public IReadOnlyList<CrossEntropyIteration> Convergence { get; init; } = [];
}

/// <summary>A point of the cost-risk frontier: no cheaper set has a worst ratio as low.</summary>
/// <param name="WorstRatio">The highest frequency over target among the hazards.</param>
/// <param name="Proved">False where the time ran out before the point was proved to be on the frontier.</param>
internal sealed record FrontierPoint(int[] Chosen, double Cost, double WorstRatio, bool Proved);

/// <summary>
/// Results in order of rising cost; <paramref name="Complete"/> is false where time or a count cut them short.
/// </summary>
internal sealed record Ranking<T>(IReadOnlyList<T> Items, bool Complete);

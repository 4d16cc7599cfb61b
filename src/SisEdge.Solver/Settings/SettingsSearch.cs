using SisEdge.Solver.Exact;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// The exact method for problems with settings. It merges the settings that act together, and refines. Where too many
/// measures are entangled for that and most of them are plain purchases, branch and cut goes on from what it has found.
/// </summary>
internal sealed class SettingsSearch(IndexedProblem problem, ProofCache proofs) : ICheapestSearch
{
    private readonly MergedProblem _merged = new(problem);
    private ExactSearch? _branchAndCut;

    public SearchResult Find(Query query, CancellationToken cancel)
    {
        query = query with { Hint = query.Hint is null ? null : _merged.Merge(query.Hint) };
        var search = new RangeSearch(_merged.Problem, query, cancel);
        var result = search.Run(mayBranch: IsMostlySettings());
        if (search.IsTooWide)
        {
            result = BranchAndCut(query, result, cancel);
        }

        return result with
        {
            Chosen = result.Chosen is null ? null : _merged.Split(result.Chosen),
        };
    }

    /// <summary>
    /// Branch and cut is the stronger method for yes-or-no decisions, and the weaker for many levels.
    /// </summary>
    private bool IsMostlySettings()
    {
        var merged = _merged.Problem;
        var levelCounts = Enumerable.Range(0, merged.MeasureCount).Select(merged.LevelCount);
        return levelCounts.Sum(count => count > 2 ? Math.Log2(count) : 1 - count) > 0;
    }

    private SearchResult BranchAndCut(Query query, SearchResult refined, CancellationToken cancel)
    {
        _branchAndCut ??= new ExactSearch(_merged.Problem, proofs);
        var result = _branchAndCut.Find(query with { Hint = refined.Chosen ?? query.Hint }, cancel);
        return result with
        {
            Chosen = result.Chosen ?? refined.Chosen,
            LowerBound = Math.Max(result.LowerBound, refined.LowerBound),
        };
    }
}

using SisEdge.Solver.Exact;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// The exact method for problems with settings. It merges the settings that act together, and refines. Where too many
/// measures are entangled for that, branch and cut goes on from what refining has found.
/// </summary>
internal sealed class SettingsSearch(IndexedProblem problem, ProofCache proofs) : ICheapestSearch
{
    private readonly MergedProblem _merged = new(problem);
    private ExactSearch? _branchAndCut;

    public SearchResult Find(Query query, CancellationToken cancel)
    {
        query = query with { Hint = query.Hint is null ? null : _merged.Merge(query.Hint) };
        var refinement = new Refinement(_merged.Problem, query, cancel);
        var result = refinement.Run();
        if (refinement.IsTooWide)
        {
            result = BranchAndCut(query, result, cancel);
        }

        return result with
        {
            Chosen = result.Chosen is null ? null : _merged.Split(result.Chosen),
        };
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

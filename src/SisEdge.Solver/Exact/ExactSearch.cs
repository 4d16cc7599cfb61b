using SisEdge.Core.Optimization;
using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Searching;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact;

/// <summary>Finds the cheapest set and proves it, or when cancelled gives the best so far with a lower bound.</summary>
internal sealed class ExactSearch(IndexedProblem problem, ProofCache proofs) : ICheapestSearch
{
    private readonly Ladders _ladders = new(problem);

    public SearchResult Find(Query query, CancellationToken cancel)
    {
        var model = _ladders.ModelFor(query.Limits);
        var hint = query.Hint is null ? null : _ladders.ValuesOf(query.Hint);
        var workspace = new Workspace(cancel);
        var search = new PiecewiseSearch(model, new Fixings(model.Size), hint, workspace, proofs);
        var baseCost = _ladders.BaseCost;
        var ceiling = Costs.WithRounding(query.MaxCost) - baseCost + (1e-13 * baseCost);
        var (cost, bound) = (double.PositiveInfinity, 0.0);
        while (true)
        {
            var within = search.Best is not null && search.Cost <= ceiling;
            var proved = double.IsFinite(search.Bound) ? Math.Max(bound, baseCost + search.Bound) : bound;
            if (search.Cost < cost || proved > bound)
            {
                (cost, bound) = (search.Cost, proved);
                query.Progress?.Invoke(new SolveProgress(search.Best is null ? null : baseCost + cost, bound));
            }

            var gaveUp = !search.Done && workspace.Effort - workspace.OpeningEffort >= query.MaxEffort;
            if (search.Done || gaveUp || cancel.IsCancellationRequested || (within && query.AnyWillDo))
            {
                return new SearchResult(within ? _ladders.ChosenBy(search.Best!) : null, bound, search.Done)
                {
                    GaveUp = gaveUp,
                };
            }

            search.Advance(ceiling);
        }
    }
}

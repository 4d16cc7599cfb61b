using SisEdge.Core.Optimization;
using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Searching;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact;

/// <summary>Finds the cheapest set and proves it, or when cancelled gives the best so far with a lower bound.</summary>
internal sealed class ExactSearch(IndexedProblem problem, ProofCache proofs) : ICheapestSearch
{
    private readonly Ladders _ladders = new(problem);

    // A fingerprint cannot stand for a figure that is only worked out as it is needed.
    private readonly ProofCache _proofs = problem.HasLargeJoints ? new ProofCache(remembers: false) : proofs;

    public SearchResult Find(Query query, CancellationToken cancel)
    {
        var model = _ladders.ModelFor(query.Limits);
        var hint = query.Hint is null ? null : _ladders.ValuesOf(query.Hint);
        var workspace = new Workspace(cancel);
        var search = new PiecewiseSearch(model, new Fixings(model.Size), hint, workspace, _proofs);
        var baseCost = _ladders.BaseCost;
        var ceiling = Costs.WithRounding(query.MaxCost) - baseCost + (1e-13 * Math.Abs(baseCost));
        bool[]? best = null;
        var cost = double.PositiveInfinity;
        var bound = problem.LeastCost;
        while (true)
        {
            var before = (cost, bound);
            bound = double.IsFinite(search.Bound) ? Math.Max(bound, baseCost + search.Bound) : bound;
            if (search.Cost < cost)
            {
                if (Corrections(search.Best!, query.Limits) is { Count: > 0 } corrections)
                {
                    model = new Model(model.Costs, [.. model.Constraints, .. corrections]);
                    search = new PiecewiseSearch(
                        model,
                        new Fixings(model.Size),
                        best ?? search.Best,
                        workspace,
                        _proofs
                    );
                }
                else
                {
                    best = search.Best;
                    cost = search.Cost;
                }
            }

            if ((cost, bound) != before)
            {
                query.Progress?.Invoke(new SolveProgress(best is null ? null : baseCost + cost, bound));
            }

            var within = best is not null && cost <= ceiling;
            var isChecked = !(search.Cost < cost);
            var done = search.Done && isChecked;
            var gaveUp = !done && workspace.Effort - workspace.OpeningEffort >= query.MaxEffort;
            if (done || gaveUp || cancel.IsCancellationRequested || (within && query.AnyWillDo))
            {
                return new SearchResult(within ? _ladders.ChosenBy(best!) : null, bound, done) { GaveUp = gaveUp };
            }

            if (isChecked)
            {
                search.Advance(ceiling);
            }
        }
    }

    /// <summary>
    /// The model counts a joint factor at its least on or below the rungs reached. Where a higher rung is in truth
    /// worse, as with an option that shares a valve, the model's solution can be unsafe, and is ruled out.
    /// </summary>
    private List<Constraint> Corrections(bool[] values, double[] limits)
    {
        List<Constraint> corrections = [];
        var selection = problem.HasJoints ? problem.SelectionOf(_ladders.ChosenBy(values)) : null;
        for (var h = 0; selection is not null && h < limits.Length; h++)
        {
            if (problem.IsJoint(h) && !problem.Meets(h, selection, limits))
            {
                corrections.Add(_ladders.OtherThan(values, h));
            }
        }

        return corrections;
    }
}

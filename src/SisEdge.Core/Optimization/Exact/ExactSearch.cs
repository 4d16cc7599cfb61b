using SisEdge.Core.Optimization.Selections;

namespace SisEdge.Core.Optimization.Exact;

/// <summary>Remembers nothing yet.</summary>
internal sealed class ProofCache
{
    public int Solves { get; set; }
}

/// <summary>Depth-first branch and bound over the measures.</summary>
internal sealed class ExactSearch(IndexedProblem problem, ProofCache proofs) : ICheapestSearch
{
    public Outcome Find(Query query, CancellationToken cancel)
    {
        proofs.Solves++;
        var selection = new Selection(problem);
        problem.BestPfd.CopyTo(selection.Pfd, 0);
        if (selection.BrokenLimits(query.Limits) > 0)
        {
            return new Outcome(null, 0, true);
        }

        var best = Repair.FromNothing(problem, query.Limits);
        best = best is not null && Costs.AtMost(problem.CostOf(best), query.MaxCost) ? best : null;
        if (problem.MeasureCount > 500)
        {
            return new Outcome(best, 0, false);
        }

        Visit(0, 0);
        return new Outcome(best, 0, !cancel.IsCancellationRequested);

        void Visit(int measure, double cost)
        {
            if (cancel.IsCancellationRequested || (best is null ? !Costs.AtMost(cost, query.MaxCost) : cost >= problem.CostOf(best)))
            {
                return;
            }

            if (measure == problem.MeasureCount)
            {
                best = selection.BrokenRules() == 0 ? selection.ToArray() : best;
                return;
            }

            foreach (var c in (int[])[Selection.None, .. problem.CandidatesOf[measure]])
            {
                selection.Set(measure, c);
                if (selection.BrokenLimits(query.Limits) == 0)
                {
                    Visit(measure + 1, cost + (c < 0 ? 0 : problem.Candidates[c].Cost));
                }
            }

            selection.Pfd[measure] = problem.BestPfd[measure];
        }
    }
}

using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Questions;

/// <summary>
/// Puts queries about one problem to one method, and lets no answer through that the plain formula rejects.
/// </summary>
internal sealed class CheckedSearch(
    IndexedProblem problem,
    ICheapestSearch search,
    CancellationToken cancel,
    long maxEffort = long.MaxValue
)
{
    private const long BriefEffortPerCandidate = 30_000;
    private const long LeastBriefEffort = 5_000_000;

    public IndexedProblem Problem => problem;

    public bool IsCancelled => cancel.IsCancellationRequested;

    public long MaxEffort => maxEffort;

    /// <summary>
    /// Enough for a good set, and on most plants for its proof. It keeps one hard query from using up a time limit.
    /// </summary>
    public CheckedSearch Briefly => Within(LeastBriefEffort + (BriefEffortPerCandidate * problem.Candidates.Length));

    public CheckedSearch Within(long effort) => new(problem, search, cancel, Math.Min(effort, maxEffort));

    /// <summary>The outcome's set is acceptable and irredundant.</summary>
    public SearchResult Ask(Query query)
    {
        var outcome = search.Find(query with { MaxEffort = maxEffort }, cancel);
        var rejected = outcome.Chosen is not null && !problem.Accepts(outcome.Chosen, query.Limits);
        var proved = outcome.Proved && !rejected;
        var chosen = rejected ? null : outcome.Chosen;
        if (chosen is not null)
        {
            chosen = Pruning.Irredundant(problem, chosen, query.Limits);
        }
        else if (rejected || (!proved && (IsCancelled || outcome.GaveUp)))
        {
            chosen = Repair.FromNothing(problem, query.Limits);
        }

        if (chosen is null || !Costs.AtMost(problem.CostOf(chosen), query.MaxCost))
        {
            return outcome with { Chosen = null, Proved = proved && chosen is null };
        }

        var cost = problem.CostOf(chosen);
        return new SearchResult(chosen, proved ? cost : Math.Min(cost, outcome.LowerBound), proved);
    }

    /// <summary>
    /// Like <see cref="Ask"/>, but the query's hint is the answer if it is acceptable and nothing found is cheaper.
    /// </summary>
    public SearchResult AskKeepingHint(Query query)
    {
        var outcome = Ask(query);
        if (query.Hint is null || !problem.Accepts(query.Hint, query.Limits))
        {
            return outcome;
        }

        var kept = Pruning.Irredundant(problem, query.Hint, query.Limits);
        var cost = problem.CostOf(kept);
        if (!Costs.AtMost(cost, outcome.Chosen is null ? query.MaxCost : problem.CostOf(outcome.Chosen)))
        {
            return outcome;
        }

        var proved = outcome is { Proved: true, Chosen: not null };
        return new SearchResult(kept, proved ? cost : Math.Min(cost, outcome.LowerBound), proved);
    }

    /// <summary>
    /// The cheapest set within the limits, given one that is known to be, and perhaps one to prefer in a tie.
    /// </summary>
    public BestFound Cheapest(double[] limits, int[] known, int[]? standing = null)
    {
        var preferStanding =
            standing is not null
            && problem.Accepts(standing, limits)
            && Costs.AtMost(problem.CostOf(standing), problem.CostOf(known));
        var outcome = AskKeepingHint(new Query(limits) { Hint = preferStanding ? standing : known });
        return new BestFound(outcome.Chosen ?? known, outcome is { Proved: true, Chosen: not null });
    }
}

/// <summary>The best set found, and whether it is proved the best.</summary>
internal sealed record BestFound(int[] Chosen, bool Proved);

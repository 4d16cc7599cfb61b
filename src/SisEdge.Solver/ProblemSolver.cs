using SisEdge.Core.Optimization;
using SisEdge.Solver.CrossEntropy;
using SisEdge.Solver.Exact;
using SisEdge.Solver.Questions;
using SisEdge.Solver.Selections;
using SisEdge.Solver.Settings;

namespace SisEdge.Solver;

/// <summary>
/// Answers every question about a <see cref="Problem"/>. Cancelling never throws: the best answer so far comes back,
/// marked as unproved. One thread at a time may use a solver; it keeps a bounded amount of work for the next solve.
/// </summary>
internal sealed class ProblemSolver
{
    private readonly ProofCache _proofs = new();
    private LastProof? _lastProof;

    /// <param name="standing">The current advice, which is kept for as long as nothing is better.</param>
    public Solution Solve(Problem problem, SolveOptions options, int[]? standing, CancellationToken cancel)
    {
        var indexed = new IndexedProblem(problem);
        var provesCheapest = options is { Method: SolveMethod.Exact, Budget: null };
        if (provesCheapest && standing is not null && StillCheapest(indexed, standing) is { } confirmed)
        {
            return confirmed;
        }

        ICheapestSearch method = options.Method switch
        {
            SolveMethod.CrossEntropy => new CrossEntropySearch(indexed, options.CrossEntropy),
            SolveMethod.Exhaustive => new ExhaustiveSearch(indexed),
            _ => ExactMethod(indexed),
        };
        var search = new CheckedSearch(indexed, method, cancel);
        var solution = options.Budget is { } budget
            ? BestForBudget.Find(search, budget, standing, options.Progress)
            : CheapestSafe(search, standing, options.Progress);
        _lastProof =
            provesCheapest && solution.Status == SolveStatus.Optimal
                ? new LastProof(problem, solution.Cost)
                : _lastProof;
        return method is CrossEntropySearch sampled ? solution with { Convergence = sampled.Convergence } : solution;
    }

    /// <summary>From cost 0 to the lowest ratio attainable, with the cheapest safe point among them.</summary>
    public CostRiskFrontier Frontier(Problem problem, int maxPoints, CancellationToken cancel) =>
        new(Exactly(new IndexedProblem(problem), cancel), maxPoints);

    /// <summary>
    /// The cheapest safe, irredundant sets other than <paramref name="best"/>; complete if there are no more.
    /// </summary>
    public Ranking<Solution> Alternatives(Problem problem, int[] best, int count, CancellationToken cancel) =>
        new NextCheapest(new IndexedProblem(problem), part => Exactly(part, cancel)).OtherThan(best, count);

    private CheckedSearch Exactly(IndexedProblem problem, CancellationToken cancel) =>
        new(problem, ExactMethod(problem), cancel);

    private ICheapestSearch ExactMethod(IndexedProblem problem) =>
        problem.Problem.HasSettings ? new SettingsSearch(problem, _proofs) : new ExactSearch(problem, _proofs);

    private Solution? StillCheapest(IndexedProblem problem, int[] standing)
    {
        if (_lastProof is null || !problem.Accepts(standing, problem.Targets))
        {
            return null;
        }

        var kept = Pruning.Irredundant(problem, standing, problem.Targets);
        var cost = problem.CostOf(kept);
        return cost <= Math.Max(problem.LeastCost, _lastProof.BoundFor(problem.Problem))
            ? new Solution(SolveStatus.Optimal, kept, cost, cost)
            : null;
    }

    private static Solution CheapestSafe(CheckedSearch search, int[]? standing, Action<SolveProgress>? progress)
    {
        var problem = search.Problem;
        var outcome = search.AskKeepingHint(new Query(problem.Targets) { Hint = standing, Progress = progress });
        if (outcome.Chosen is { } chosen)
        {
            // A purchase cannot be undone by later advice, but a setting can.
            chosen =
                standing is not null && problem.Problem.HasSettings
                    ? NeedlessChanges.TakeBack(problem, chosen, standing)
                    : chosen;
            return new Solution(
                outcome.Proved ? SolveStatus.Optimal : SolveStatus.Feasible,
                chosen,
                problem.CostOf(chosen),
                outcome.LowerBound
            );
        }

        if (!outcome.Proved)
        {
            return new Solution(SolveStatus.Unknown, [], 0, outcome.LowerBound);
        }

        // The plain formula has the last word, should rounding at the very edge of the tolerance make it disagree.
        var closest = ClosestToSafe.Find(search, standing);
        var status = problem.Accepts(closest, problem.Targets) ? SolveStatus.Feasible : SolveStatus.Infeasible;
        return new Solution(status, closest, problem.CostOf(closest), problem.LeastCost);
    }
}

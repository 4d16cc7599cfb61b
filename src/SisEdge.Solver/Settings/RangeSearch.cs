using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Refines until the optimum is proved. Where a table would be too large, one of its groups is held to each of its
/// ranges in turn, which takes that group out of every table. The branch with the lowest bound is always the next.
/// </summary>
internal sealed class RangeSearch(IndexedProblem problem, Query query, CancellationToken cancel)
{
    private const int MaxTableSizeInBranch = 1 << 17;
    private const int MaxOpenRanges = 4_000_000;
    private const int RoundsBetweenReports = 8;

    private readonly Refinement _refinement = new(problem, query.Limits);
    private readonly PriorityQueue<LevelRange[][], (double Bound, long Order)> _open = new();
    private readonly Stack<(LevelRange[][] Ranges, double Bound)> _overflow = [];
    private int[]? _best = query.Hint is { } hint && problem.Accepts(hint, query.Limits) ? hint : null;
    private double _bound = problem.LeastCost;
    private long _branches;
    private long _regionEffort;

    public int MaxTableSize { get; init; } = 1 << 20;

    /// <summary>The share of the best cost up to which a gap is worth branching for.</summary>
    public double SmallGap { get; init; } = 0.15;

    /// <summary>It stopped where it would have had to branch.</summary>
    public bool IsTooWide { get; private set; }

    public SearchResult Run(bool mayBranch)
    {
        for (var round = 1; ; round++)
        {
            var inBranch = _branches > 0;
            var result = _refinement.Solve(
                inBranch ? Math.Min(MaxTableSize, MaxTableSizeInBranch) : MaxTableSize,
                reorder: inBranch,
                cancel
            );
            if (result is RoundResult.Optimum or RoundResult.Bound)
            {
                var set = problem.SetOf(_refinement.Cheapest);
                _bound = Math.Max(_bound, problem.CostOf(set));
                Offer(result == RoundResult.Optimum ? set : null);
            }

            if (result == RoundResult.TooWide && !inBranch)
            {
                ImproveByRegions();
                IsTooWide = !mayBranch || !(problem.HasLargeJoints || IsNearlyProved());
            }

            var goesOn =
                result is RoundResult.Bound or RoundResult.TooWide or RoundResult.Cancelled && !IsBeaten(_bound);
            if (!goesOn && !TakeNextBranch())
            {
                IsTooWide = false;
                return Result(proved: true);
            }

            var gaveUp = _refinement.Effort + _regionEffort >= query.MaxEffort;
            var stops = gaveUp || IsTooWide || cancel.IsCancellationRequested;
            if (stops || (query.AnyWillDo && !inBranch) || (inBranch && round % RoundsBetweenReports == 0))
            {
                Offer(BestSoFar());
            }

            if (stops || (query.AnyWillDo && Affordable() is not null))
            {
                return Result(proved: false) with { GaveUp = gaveUp };
            }

            if (query.Progress is { } report && round % RoundsBetweenReports == 0)
            {
                report(new SolveProgress(BestSoFar() is { } best ? problem.CostOf(best) : null, LowestBound()));
            }

            if (goesOn && result == RoundResult.TooWide)
            {
                Branch();
            }
            else if (goesOn)
            {
                _refinement.Refine();
            }
        }
    }

    private SearchResult Result(bool proved) => new(Affordable(), LowestBound(), proved);

    private int[]? Affordable() =>
        _best is not null && Costs.AtMost(problem.CostOf(_best), query.MaxCost) ? _best : null;

    private double LowestBound() =>
        _overflow.Aggregate(
            _open.TryPeek(out _, out var first) ? Math.Min(_bound, first.Bound) : _bound,
            (least, branch) => Math.Min(least, branch.Bound)
        );

    private bool IsBeaten(double bound) =>
        !Costs.AtMost(bound, query.MaxCost) || (_best is not null && Costs.AtMost(problem.CostOf(_best), bound));

    private void Offer(int[]? set)
    {
        if (set is not null && (_best is null || !Costs.AtMost(problem.CostOf(_best), problem.CostOf(set))))
        {
            _best = set;
        }
    }

    /// <summary>Branching on ranges closes a small gap quickly, and a large one more slowly than cuts do.</summary>
    private bool IsNearlyProved() =>
        _best is not null && problem.CostOf(_best) - _bound <= SmallGap * (problem.CostOf(_best) - problem.LeastCost);

    private void Branch()
    {
        var ranges = _refinement.Ranges;
        var group = _refinement.Widest.MaxBy(each => ranges[each].Length);
        foreach (var range in ranges[group])
        {
            var branch = ranges.Snapshot();
            branch[group] = [range];

            // Once the queue is full the search goes depth first, which needs no more memory.
            if ((long)_open.Count * branch.Length < MaxOpenRanges)
            {
                _open.Enqueue(branch, (_bound, -++_branches));
            }
            else
            {
                _overflow.Push((branch, _bound));
            }
        }

        TakeNextBranch();
    }

    private bool TakeNextBranch()
    {
        while (_overflow.Count + _open.Count > 0)
        {
            if (!_overflow.TryPop(out var next))
            {
                _open.TryDequeue(out var ranges, out var key);
                next = (ranges!, key.Bound);
            }

            if (!IsBeaten(next.Bound))
            {
                _refinement.Ranges.Restore(next.Ranges);
                _bound = next.Bound;
                return true;
            }
        }

        return false;
    }

    private void ImproveByRegions()
    {
        Offer(BestSoFar());
        if (_best is not null && !(query.AnyWillDo && Affordable() is not null))
        {
            var regions = new RegionSearch(problem, query.Limits, cancel);
            Offer(regions.Improve(_best, query.MaxEffort));
            _regionEffort += regions.Effort;
        }
    }

    /// <summary>
    /// The cheapest acceptable one of the best set and both ends of the chosen ranges, repaired and pruned.
    /// </summary>
    private int[]? BestSoFar() =>
        new[] { _best, Repaired(_refinement.Cheapest), Repaired(_refinement.Dearest) }
            .OfType<int[]>()
            .MinBy(problem.CostOf);

    private int[]? Repaired(int[] levels)
    {
        var selection = problem.SelectionOf(problem.SetOf(levels));
        new Repair(problem, query.Limits).Apply(selection);
        var set = selection.ToArray();
        return problem.Accepts(set, query.Limits) ? Pruning.Irredundant(problem, set, query.Limits) : null;
    }
}

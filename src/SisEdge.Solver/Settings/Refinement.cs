using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Coarse-to-fine dynamic programming. The cheapest choice of ranges is a lower bound. If the cheapest level of each
/// chosen range keeps every limit and rule, those levels are the optimum. Otherwise the chosen ranges of the measures
/// in each broken one are cut in two, and it starts again. So ranges become fine only near the optimum, and a limit
/// that is never broken is never looked at.
/// </summary>
internal sealed class Refinement
{
    /// <summary>Few measures ever have more ranges than this, whatever their levels.</summary>
    private const int UsualRanges = 10;

    private const int RoundsBetweenReports = 8;

    private readonly IndexedProblem _problem;
    private readonly Query _query;
    private readonly CancellationToken _cancel;
    private readonly LevelRanges _ranges;
    private readonly BucketElimination _elimination;
    private readonly List<SumLimit> _all;
    private readonly List<SumLimit> _active = [];
    private readonly HashSet<SumLimit> _isActive = [];
    private int[]? _order;

    // By measure: the cheapest and the dearest level of the range that was chosen last.
    private int[] _cheapest;
    private int[] _dearest;

    public Refinement(IndexedProblem problem, Query query, CancellationToken cancel)
    {
        _problem = problem;
        _query = query;
        _cancel = cancel;
        _ranges = new LevelRanges(problem);
        _elimination = new BucketElimination(_ranges, problem.MeasureCount);
        _all = SumLimit.AllOf(problem, query.Limits);
        _cheapest = new int[problem.MeasureCount];
        _dearest = _cheapest;
    }

    /// <summary>The search stopped because its tables would have been too large.</summary>
    public bool IsTooWide { get; private set; }

    public SearchResult Run()
    {
        var hint = _query.Hint is { } given && _problem.Accepts(given, _query.Limits) ? given : null;
        var bound = _problem.LeastCost;
        for (var round = 1; SolveRanges(); round++)
        {
            if (double.IsPositiveInfinity(_elimination.Cost))
            {
                return new SearchResult(null, bound, Proved: true);
            }

            _cheapest = Levels(0);
            _dearest = Levels(^1);
            bound = Math.Max(bound, _problem.CostOf(SetOf(_cheapest)));
            var broken = _all.FindAll(limit => !limit.Holds(_cheapest));
            var isOverMaxCost = !Costs.AtMost(bound, _query.MaxCost);
            if (isOverMaxCost || broken.Count == 0 || (hint is not null && Costs.AtMost(_problem.CostOf(hint), bound)))
            {
                var optimum = broken.Count == 0 ? SetOf(_cheapest) : hint;
                return new SearchResult(isOverMaxCost ? null : optimum, bound, Proved: true);
            }

            var gaveUp = _elimination.Effort >= _query.MaxEffort;
            if ((gaveUp || _query.AnyWillDo) && BestSoFar(hint) is var found && (gaveUp || found is not null))
            {
                return new SearchResult(found, bound, Proved: false) { GaveUp = gaveUp };
            }

            if (_query.Progress is { } report && round % RoundsBetweenReports == 0)
            {
                report(new SolveProgress(BestSoFar(hint) is { } best ? _problem.CostOf(best) : null, bound));
            }

            Refine(broken);
        }

        IsTooWide = !_cancel.IsCancellationRequested;
        return new SearchResult(BestSoFar(hint), bound, Proved: false);
    }

    private bool SolveRanges()
    {
        if (!_active.TrueForAll(limit => BucketElimination.Fits(_ranges.SizesOf(limit.Measures))))
        {
            return false;
        }

        var tables = _active.ConvertAll(limit => limit.Table(_ranges, _cancel));
        _order ??= EliminationOrder.Of(
            tables.Select(table => table.Measures),
            [
                .. Enumerable
                    .Range(0, _problem.MeasureCount)
                    .Select(m => Math.Log(Math.Min(_problem.LevelCount(m), UsualRanges))),
            ]
        );
        return _elimination.Solve(tables, _order, _cancel) && !_cancel.IsCancellationRequested;
    }

    private void Refine(List<SumLimit> broken)
    {
        foreach (var limit in broken.FindAll(_isActive.Add))
        {
            _active.Add(limit);
            _order = null;
        }

        foreach (var measure in broken.SelectMany(limit => limit.Measures).Distinct())
        {
            _ranges.Cut(measure, _elimination.Choice[measure]);
        }
    }

    private int[] Levels(Index inRange) =>
        [.. _elimination.Choice.Select((range, measure) => _ranges[measure][range][inRange])];

    private int[] SetOf(int[] levels) =>
        [
            .. levels
                .Select((level, measure) => _problem.CandidateAt(measure, level))
                .Where(c => c != Selection.None)
                .Order(),
        ];

    /// <summary>The cheapest acceptable one of the hint and both ends of the chosen ranges, repaired and pruned.</summary>
    private int[]? BestSoFar(int[]? hint) =>
        new[] { hint, Repaired(_cheapest), Repaired(_dearest) }
            .OfType<int[]>()
            .Where(set => Costs.AtMost(_problem.CostOf(set), _query.MaxCost))
            .MinBy(_problem.CostOf);

    private int[]? Repaired(int[] levels)
    {
        var selection = _problem.SelectionOf(SetOf(levels));
        new Repair(_problem, _query.Limits).Apply(selection);
        var set = selection.ToArray();
        return _problem.Accepts(set, _query.Limits) ? Pruning.Irredundant(_problem, set, _query.Limits) : null;
    }
}

using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Coarse-to-fine dynamic programming, a round at a time. The cheapest choice of ranges is a lower bound. If the
/// cheapest levels of the chosen ranges keep every limit and rule, they are the optimum. Otherwise the chosen ranges in
/// each broken one are cut in two. So ranges become fine only near the optimum, and a limit that is never broken is
/// never looked at.
/// </summary>
internal sealed class Refinement
{
    /// <summary>Few groups ever have more ranges than this, whatever their levels.</summary>
    private const int UsualRanges = 10;

    private readonly IndexedProblem _problem;
    private readonly BucketElimination _elimination;
    private readonly List<SumLimit> _all;
    private readonly List<SumLimit> _active = [];
    private readonly HashSet<SumLimit> _isActive = [];
    private List<SumLimit> _broken = [];
    private int[]? _order;
    private long _effort;

    /// <param name="heldAt">By measure: the one level that it may have, or -1 for any.</param>
    public Refinement(IndexedProblem problem, double[] limits, int[]? heldAt = null)
    {
        _problem = problem;
        Ranges = new LevelRanges(problem, heldAt);
        _elimination = new BucketElimination(Ranges);
        _all = SumLimit.AllOf(problem, limits, Ranges);
        Cheapest = Ranges.Levels(_elimination.Choice, 0);
        Dearest = Cheapest;
    }

    public LevelRanges Ranges { get; }

    /// <summary>By measure: the cheapest level of the range that was chosen last.</summary>
    public int[] Cheapest { get; private set; }

    public int[] Dearest { get; private set; }

    /// <summary>The groups of the table that would have been too large.</summary>
    public int[] Widest { get; private set; } = [];

    /// <summary>Roughly the nanoseconds spent so far, by a count that repeats from run to run.</summary>
    public long Effort => _effort + _elimination.Effort;

    /// <param name="reorder">
    /// The ranges are not those that the last round left, so the order of elimination may be poor.
    /// </param>
    public RoundResult Solve(int maxTableSize, bool reorder, CancellationToken cancel)
    {
        if (_active.Find(limit => Combinations.Count(Ranges.SizesOf(limit.Groups)) > maxTableSize) is { } tooWide)
        {
            Widest = tooWide.Groups;
            return RoundResult.TooWide;
        }

        _effort += (300L * _all.Count) + _active.Sum(limit => limit.EffortToTabulate());
        var tables = _active.ConvertAll(limit => limit.Table(cancel));
        if (_order is null || reorder)
        {
            var weights = Enumerable
                .Range(0, Ranges.GroupCount)
                .Select(g => Math.Log(reorder ? Ranges[g].Length : LikelyRanges(g)));
            _order = EliminationOrder.Of(tables.Select(table => table.Groups), [.. weights]);
            _effort += 3000L * _order.Length;
        }

        if (_elimination.Widest(tables, _order, maxTableSize) is { } widest)
        {
            Widest = widest;
            return RoundResult.TooWide;
        }

        _elimination.Solve(tables, _order, cancel);
        if (cancel.IsCancellationRequested || double.IsPositiveInfinity(_elimination.Cost))
        {
            return cancel.IsCancellationRequested ? RoundResult.Cancelled : RoundResult.NoSolution;
        }

        Cheapest = Ranges.Levels(_elimination.Choice, 0);
        Dearest = Ranges.Levels(_elimination.Choice, ^1);
        _broken = _all.FindAll(limit => !limit.Holds(Cheapest));
        return _broken.Count == 0 ? RoundResult.Optimum : RoundResult.Bound;
    }

    /// <summary>Follows a round that gave only a bound.</summary>
    public void Refine()
    {
        foreach (var limit in _broken.FindAll(_isActive.Add))
        {
            _active.Add(limit);
            _order = null;
        }

        foreach (
            var limits in _broken
                .SelectMany(limit => limit.Groups, (limit, group) => (limit, group))
                .GroupBy(x => x.group, x => x.limit)
        )
        {
            var open = Array.FindAll(Ranges.MembersOf(limits.Key), measure => Cheapest[measure] != Dearest[measure]);
            if (open.Length > 0)
            {
                Ranges.Cut(
                    open.Length == 1 ? open[0] : open.MaxBy(measure => Gain(measure, limits)),
                    _elimination.Choice[limits.Key]
                );
            }
        }
    }

    /// <summary>
    /// How much the range flatters the measure: what its dearest level would do for the broken limits.
    /// </summary>
    private double Gain(int measure, IEnumerable<SumLimit> limits)
    {
        var cheapest = Cheapest[measure];
        var gain = 0.0;
        foreach (var limit in limits)
        {
            var before = limit.Sum(Cheapest);
            Cheapest[measure] = Dearest[measure];
            gain += Math.Abs(1 - (limit.Sum(Cheapest) / before));
            Cheapest[measure] = cheapest;
        }

        return gain;
    }

    private double LikelyRanges(int group) =>
        Math.Min(UsualRanges, Combinations.Count(Array.ConvertAll(Ranges.MembersOf(group), _problem.LevelCount)));
}

internal enum RoundResult
{
    /// <summary>The cheapest levels are the cheapest solution within the ranges.</summary>
    Optimum,

    /// <summary>No solution within the ranges costs less than the cheapest levels, which are none themselves.</summary>
    Bound,

    NoSolution,
    TooWide,
    Cancelled,
}

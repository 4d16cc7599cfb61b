using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Questions;

/// <summary>
/// Traces cost against worst ratio. From both ends it keeps splitting the widest unexplored range of ratios, with brief
/// searches, and only then proves the points. So they are many and well spread whenever it has to stop.
/// </summary>
internal sealed class CostRiskFrontier
{
    private const int SketchPoints = 8;

    private readonly CheckedSearch _search;
    private readonly IndexedProblem _problem;
    private readonly RatioScale _scale;
    private readonly int _maxPoints;

    // In order of rising cost and falling ratio.
    private readonly List<Step> _steps = [];
    private int _stepsFound;

    /// <summary>
    /// Sketches the curve from greedy sets, so that there is one even if another search then uses up the time.
    /// </summary>
    public CostRiskFrontier(CheckedSearch search, int maxPoints)
    {
        (_search, _problem, _scale, _maxPoints) = (search, search.Problem, new RatioScale(search.Problem), maxPoints);
        Add(Cheapest(search), double.PositiveInfinity);
        AddSafest(search.Within(0));
        for (var probes = 2; probes < Math.Min(SketchPoints, maxPoints) && WidestGap() is var gap and > 0; probes++)
        {
            Explore(search.Within(0), gap);
        }
    }

    /// <param name="hint">The cheapest safe set, as far as it is known.</param>
    public Ranking<FrontierPoint> Trace(int[]? hint = null)
    {
        var safe = _search.AskKeepingHint(new Query(_problem.Targets) { Hint = hint });
        if (safe.Chosen is not null)
        {
            Add(new BestFound(safe.Chosen, safe.Proved), askedRatio: 1).FoundAs = -1;
        }

        // The sketch's sets are poor, and say nothing about the ratios between them.
        foreach (var guess in _steps.FindAll(step => step.ProvedUpTo == 0))
        {
            guess.CheapestUpTo = Counted(guess.Point.WorstRatio);
            if (!_search.IsCancelled)
            {
                Add(
                    _search.Briefly.Cheapest(_scale.Limits(guess.CheapestUpTo), guess.Point.Chosen),
                    guess.CheapestUpTo
                );
            }
        }

        Fill(_search.Briefly);
        var endIsProved = !_search.IsCancelled && AddSafest(_search);
        _steps.ForEach(step => step.CheapestUpTo = Math.Max(step.ProvedUpTo, Counted(step.Point.WorstRatio)));
        var unfinished = true;
        while (unfinished && !_search.IsCancelled)
        {
            unfinished = SettleNext() || Fill(_search);
        }

        var complete =
            endIsProved
            && _steps.Count <= _maxPoints
            && WidestGap() == 0
            && _steps.TrueForAll(step => step.Point.Proved && step.ProvedUpTo >= step.CheapestUpTo);
        var kept = _steps.OrderBy(step => step.FoundAs).Take(_maxPoints).Select(step => step.Point);
        return new Ranking<FrontierPoint>([.. kept.OrderBy(point => point.Cost)], complete);
    }

    /// <summary>The cheapest set at any risk: the empty one, unless some candidates save money.</summary>
    private BestFound Cheapest(CheckedSearch search) =>
        _problem.LeastCost == 0
            ? new BestFound([], Proved: true)
            : search.Cheapest(Array.ConvertAll(_problem.Targets, _ => 1e300), []);

    /// <returns>Whether it is proved that no set has a lower ratio.</returns>
    private bool AddSafest(CheckedSearch search)
    {
        // Unless rules stand in the way, money reaches the floor.
        var (floor, known) = (_scale.Floor(), _steps[^1].Point.Chosen);
        var start = search
            .Briefly.AskKeepingHint(new Query(_scale.Limits(floor)) { AnyWillDo = true, Hint = known })
            .Chosen
            ?? known;
        var lowest = LowestRatio.Find(search, _scale, start, floor, double.PositiveInfinity);
        var ratio = _scale.WorstOf(lowest.Chosen);
        Add(search.Briefly.Cheapest(_scale.Limits(ratio), lowest.Chosen), ratio);
        return lowest.Proved;
    }

    /// <summary>
    /// Explores until there is one point too many, which shows that the list is cut short. False if there was nothing
    /// to do.
    /// </summary>
    private bool Fill(CheckedSearch search)
    {
        var explored = false;
        while (!search.IsCancelled && _steps.Count <= _maxPoints && WidestGap() is var gap and > 0)
        {
            Explore(search, gap);
            explored = true;
        }

        return explored;
    }

    /// <summary>The index of the step below the widest unexplored range; 0 if there is none.</summary>
    private int WidestGap()
    {
        var (widest, width) = (0, 1.0);
        for (var i = 1; i < _steps.Count; i++)
        {
            var span = RatioScale.JustBelow(_steps[i - 1].Point.WorstRatio) / _steps[i].CheapestUpTo;
            if (span > width)
            {
                (widest, width) = (i, span);
            }
        }

        return widest;
    }

    private void Explore(CheckedSearch search, int gap)
    {
        var (top, below) = (RatioScale.JustBelow(_steps[gap - 1].Point.WorstRatio), _steps[gap]);
        var ratio = below.LastProbeFoundNothing ? top : RatioScale.Between(below.CheapestUpTo, top);
        var known = _stepsFound;
        Add(search.Cheapest(_scale.Limits(ratio), below.Point.Chosen), ratio);
        below.LastProbeFoundNothing = _stepsFound == known;
        if (below.LastProbeFoundNothing)
        {
            below.CheapestUpTo = Math.Max(below.CheapestUpTo, ratio);
        }
    }

    /// <summary>
    /// Makes one more point as cheap as its ratio allows, and then as safe as that cost allows. False if none is left.
    /// </summary>
    private bool SettleNext()
    {
        if (_steps.Where(step => !step.IsSettled).MinBy(step => step.FoundAs) is not { Point: var point } next)
        {
            return false;
        }

        var cheapest =
            next.ProvedUpTo > 0
                ? new BestFound(point.Chosen, Proved: true)
                : _search.Cheapest(_scale.Limits(point.WorstRatio), point.Chosen);
        var safest = _search.IsCancelled
            ? cheapest with
            {
                Proved = false,
            }
            : LowestRatio.Find(
                _search,
                _scale,
                cheapest.Chosen,
                _scale.Floor(),
                _problem.CostOf(cheapest.Chosen),
                startIsLikelyBest: true
            );
        var settled = Add(cheapest with { Chosen = safest.Chosen }, point.WorstRatio);
        settled.Point = settled.Point with { Proved = settled.Point.Proved || (cheapest.Proved && safest.Proved) };
        next.IsSettled = settled.IsSettled = true;
        return true;
    }

    /// <summary>
    /// Adds the cheapest set for a ratio in place of the points that it beats, unless a known point is as good.
    /// </summary>
    /// <returns>The step that stands for it.</returns>
    private Step Add(BestFound cheapest, double askedRatio)
    {
        var point = new FrontierPoint(
            cheapest.Chosen,
            _problem.CostOf(cheapest.Chosen),
            _scale.WorstOf(cheapest.Chosen),
            Proved: false
        );
        if (_steps.Find(known => Covers(known.Point, point)) is not { } step)
        {
            step = new Step { Point = point, FoundAs = _stepsFound++ };
            foreach (var beaten in _steps.FindAll(known => Covers(point, known.Point)))
            {
                (step.FoundAs, step.ProvedUpTo) = (
                    Math.Min(step.FoundAs, beaten.FoundAs),
                    Math.Max(step.ProvedUpTo, beaten.ProvedUpTo)
                );
                _steps.Remove(beaten);
            }

            _steps.Insert(_steps.Count(known => known.Point.Cost < point.Cost), step);
        }

        var upTo = Counted(Math.Max(askedRatio, point.WorstRatio));
        step.ProvedUpTo = Math.Max(step.ProvedUpTo, cheapest.Proved ? upTo : 0);
        step.CheapestUpTo = Math.Max(step.CheapestUpTo, Math.Max(step.ProvedUpTo, upTo));
        return step;
    }

    private static double Counted(double ratio) => Math.Max(ratio, RatioScale.Negligible);

    private static bool Covers(FrontierPoint point, FrontierPoint other) =>
        Costs.AtMost(point.Cost, other.Cost) && LimitCheck.Meets(point.WorstRatio, Counted(other.WorstRatio));

    private sealed class Step
    {
        public required FrontierPoint Point { get; set; }

        /// <summary>Earlier finds matter more: they are the first to be proved, and the last to be left out.</summary>
        public int FoundAs { get; set; }

        /// <summary>Nothing cheaper was found with a ratio this low.</summary>
        public double CheapestUpTo { get; set; }

        /// <summary>Nothing cheaper has a ratio this low; 0 until that is proved for any.</summary>
        public double ProvedUpTo { get; set; }

        public bool IsSettled { get; set; }

        public bool LastProbeFoundNothing { get; set; }
    }
}

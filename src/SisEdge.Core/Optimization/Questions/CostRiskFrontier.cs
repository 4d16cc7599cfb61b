using SisEdge.Core.Optimization.Selections;

namespace SisEdge.Core.Optimization.Questions;

/// <summary>
/// Traces cost against worst ratio. It finds the cheapest safe point and both ends, then keeps splitting the widest
/// unexplored range of ratios, so that the points are spread well whenever it has to stop.
/// </summary>
internal sealed class CostRiskFrontier(Inquiry inquiry)
{
    private const int MaxProbesAfterCancel = 12;

    private readonly IndexedProblem _problem = inquiry.Problem;
    private readonly RatioScale _scale = new(inquiry.Problem);

    // In order of rising cost and falling ratio.
    private readonly List<Step> _steps = [];
    private int _stepsFound;
    private bool _allProved = true;

    public Ranking<FrontierPoint> Trace(int maxPoints)
    {
        var safe = inquiry.Ask(new Query(_problem.Targets));
        _allProved = safe.Proved;
        if (safe.Chosen is not null)
        {
            Add(new Attempt(safe.Chosen, safe.Proved), askedRatio: 1);
        }

        Add(new Attempt([], Proved: true), double.PositiveInfinity);
        var lowest = LowestRatio.Find(inquiry, _scale, _steps[^1].Point.Chosen, _scale.Floor(), double.PositiveInfinity);
        var lowestRatio = _scale.WorstOf(lowest.Chosen);
        _allProved &= lowest.Proved;
        Add(inquiry.Cheapest(_scale.Limits(lowestRatio), lowest.Chosen), lowestRatio);

        // One point too many shows that the list is cut short.
        var probesLeft = MaxProbesAfterCancel;
        while (_steps.Count <= maxPoints && probesLeft > 0 && WidestGap() is var gap and > 0)
        {
            Explore(_steps[gap - 1], _steps[gap]);
            probesLeft -= inquiry.IsCancelled ? 1 : 0;
        }

        var complete = _allProved && _steps.Count <= maxPoints && WidestGap() == 0;
        var kept = _steps.OrderBy(step => step.FoundAs).Take(maxPoints).Select(step => step.Point);
        return new Ranking<FrontierPoint>([.. kept.OrderBy(point => point.Cost)], complete);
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

    private void Explore(Step above, Step below)
    {
        var top = RatioScale.JustBelow(above.Point.WorstRatio);
        var ratio = below.LastProbeFoundNothing ? top : RatioScale.Between(below.CheapestUpTo, top);
        var attempt = inquiry.Cheapest(_scale.Limits(ratio), below.Point.Chosen);
        below.LastProbeFoundNothing = !Add(attempt, ratio);
        if (below.LastProbeFoundNothing)
        {
            below.CheapestUpTo = Math.Max(below.CheapestUpTo, ratio);
        }
    }

    /// <summary>Adds the cheapest set for a ratio, made as safe as its cost allows, unless a known point is as good.</summary>
    private bool Add(Attempt cheapest, double askedRatio)
    {
        _allProved &= cheapest.Proved;
        var cost = _problem.CostOf(cheapest.Chosen);
        var ratio = _scale.WorstOf(cheapest.Chosen);
        if (_steps.Exists(step => Covers(step.Point, cost, ratio)))
        {
            return false;
        }

        var safest = inquiry.IsCancelled
            ? cheapest with { Proved = false }
            : LowestRatio.Find(inquiry, _scale, cheapest.Chosen, _scale.Floor(), cost, startIsLikelyBest: true);
        _allProved &= safest.Proved;
        var point = new FrontierPoint(
            safest.Chosen, _problem.CostOf(safest.Chosen), _scale.WorstOf(safest.Chosen), cheapest.Proved && safest.Proved);

        var foundAs = _stepsFound++;
        foreach (var beaten in _steps.FindAll(step => Covers(point, step.Point.Cost, step.Point.WorstRatio)))
        {
            foundAs = Math.Min(foundAs, beaten.FoundAs);
            _steps.Remove(beaten);
        }

        var cheapestUpTo = Math.Max(Math.Max(askedRatio, point.WorstRatio), RatioScale.Negligible);
        _steps.Insert(_steps.Count(step => step.Point.Cost < point.Cost), new Step(point, foundAs) { CheapestUpTo = cheapestUpTo });
        return true;
    }

    private static bool Covers(FrontierPoint point, double cost, double ratio) =>
        Costs.AtMost(point.Cost, cost) && Risk.Tolerance.Meets(point.WorstRatio, Math.Max(ratio, RatioScale.Negligible));

    private sealed class Step(FrontierPoint point, int foundAs)
    {
        public FrontierPoint Point => point;

        /// <summary>Earlier finds matter more, and are the last to be left out.</summary>
        public int FoundAs => foundAs;

        /// <summary>Nothing cheaper has a ratio this low.</summary>
        public double CheapestUpTo { get; set; }

        public bool LastProbeFoundNothing { get; set; }
    }
}

namespace SisEdge.Core.Optimization.Questions;

/// <summary>Finds the lowest worst ratio that a sum of money buys, by bisecting on the limits.</summary>
internal static class LowestRatio
{
    /// <summary>Ends the search where the method proves nothing, or the time is up and only greedy answers come.</summary>
    private const int MaxUnprovedProbes = 16;

    /// <param name="start">A set within the money.</param>
    /// <param name="floor">No set within the money has a lower ratio, or none that matters.</param>
    /// <param name="startIsLikelyBest">Try first to prove that, rather than bisect.</param>
    public static Attempt Find(Inquiry inquiry, RatioScale scale, int[] start, double floor, double maxCost, bool startIsLikelyBest = false)
    {
        var best = start;
        var low = floor;
        var proved = true;
        var tryToClose = startIsLikelyBest;
        var failures = 0;
        for (var unproved = 0; unproved < MaxUnprovedProbes;)
        {
            var below = RatioScale.JustBelow(scale.WorstOf(best));
            if (!(below >= low))
            {
                return new Attempt(best, proved);
            }

            var probe = tryToClose ? below : RatioScale.Between(low, below);
            var outcome = inquiry.Ask(new Query(scale.Limits(probe)) { MaxCost = maxCost, AnyWillDo = true, Hint = best });
            unproved += inquiry.IsCancelled || outcome is { Chosen: null, Proved: false } ? 1 : 0;
            if (outcome.Chosen is not null && scale.WorstOf(outcome.Chosen) < scale.WorstOf(best))
            {
                best = outcome.Chosen;
                tryToClose = false;
                continue;
            }

            proved &= outcome is { Chosen: null, Proved: true };
            if (probe >= below)
            {
                return new Attempt(best, proved);
            }

            // Ratios are few and far between in small plants, where bisection alone would take 30 steps to close in.
            low = probe;
            tryToClose = ++failures % 2 == 0;
        }

        return new Attempt(best, Proved: false);
    }
}

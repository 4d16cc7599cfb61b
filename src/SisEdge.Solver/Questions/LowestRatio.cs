namespace SisEdge.Solver.Questions;

/// <summary>
/// Finds the lowest worst ratio that a sum of money buys, by bisecting on the limits. Probes are brief at first, and a
/// probe that gives up counts as a no, so a good answer comes early. Then it starts again with more effort, until
/// proved.
/// </summary>
internal static class LowestRatio
{
    /// <summary>Ends the search where the method proves nothing.</summary>
    private const int MaxUnprovedProbes = 16;

    /// <summary>Once the time is up, only greedy answers come.</summary>
    private const int MaxProbesAfterCancel = 4;

    /// <summary>Bisecting closer than this to a ratio where the search gave up is not worth the time.</summary>
    private const double CloseEnough = 1.02;

    private const int EffortGrowth = 8;

    /// <param name="start">A set within the money.</param>
    /// <param name="floor">No set within the money has a lower ratio, or none that matters.</param>
    /// <param name="startIsLikelyBest">Try first to prove that, rather than bisect.</param>
    public static BestFound Find(
        CheckedSearch search,
        RatioScale scale,
        int[] start,
        double floor,
        double maxCost,
        bool startIsLikelyBest = false
    )
    {
        var (best, low, provedLow, tryToClose) = (start, floor, floor, startIsLikelyBest);
        var probing = startIsLikelyBest ? search : search.Briefly;
        var (failures, unproved, afterCancel, gaveUp) = (0, 0, 0, false);
        while (RatioScale.JustBelow(scale.WorstOf(best)) is var below && below >= provedLow)
        {
            if (gaveUp && below < low * CloseEnough && probing.MaxEffort < search.MaxEffort)
            {
                (probing, low, gaveUp) = (search.Within(EffortGrowth * probing.MaxEffort), provedLow, false);
            }

            if (
                below < low * (gaveUp ? CloseEnough : 1)
                || unproved == MaxUnprovedProbes
                || afterCancel == MaxProbesAfterCancel
            )
            {
                return new BestFound(best, Proved: false);
            }

            var probe = tryToClose ? below : Math.Min(below, RatioScale.Between(low, below));
            var outcome = probing.Ask(
                new Query(scale.Limits(probe))
                {
                    MaxCost = maxCost,
                    AnyWillDo = true,
                    Hint = best,
                }
            );
            afterCancel += search.IsCancelled ? 1 : 0;
            if (outcome.Chosen is not null && scale.WorstOf(outcome.Chosen) < scale.WorstOf(best))
            {
                (best, tryToClose) = (outcome.Chosen, false);
                continue;
            }

            var isNone = outcome is { Chosen: null, Proved: true };
            low = Math.BitIncrement(probe);
            (provedLow, gaveUp) = isNone ? (low, false) : (provedLow, gaveUp || outcome.GaveUp);
            unproved += isNone || outcome.GaveUp ? 0 : 1;

            // Ratios are few and far between in small plants, where bisection alone would take 30 steps to close in.
            tryToClose = ++failures % 2 == 0;
        }

        return new BestFound(best, Proved: true);
    }
}

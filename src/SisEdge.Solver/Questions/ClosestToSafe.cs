namespace SisEdge.Solver.Questions;

/// <summary>
/// The best that can be done where nothing is safe. Each hazard gets as close to its target as it can. Where rules make
/// hazards compete, the worst ratio is made as low as it can be, then the next worst, and so on.
/// </summary>
internal static class ClosestToSafe
{
    public static int[] Find(CheckedSearch search, int[]? standing)
    {
        var problem = search.Problem;
        var allowed = Array.ConvertAll(problem.LeastRatios(), ratio => LimitCheck.Meets(ratio, 1) ? 1 : ratio);
        var scale = new RatioScale(problem, allowed);
        int[] best = [];

        // Each round grants one hazard, which the rules hold back, the ratio that it cannot get under.
        for (var round = 0; round <= allowed.Length; round++)
        {
            if (search.Ask(new Query(scale.Limits(1)) { AnyWillDo = true, Hint = best }).Chosen is { } withinAllowance)
            {
                best = withinAllowance;
                break;
            }

            best = LowestRatio.Find(search, scale, best, floor: 1, double.PositiveInfinity).Chosen;
            var worst = scale.WorstOf(best);
            if (search.IsCancelled || !(worst > 1))
            {
                break;
            }

            allowed[Bottleneck(search, scale, allowed, best, worst)] = worst;
        }

        return search.Cheapest(scale.Limits(Math.Max(1, scale.WorstOf(best))), best, standing).Chosen;
    }

    /// <summary>Of the hazards that share the worst ratio, one that cannot do better; failing that, the last.</summary>
    private static int Bottleneck(CheckedSearch search, RatioScale scale, double[] allowed, int[] best, double worst)
    {
        var problem = search.Problem;
        var ratios = problem.Ratios(best);
        var below = RatioScale.JustBelow(worst);
        var tied = Enumerable
            .Range(0, ratios.Length)
            .Where(h => ratios[h] > below && !LimitCheck.Meets(ratios[h], allowed[h]))
            .ToArray();
        return tied[..^1].FirstOrDefault(IsStuck, tied[^1]);

        bool IsStuck(int hazard)
        {
            var limits = scale.Limits(worst);
            limits[hazard] = problem.Targets[hazard] * below;
            return search.IsCancelled || search.Ask(new Query(limits) { AnyWillDo = true, Hint = best }).Chosen is null;
        }
    }
}

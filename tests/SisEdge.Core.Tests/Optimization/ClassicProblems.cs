using SisEdge.Solver;

namespace SisEdge.Core.Tests.Optimization;

/// <summary>Seeded set-covering and knapsack problems of the shapes in OR-Library, written as plants.</summary>
internal static class ClassicProblems
{
    /// <summary>Any one of a hazard's measures makes it safe.</summary>
    /// <param name="percent">The share of the measures that each hazard has.</param>
    /// <param name="dearest">Costs run from 1 to this.</param>
    public static Problem Cover(int hazards, int measures, int percent, int dearest, int seed)
    {
        var random = new Random(seed);
        var costs = Enumerable.Range(0, measures).Select(_ => random.Next(1, dearest + 1)).Order();
        var limits = Enumerable
            .Range(0, hazards)
            .Select(h => new HazardLimit(
                $"H{h}",
                0.005,
                [
                    new Term(
                        0.01,
                        [
                            .. Enumerable
                                .Range(0, measures)
                                .Where(_ => random.Next(100) < percent)
                                .Append(random.Next(measures))
                                .Distinct()
                                .Order(),
                        ]
                    ),
                ]
            ));
        return Of(costs, pfd: 0.1, limits);
    }

    /// <summary>
    /// Each measure halves one scenario of every hazard. To buy it is to leave an item out of the knapsacks.
    /// </summary>
    public static Problem Knapsack(int hazards, int measures, int seed)
    {
        var random = new Random(seed);
        var share = 0.25 + (0.5 * random.NextDouble());
        var costs = Enumerable.Range(0, measures).Select(_ => random.Next(1, 1000));
        var limits = Enumerable
            .Range(0, hazards)
            .Select(h =>
            {
                Term[] terms =
                [
                    .. Enumerable.Range(0, measures).Select(m => new Term(random.Next(1, 1000) / 1e6, [m])),
                ];
                return new HazardLimit($"H{h}", terms.Sum(term => term.Frequency) * (1 + share) / 2, terms);
            });
        return Of(costs, pfd: 0.5, limits);
    }

    private static Problem Of(IEnumerable<int> costs, double pfd, IEnumerable<HazardLimit> limits)
    {
        Candidate[] candidates = [.. costs.Select((cost, m) => new Candidate($"M{m}", m, cost, pfd))];
        return new Problem([.. candidates.Select(_ => 1.0)], candidates, [.. limits]);
    }
}

using SisEdge.Solver;

namespace SisEdge.Core.Tests.Optimization;

/// <summary>Seeded problems small enough to enumerate, and as awkward as the model allows.</summary>
internal static class SmallProblems
{
    private static readonly double[] AwkwardPfds = [1, 1e-6, 0, 0.1, 0.1, 0.01, 0.5];

    public static Problem Make(int seed, int maxMeasures = 8)
    {
        var random = new Random(seed);
        var (decades, options, rules, costStyle) = (
            random.Next(2) == 0,
            random.Next(2) == 0,
            random.Next(2) == 0,
            random.Next(6)
        );
        var basePfd = new double[random.Next(1, maxMeasures + 1)];
        var candidates = new List<Candidate>();
        for (var m = 0; m < basePfd.Length; m++)
        {
            basePfd[m] = random.Next(6) == 0 ? Pfd() : 1;
            for (var count = options ? random.Next(4) : 1; count > 0; count--)
            {
                candidates.Add(new Candidate($"c{candidates.Count}", m, Cost(random, costStyle), Pfd()));
            }
        }

        var shuffled = candidates.ToArray();
        random.Shuffle(shuffled);
        var problem = new Problem(basePfd, shuffled, []);
        var reference = RandomPfds(random, problem);
        problem = problem with
        {
            Hazards = [.. Enumerable.Range(0, random.Next(1, 3 + (maxMeasures / 2))).Select(Hazard)],
        };
        return !rules || shuffled.Length == 0
            ? problem
            : problem with
            {
                Requirements =
                [
                    .. Enumerable
                        .Range(0, random.Next(4))
                        .Select(_ => new Requirement(
                            random.Next(shuffled.Length),
                            Some(random, shuffled.Length, random.Next(3))
                        )),
                ],
                Conflicts =
                [
                    .. Enumerable
                        .Range(0, random.Next(3))
                        .Select(_ => new Conflict(random.Next(shuffled.Length), random.Next(shuffled.Length))),
                ],
            };

        double Pfd() => decades ? AwkwardPfds[random.Next(AwkwardPfds.Length)] : Math.Pow(10, -2 * random.NextDouble());

        HazardLimit Hazard(int index)
        {
            var terms = Enumerable
                .Range(0, random.Next(1, 5))
                .Select(_ => new Term(
                    decades ? random.Next(3) * 0.1 : random.NextDouble(),
                    Some(random, basePfd.Length, random.Next(20) == 0 ? 0 : random.Next(1, 6))
                ))
                .ToArray();

            // Most targets are exactly what some set achieves; a few are a hair too low for it.
            var achieved = Enumeration.Frequency(terms, random.Next(8) == 0 ? RandomPfds(random, problem) : reference);
            var factor = random.Next(12) switch
            {
                0 => 1 - 1e-8,
                < 4 => 1 + (3 * random.NextDouble()),
                _ => 1,
            };
            return new HazardLimit($"h{index}", achieved > 0 ? achieved * factor : 1e-4, terms);
        }
    }

    /// <summary>Hazards too wide to list: knapsacks, sums of short products, or sums of long ones.</summary>
    public static Problem Wide(int seed, int measures)
    {
        var random = new Random(seed);
        var (longest, costStyle) = (new[] { 1, 2, 3, 7 }[seed % 4], random.Next(6));
        Candidate[] candidates =
        [
            .. Enumerable
                .Range(0, measures)
                .Select(m => new Candidate(
                    $"c{m}",
                    m,
                    Cost(random, costStyle),
                    seed % 3 == 0 ? 0.5 : 0.02 + (0.6 * random.NextDouble())
                )),
        ];
        var problem = new Problem([.. candidates.Select(_ => 1.0)], candidates, []);
        var reference = RandomPfds(random, problem);
        var hazards = Enumerable
            .Range(0, random.Next(1, 5))
            .Select(h =>
            {
                Term[] terms =
                [
                    .. Enumerable
                        .Range(0, measures)
                        .Select(m => new Term(
                            random.Next(1, 50),
                            [.. Some(random, measures, random.Next(longest)).Append(m).Distinct()]
                        )),
                ];
                return new HazardLimit($"h{h}", Enumeration.Frequency(terms, reference), terms);
            });
        return problem with { Hazards = [.. hazards] };
    }

    private static double Cost(Random random, int style) =>
        style switch
        {
            0 => random.Next(3),
            1 => random.Next(30) / 10.0,
            2 => random.NextDouble(),
            3 => Math.Pow(10, random.Next(-2, 7)),
            4 => 1_000_000 + random.Next(5),
            _ => random.Next(1, 500),
        };

    private static double[] RandomPfds(Random random, Problem problem)
    {
        var pfd = (double[])problem.BasePfd.Clone();
        foreach (var candidate in problem.Candidates)
        {
            pfd[candidate.Measure] = random.Next(2) == 0 ? candidate.Pfd : pfd[candidate.Measure];
        }

        return pfd;
    }

    private static int[] Some(Random random, int below, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(below)).Distinct()];
}

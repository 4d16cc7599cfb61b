using SisEdge.Core.Optimization;
using SisEdge.Solver;
using SisEdge.Solver.Selections;
using SisEdge.Solver.Settings;

namespace SisEdge.Core.Tests.Optimization;

/// <summary>
/// Both exact methods against enumeration, on factors that follow no pattern and costs that may be negative.
/// </summary>
public class JointFactorTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheCheapestSafeSetIsFoundAndProved(bool hasSettings) => Seeds.Each(600, seed =>
        {
            var problem = Make(seed) with { HasSettings = hasSettings };
            var costs = new Enumeration(problem).Safe.Select(set => Enumeration.Cost(problem, set)).ToList();

            var solution = new ProblemSolver().Solve(problem, new(), null, CancellationToken.None);

            Assert.Equal(costs.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible, solution.Status);
            Assert.True(Enumeration.KeepsRules(problem, solution.Chosen));
            if (costs.Count > 0)
            {
                Assert.True(Enumeration.IsSafe(problem, solution.Chosen));
                Assert.Equal(costs.Min(), solution.Cost);
            }
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ABudgetBuysTheLowestRatio(bool hasSettings) => Seeds.Each(150, seed =>
        {
            var problem = Make(seed) with { HasSettings = hasSettings };
            var budget = seed % 60;
            var lowest = new Enumeration(problem)
                .Allowed.Where(set => Enumeration.Cost(problem, set) <= budget)
                .Min(set => Enumeration.WorstRatio(problem, set));

            var solution = new ProblemSolver().Solve(problem, new() { Budget = budget }, null, CancellationToken.None);

            Assert.InRange(solution.Cost, double.MinValue, budget);
            Seeds.AssertClose(lowest, Enumeration.WorstRatio(problem, solution.Chosen), 1e-8);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheFrontierHasEveryPointThatNoSetBeats(bool hasSettings) => Seeds.Each(60, seed =>
        {
            var problem = Make(seed) with { HasSettings = hasSettings };
            List<(double Cost, double Ratio)> expected = [];
            var points = new Enumeration(problem).Allowed.Select(set =>
                (Cost: Enumeration.Cost(problem, set), Ratio: Enumeration.WorstRatio(problem, set))
            );
            foreach (var point in points.Order())
            {
                if (expected.Count == 0 || point.Ratio < expected[^1].Ratio * (1 - 1e-8))
                {
                    expected.Add(point);
                }
            }

            var frontier = new ProblemSolver().Frontier(problem, 1000, CancellationToken.None).Trace();

            Assert.True(frontier.Complete);
            Assert.Equal(expected.Select(point => point.Cost), frontier.Items.Select(point => point.Cost));
        });

    [Fact]
    public void BranchingOnRangesFindsTheSameOptimum() => Seeds.Each(400, seed =>
        {
            var problem = Make(seed) with { HasSettings = true };
            var costs = new Enumeration(problem).Safe.Select(set => Enumeration.Cost(problem, set)).ToList();
            var indexed = new IndexedProblem(problem);
            var search = new RangeSearch(indexed, new(indexed.Targets), CancellationToken.None)
            {
                MaxTableSize = 3,
                SmallGap = 1e9,
            };

            var result = search.Run(mayBranch: true);

            Assert.True(result.Proved || search.IsTooWide);
            Assert.InRange(
                result.LowerBound,
                double.MinValue,
                result.Proved || costs.Count == 0 ? double.MaxValue : costs.Min()
            );
            if (result.Proved)
            {
                Assert.Equal(
                    costs.Count > 0 ? costs.Min() : null,
                    result.Chosen is null ? (double?)null : indexed.CostOf(result.Chosen)
                );
            }
        });

    [Fact]
    public void AHazardTooWideToListOrToTabulateIsStillProved() => Seeds.Each(3, seed =>
        {
            // A floor under one measure of each scenario can be written as a table, or as a second product.
            var plain = GeneratedPlants.Make("wide", 30, seed);
            var hazards = Array.ConvertAll(plain.Hazards, hazard =>
                hazard with
                {
                    Terms = Array.ConvertAll(hazard.Terms, Joined),
                }
            );
            var expanded = Array.ConvertAll(plain.Hazards, hazard =>
                hazard with
                {
                    Terms = [.. hazard.Terms.SelectMany(AsProducts)],
                }
            );
            var expected = new ProblemSolver().Solve(
                plain with
                {
                    Hazards = expanded,
                },
                new(),
                null,
                CancellationToken.None
            );

            var solution = new ProblemSolver().Solve(
                plain with
                {
                    Hazards = hazards,
                    HasSettings = seed == 0,
                },
                new(),
                null,
                CancellationToken.None
            );

            Assert.Equal((expected.Status, expected.Cost), (solution.Status, solution.Cost));

            Term Joined(Term term)
            {
                var first = plain.Candidates[term.Measures[0]].Pfd;
                var second = plain.Candidates[term.Measures[1]].Pfd;
                double[] table = [1.001, second + 0.001, first * 1.001, first * (second + 0.001)];
                return new Term(term.Frequency, term.Measures[2..]) { Joint = new(term.Measures[..2], [2, 2], table) };
            }

            Term[] AsProducts(Term term) =>
                [term, new(term.Frequency * 0.001, [term.Measures[0], .. term.Measures[2..]])];
        });

    private static Problem Make(int seed)
    {
        var random = new Random(seed);
        var count = random.Next(2, 7);
        var levelCounts = Enumerable.Range(0, count).Select(_ => random.Next(1, 5)).ToArray();
        Candidate[] candidates =
        [
            .. levelCounts.SelectMany(
                (levels, m) =>
                    Enumerable
                        .Range(1, levels - 1)
                        .Select(level => new Candidate(
                            $"{m}:{level}",
                            m,
                            random.Next(seed % 4 == 0 ? -10 : 0, 40),
                            random.NextDouble()
                        ))
            ),
        ];
        var problem = new Problem([.. levelCounts.Select(_ => 1.0)], candidates, []);
        var joints = Enumerable.Range(0, 3).Select(_ => Joint()).ToArray();
        problem = problem with { Hazards = [.. Enumerable.Range(0, random.Next(1, 4)).Select(Hazard)] };
        var ratios = Enumeration.Ratios(problem, random.GetItems([.. new Enumeration(problem).Allowed], 1)[0]);
        var hasRules = seed % 3 == 0 && candidates.Length > 0;
        return problem with
        {
            Hazards =
            [
                .. problem.Hazards.Zip(ratios, (hazard, ratio) =>
                    hazard with
                    {
                        Target = ratio * (seed % 5 == 0 ? 0.7 : 1),
                    }
                ),
            ],
            Requirements = hasRules ? [new(AnyCandidate(), [AnyCandidate(), AnyCandidate()])] : [],
            Conflicts = hasRules ? [new(AnyCandidate(), AnyCandidate())] : [],
        };

        int AnyCandidate() => random.Next(candidates.Length);

        int[] Some(int most) =>
            [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => random.Next(count)).Distinct()];

        JointFactor Joint()
        {
            var measures = Some(4);
            var sizes = Array.ConvertAll(measures, m => levelCounts[m]);
            return new JointFactor(measures, sizes, new RoughFigure(random.Next()), random.Next(3) == 0 ? 0 : 4096);
        }

        HazardLimit Hazard(int h) => new($"h{h}", 1, [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Term())]);

        Term Term()
        {
            var joint = random.Next(5) == 0 ? null : joints[random.Next(joints.Length)];
            int[] plain = joint is not null && random.Next(2) == 0 ? [] : [.. Some(2).Except(joint?.Measures ?? [])];
            return new Term(0.1 + random.NextDouble(), plain) { Joint = joint };
        }
    }

    /// <summary>Higher levels are mostly better, but noise often upsets that.</summary>
    private sealed class RoughFigure(int seed) : IJointFigure
    {
        public double At(int[] levels) =>
            Math.Pow(0.6, levels.Sum())
            * (1 + (2 * new Random(levels.Aggregate(seed, (a, b) => (a * 31) + b)).NextDouble()));

        public double LowerBound(int[][] levels) => Math.Pow(0.6, levels.Sum(some => some.Max()));
    }
}

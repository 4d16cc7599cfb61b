using SisEdge.Core.Optimization;
using SisEdge.Solver;
using static SisEdge.Core.Tests.Optimization.Enumeration;

namespace SisEdge.Core.Tests.Optimization;

public class CheapestSafeSetTests
{
    [Theory]
    [InlineData(SolveMethod.Exact)]
    [InlineData(SolveMethod.Exhaustive)]
    public void The_answer_is_the_cheapest_of_all_safe_sets(SolveMethod method) => Seeds.Each(1500, seed =>
        {
            var problem = SmallProblems.Make(seed);
            var safe = new Enumeration(problem).Safe.ToList();

            var solution = Solve(problem, method);

            Assert.Equal(safe.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible, solution.Status);
            Assert.True(KeepsRules(problem, solution.Chosen));
            if (safe.Count > 0)
            {
                Assert.True(IsSafe(problem, solution.Chosen) && HasNothingSpare(problem, solution.Chosen));
                Seeds.AssertClose(safe.Min(set => Cost(problem, set)), solution.Cost);
                Assert.Equal(solution.Cost, solution.LowerBound);
            }
        });

    [Fact]
    public void Larger_problems_with_options_and_rules_agree_with_exhaustive_search() => Seeds.Each(300, seed =>
        {
            var problem = SmallProblems.Make(seed, maxMeasures: 13);
            AssertAgreesWithExhaustive(problem);
        });

    [Fact]
    public void Hazards_too_wide_to_list_agree_with_exhaustive_search() =>
        Seeds.Each(12, seed => AssertAgreesWithExhaustive(SmallProblems.Wide(seed, measures: 21)));

    [Fact]
    public void Densely_shared_measures_agree_with_exhaustive_search() => Seeds.Each(40, seed =>
        {
            AssertAgreesWithExhaustive(SmallProblems.Wide(seed, measures: 15));
            AssertAgreesWithExhaustive(GeneratedPlants.Make("mesh", 17, seed));
        });

    [Fact]
    public void Covers_and_knapsacks_agree_with_exhaustive_search() => Seeds.Each(30, seed =>
        {
            AssertAgreesWithExhaustive(
                ClassicProblems.Cover(hazards: 40, measures: 16, percent: 20, dearest: seed % 2 == 0 ? 1 : 100, seed)
            );
            AssertAgreesWithExhaustive(ClassicProblems.Knapsack(hazards: 1 + (seed % 10), measures: 15, seed));
        });

    [Fact]
    public void Decades_that_land_on_the_target_meet_it()
    {
        Candidate[] layers = [new("a", 0, 1, 0.1), new("b", 1, 1, 0.1), new("c", 2, 1, 0.01), new("d", 3, 5, 0.001)];
        var problem = new Problem([1, 1, 1, 1], layers, [new HazardLimit("h", 1e-5, [new Term(0.1, [0, 1, 2, 3])])]);

        Assert.Equal([0, 1, 2], Solve(problem).Chosen);
    }

    [Fact]
    public void A_candidate_that_requires_one_of_nothing_is_never_chosen()
    {
        var problem = new Problem(
            [1, 1],
            [new("cheap", 0, 1, 0.1), new("dear", 1, 9, 0.1)],
            [new HazardLimit("h", 0.1, [new Term(1, [0, 1])])]
        )
        {
            Requirements = [new Requirement(0, [])],
        };

        Assert.Equal([1], Solve(problem).Chosen);
    }

    [Fact]
    public void A_plant_with_nothing_in_it_is_safe_for_nothing()
    {
        var solution = Solve(new Problem([], [], []));

        Assert.Equal((SolveStatus.Optimal, 0.0), (solution.Status, solution.Cost));
    }

    [Fact]
    public void The_standing_answer_is_kept_among_equally_cheap_ones() => Seeds.Each(400, seed =>
        {
            var problem = SmallProblems.Make(seed);
            var least = Solve(problem).Cost;
            var solver = new ProblemSolver();
            foreach (
                var standing in new Enumeration(problem)
                    .Safe.Where(set => Cost(problem, set) <= least && HasNothingSpare(problem, set))
                    .Take(4)
            )
            {
                Assert.Equal(standing, solver.Solve(problem, new SolveOptions(), standing, default).Chosen);
            }
        });

    [Fact]
    public void Neither_a_poor_standing_answer_nor_earlier_solves_change_the_cost()
    {
        var solver = new ProblemSolver();
        Seeds.Each(600, seed =>
        {
            var problem = SmallProblems.Make(seed / 3);
            var allowed = new Enumeration(problem).Allowed;
            var (fresh, again) = (
                Solve(problem),
                solver.Solve(problem, new SolveOptions(), allowed[seed % allowed.Count], default)
            );

            Assert.Equal(fresh.Status, again.Status);
            if (fresh.Status == SolveStatus.Optimal)
            {
                Seeds.AssertClose(fresh.Cost, again.Cost);
            }
        });
    }

    [Fact]
    public void An_earlier_proof_never_hides_a_cheaper_set() => Seeds.Each(1500, seed =>
        {
            var (problem, solver) = (SmallProblems.Make(seed), new ProblemSolver());
            var standing = solver.Solve(problem, new SolveOptions(), null, default).Chosen;
            var factor = seed % 2 == 0 ? 0.2 : 1.1;
            var changed = (seed / 2 % 6) switch
            {
                0 => problem with { BasePfd = Array.ConvertAll(problem.BasePfd, pfd => Math.Min(1, factor * pfd)) },
                1 => problem with
                {
                    Candidates = Array.ConvertAll(problem.Candidates, c =>
                        c with
                        {
                            Pfd = Math.Min(1, factor * c.Pfd),
                        }
                    ),
                },
                2 => problem with
                {
                    Candidates =
                    [
                        .. problem.Candidates.Select(
                            (c, i) => standing.Contains(i) ? c : c with { Cost = factor * c.Cost }
                        ),
                    ],
                },
                3 => problem with
                {
                    Hazards = Array.ConvertAll(problem.Hazards, h => h with { Target = h.Target / factor }),
                },
                4 => problem with
                {
                    Hazards = Array.ConvertAll(problem.Hazards, h =>
                        h with
                        {
                            Terms = Array.ConvertAll(h.Terms, t => t with { Frequency = factor * t.Frequency }),
                        }
                    ),
                },
                _ => problem with { Requirements = [], Conflicts = [] },
            };

            var (fresh, again) = (Solve(changed), solver.Solve(changed, new SolveOptions(), standing, default));

            Assert.Equal(fresh.Status, again.Status);
            if (fresh.Status == SolveStatus.Optimal)
            {
                Seeds.AssertClose(fresh.Cost, again.Cost);
            }
        });

    [Fact]
    public void A_standing_answer_that_survives_worse_evidence_is_proved_without_a_search()
    {
        var (problem, solver) = (GeneratedPlants.Make("site", 200, seed: 1), new ProblemSolver());
        var standing = solver.Solve(problem, new SolveOptions(), null, default).Chosen;
        var worse = problem with
        {
            Candidates =
            [
                .. problem.Candidates.Select((c, i) => standing.Contains(i) ? c : c with { Pfd = 2 * c.Pfd }),
            ],
        };

        var again = solver.Solve(worse, new SolveOptions(), standing, new CancellationToken(canceled: true));

        Assert.Equal(SolveStatus.Optimal, again.Status);
        Assert.Equal(standing, again.Chosen);
    }

    [Fact]
    public void Where_nothing_is_safe_each_hazard_gets_as_close_as_it_can() => Seeds.Each(1500, seed =>
        {
            var problem = SmallProblems.Make(seed) with { Requirements = [], Conflicts = [] };
            var solution = Solve(problem);
            if (solution.Status == SolveStatus.Infeasible)
            {
                var sets = new Enumeration(problem).Allowed.ConvertAll(set =>
                    (Cost: Cost(problem, set), Ratios: Ratios(problem, set))
                );
                var reachable = problem
                    .Hazards.Select((_, h) => Math.Max(1, sets.Min(set => set.Ratios[h])) * (1 + 1e-9))
                    .ToArray();

                Assert.True(Within(Ratios(problem, solution.Chosen)));
                Seeds.AssertClose(sets.Where(set => Within(set.Ratios)).Min(set => set.Cost), solution.Cost);

                bool Within(double[] ratios) => ratios.Zip(reachable).All(pair => pair.First <= pair.Second);
            }
        });

    private static Solution Solve(Problem problem, SolveMethod method = SolveMethod.Exact) =>
        new ProblemSolver().Solve(problem, new SolveOptions { Method = method }, null, default);

    private static void AssertAgreesWithExhaustive(Problem problem)
    {
        var exact = Solve(problem);
        var oracle = new ExhaustiveSearch(new SisEdge.Solver.Selections.IndexedProblem(problem)).Find(
            new Query([.. problem.Hazards.Select(hazard => hazard.Target)]),
            default
        );

        Assert.Equal(oracle.Chosen is null ? SolveStatus.Infeasible : SolveStatus.Optimal, exact.Status);
        if (oracle.Chosen is not null)
        {
            Assert.True(IsSafe(problem, exact.Chosen));
            Seeds.AssertClose(Cost(problem, oracle.Chosen), exact.Cost);
        }
    }
}

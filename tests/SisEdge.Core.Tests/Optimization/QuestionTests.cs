using SisEdge.Core.Optimization;
using SisEdge.Solver;
using SisEdge.Solver.Exact;
using SisEdge.Solver.Questions;
using SisEdge.Solver.Selections;
using static SisEdge.Core.Tests.Optimization.Enumeration;

namespace SisEdge.Core.Tests.Optimization;

public class QuestionTests
{
    /// <summary>Ratios within a few times the tolerance of one another count as equal.</summary>
    private const double SameRatio = 4e-9;

    [Theory]
    [InlineData(SolveMethod.Exact, false)]
    [InlineData(SolveMethod.Exact, true)]
    [InlineData(SolveMethod.Exhaustive, false)]
    public void A_budget_buys_the_lowest_worst_ratio_at_the_least_cost(SolveMethod method, bool briefSearchesFail) =>
        Seeds.Each(800, seed =>
        {
            var problem = SmallProblems.Make(seed);
            var allowed = new Enumeration(problem).Allowed;
            var budget = Cost(problem, allowed[seed % allowed.Count]) * (seed % 3 == 0 ? 0.8 : 1);
            var affordable = allowed.FindAll(set => Cost(problem, set) <= budget * (1 + 1e-12));

            var solution = briefSearchesFail
                ? BestForBudget.Find(Hard(problem, seed), budget, null, null)
                : new ProblemSolver().Solve(
                    problem,
                    new SolveOptions { Method = method, Budget = budget },
                    null,
                    default
                );

            var ratio = WorstRatio(problem, solution.Chosen);
            Assert.Contains(solution.Chosen, affordable);
            Seeds.AssertClose(affordable.Min(set => WorstRatio(problem, set)), ratio, SameRatio);
            Assert.True(
                solution.Cost
                    <= affordable.Where(set => WorstRatio(problem, set) <= ratio).Min(set => Cost(problem, set))
                        * (1 + 1e-10)
            );
            Assert.Equal(
                affordable.Exists(set => IsSafe(problem, set)) ? SolveStatus.Optimal : SolveStatus.Infeasible,
                solution.Status
            );
            Assert.DoesNotContain(allowed, set =>
                Cost(problem, set) < solution.LowerBound * (1 - 1e-10) && IsSafe(problem, set)
            );
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_frontier_is_every_set_that_nothing_beats_on_both_cost_and_ratio(bool briefSearchesFail) =>
        Seeds.Each(500, seed =>
        {
            var problem = SmallProblems.Make(seed);
            var sets = new Enumeration(problem).Allowed.ConvertAll(set =>
                (Cost: Cost(problem, set), Ratio: WorstRatio(problem, set))
            );

            var frontier = (
                briefSearchesFail
                    ? new CostRiskFrontier(Hard(problem, seed), maxPoints: 1000)
                    : new ProblemSolver().Frontier(problem, maxPoints: 1000, default)
            ).Trace();

            Assert.True(frontier.Complete);
            Assert.All(sets, set =>
                Assert.Contains(frontier.Items, point =>
                    point.Cost <= set.Cost * (1 + 1e-10) && point.WorstRatio <= set.Ratio * (1 + SameRatio)
                )
            );
            Assert.All(frontier.Items, point =>
            {
                Assert.True(point.Proved && KeepsRules(problem, point.Chosen));
                Seeds.AssertClose(WorstRatio(problem, point.Chosen), point.WorstRatio);
                Assert.DoesNotContain(sets, set =>
                    set.Cost < point.Cost * (1 - 1e-10) && set.Ratio <= point.WorstRatio
                );
                Assert.DoesNotContain(sets, set =>
                    set.Cost <= point.Cost && set.Ratio < point.WorstRatio * (1 - SameRatio)
                );
            });
        });

    [Fact]
    public void A_frontier_that_is_cut_short_says_so_and_keeps_the_cheapest_safe_point()
    {
        var problem = GeneratedPlants.Make("site", 20, seed: 1);

        var frontier = new ProblemSolver().Frontier(problem, maxPoints: 4, default).Trace();

        Assert.Equal((4, false), (frontier.Items.Count, frontier.Complete));
        Assert.Equal(
            new ProblemSolver().Solve(problem, new SolveOptions(), null, default).Cost,
            frontier.Items.First(point => point.WorstRatio <= 1).Cost
        );
    }

    [Fact]
    public void Alternatives_are_the_next_cheapest_safe_sets_with_nothing_to_spare() => Seeds.Each(1200, seed =>
        {
            var (problem, count, solver) = (SmallProblems.Make(seed), 1 + (seed % 5), new ProblemSolver());
            var best = solver.Solve(problem, new SolveOptions(), null, default).Chosen;
            var safe = new Enumeration(problem).Safe.ToList();
            var others = safe.FindAll(set =>
                !set.SequenceEqual(best)
                && !safe.Exists(smaller => smaller.Length < set.Length && smaller.All(set.Contains))
            );

            var alternatives = solver.Alternatives(problem, best, count, default);

            var expected = others.Select(set => Cost(problem, set)).Order().Take(count).ToList();
            Assert.Equal(expected.Count, alternatives.Items.Count);
            Assert.All(alternatives.Items, (alternative, rank) =>
            {
                Assert.Contains(alternative.Chosen, others);
                Seeds.AssertClose(expected[rank], alternative.Cost);
            });
            Assert.Distinct(alternatives.Items.Select(alternative => string.Join(',', alternative.Chosen)));
            Assert.Equal(others.Count <= count, alternatives.Complete);
        });

    private static CheckedSearch Hard(Problem problem, int seed)
    {
        var indexed = new IndexedProblem(problem);
        return new CheckedSearch(
            indexed,
            new SeldomBrief(new ExactSearch(indexed, new ProofCache()), new Random(seed)),
            default
        );
    }

    /// <summary>Gives up on most brief queries, as the search does on a large plant.</summary>
    private sealed class SeldomBrief(ExactSearch search, Random random) : ICheapestSearch
    {
        public SearchResult Find(Query query, CancellationToken cancel) =>
            query.MaxEffort < 1_000_000_000 && random.Next(3) > 0
                ? new SearchResult(null, 0, Proved: false) { GaveUp = true }
                : search.Find(query, cancel);
    }
}

using SisEdge.Core.Optimization;
using SisEdge.Solver;
using static SisEdge.Core.Tests.Optimization.Enumeration;

namespace SisEdge.Core.Tests.Optimization;

public class CrossEntropyTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_never_claims_a_proof_and_calls_only_safe_sets_safe(bool improved) => Seeds.Each(200, seed =>
        {
            var problem = SmallProblems.Make(seed);

            var solution = Solve(
                problem,
                new CrossEntropyOptions
                {
                    Seed = seed,
                    Improved = improved,
                    MaxIterations = 30,
                }
            );

            Assert.Contains(solution.Status, (SolveStatus[])[SolveStatus.Feasible, SolveStatus.Unknown]);
            Assert.True(solution.Status == SolveStatus.Unknown || IsSafe(problem, solution.Chosen));
        });

    [Fact]
    public void As_printed_it_takes_the_mean_of_ten_samples_until_every_parameter_is_decided()
    {
        var rounds = Solve(GeneratedPlants.Make("site", 20, seed: 1), new CrossEntropyOptions()).Convergence;

        Assert.All(rounds.SelectMany(round => round.Parameters.Values), parameter =>
            Assert.Equal(Math.Round(parameter, 1), parameter, 1e-12)
        );
        Assert.All(rounds.SkipLast(1), round => Assert.True(round.Undecided > 0.01));
        Assert.True(rounds[^1].Undecided <= 0.01);
    }

    [Fact]
    public void A_seed_repeats_its_run()
    {
        var problem = GeneratedPlants.Make("site", 50, seed: 1);

        Assert.Equal(Scores(7), Scores(7));
        Assert.NotEqual(Scores(7), Scores(8));

        double[] Scores(int seed) =>
            [.. Solve(problem, new CrossEntropyOptions { Seed = seed }).Convergence.Select(round => round.EliteScore)];
    }

    [Fact]
    public void The_improved_mode_comes_within_five_percent_at_200_measures()
    {
        var problem = GeneratedPlants.Make("site", 200, seed: 1);
        var optimum = new ProblemSolver().Solve(problem, new SolveOptions(), null, default).Cost;

        Assert.InRange(Solve(problem, new CrossEntropyOptions { Improved = true }).Cost, optimum, 1.05 * optimum);
    }

    private static Solution Solve(Problem problem, CrossEntropyOptions options) =>
        new ProblemSolver().Solve(
            problem,
            new SolveOptions { Method = SolveMethod.CrossEntropy, CrossEntropy = options },
            null,
            default
        );
}

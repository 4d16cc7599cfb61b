using SisEdge.Core.Optimization;
using SisEdge.Solver;
using SisEdge.Solver.Exact;
using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Searching;
using SisEdge.Solver.Questions;
using SisEdge.Solver.Selections;
using static SisEdge.Core.Tests.Optimization.Enumeration;

namespace SisEdge.Core.Tests.Optimization;

public class LargePlantTests
{
    public static TheoryData<string, int> Shapes =>
        new()
        {
            { "site", 1000 },
            { "mesh", 300 },
            { "wide", 80 },
        };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_optimum_does_not_depend_on_the_order_of_the_plant(string shape, int size) => Seeds.Each(3, seed =>
        {
            var problem = GeneratedPlants.Make(shape, size, seed);
            var last = size - 1;
            var mirrored = new Problem(
                problem.BasePfd,
                [
                    .. Enumerable
                        .Reverse(problem.Candidates)
                        .Select(candidate => candidate with { Measure = last - candidate.Measure }),
                ],
                [
                    .. Enumerable
                        .Reverse(problem.Hazards)
                        .Select(hazard =>
                            hazard with
                            {
                                Terms = Array.ConvertAll(hazard.Terms, term =>
                                    term with
                                    {
                                        Measures = Array.ConvertAll(term.Measures, m => last - m),
                                    }
                                ),
                            }
                        ),
                ]
            );

            var (first, second) = (Solve(problem), Solve(mirrored));

            Assert.Equal(
                (SolveStatus.Optimal, SolveStatus.Optimal, first.Cost),
                (first.Status, second.Status, second.Cost)
            );
            Assert.True(IsSafe(problem, first.Chosen));
        });

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_same_input_gives_the_same_set_whatever_was_solved_before(string shape, int size)
    {
        var plant = GeneratedPlants.Make(shape, size, seed: 5);
        var problem = plant with
        {
            Candidates = Array.ConvertAll(plant.Candidates, candidate =>
                candidate with
                {
                    Cost = Math.Ceiling(candidate.Cost / 40),
                }
            ),
        };
        var solver = new ProblemSolver();

        var first = solver.Solve(problem, new SolveOptions(), null, default);

        Assert.Equal(first.Chosen, solver.Solve(problem, new SolveOptions(), null, default).Chosen);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Stopped_at_any_point_it_gives_a_safe_set_and_a_true_bound(string shape, int size)
    {
        var problem = GeneratedPlants.Make(shape, size, seed: 2);
        var optimum = Solve(problem).Cost;
        foreach (var reports in (int[])[0, 1, 2, 3, 5, 8])
        {
            using var stop = new CancellationTokenSource();
            var seen = new List<SolveProgress>();
            var options = new SolveOptions
            {
                Progress = progress =>
                {
                    seen.Add(progress);
                    StopIfDue();
                },
            };
            StopIfDue();

            var solution = new ProblemSolver().Solve(problem, options, null, stop.Token);

            Assert.True(IsSafe(problem, solution.Chosen));
            Assert.InRange(optimum, solution.LowerBound, solution.Cost);
            Assert.Equal(
                solution.LowerBound == solution.Cost ? SolveStatus.Optimal : SolveStatus.Feasible,
                solution.Status
            );
            Assert.All(seen, progress => Assert.InRange(optimum, progress.LowerBound, progress.BestCost ?? optimum));

            void StopIfDue()
            {
                if (seen.Count >= reports)
                {
                    stop.Cancel();
                }
            }
        }
    }

    [Fact]
    public void Where_rules_spoil_a_rounded_point_small_regions_mend_it()
    {
        var problem = GeneratedPlants.WithOptionsAndRules(GeneratedPlants.Make("site", 1000, seed: 1), seed: 1);
        var indexed = new IndexedProblem(problem);
        var ladders = new Ladders(indexed);
        var incumbent = new Incumbent(ladders.ModelFor(indexed.Targets));
        var (regions, point) = (
            new Neighbourhoods(incumbent, new Workspace(default)),
            new double[incumbent.Model.Size]
        );
        Assert.False(incumbent.OfferRounded(point));

        for (var turn = 0; turn < 1000 && incumbent.Values is null; turn++)
        {
            regions.Advance(point);
        }

        Assert.True(incumbent.Values is not null && IsSafe(problem, ladders.ChosenBy(incumbent.Values)));
    }

    [Fact]
    public void A_local_dead_end_is_proved_without_searching_the_rest_of_the_plant()
    {
        var problem = GeneratedPlants.WithOptionsAndRules(GeneratedPlants.Make("site", 86, seed: 1088), seed: 1088);
        var indexed = new IndexedProblem(problem);
        var closest = Solve(problem);
        var justTooLow = new RatioScale(indexed).Limits(RatioScale.JustBelow(WorstRatio(problem, closest.Chosen)));

        var outcome = new ExactSearch(indexed, new ProofCache()).Find(
            new Query(justTooLow) { MaxEffort = 10_000_000 },
            default
        );

        Assert.Equal((SolveStatus.Infeasible, null, true), (closest.Status, outcome.Chosen, outcome.Proved));
    }

    [Fact]
    public void With_no_time_at_all_no_question_throws_or_claims_a_proof()
    {
        var (problem, solver, stopped) = (
            GeneratedPlants.Make("mesh", 200, seed: 1),
            new ProblemSolver(),
            new CancellationToken(canceled: true)
        );

        var cheapest = solver.Solve(problem, new SolveOptions(), null, stopped);
        var bought = solver.Solve(problem, new SolveOptions { Budget = 2 * cheapest.Cost }, null, stopped);

        Assert.Equal((SolveStatus.Feasible, SolveStatus.Feasible), (cheapest.Status, bought.Status));
        Assert.False(solver.Frontier(problem, 10, stopped).Trace().Complete);
        Assert.False(solver.Alternatives(problem, cheapest.Chosen, 3, stopped).Complete);
    }

    [Fact]
    public void Solving_again_after_new_evidence_costs_the_same_as_starting_afresh()
    {
        var (problem, solver, random) = (
            GeneratedPlants.Make("site", 300, seed: 1),
            new ProblemSolver(),
            new Random(1)
        );
        int[]? standing = null;
        Seeds.Each(30, _ =>
        {
            var terms = problem.Hazards[random.Next(problem.Hazards.Length)].Terms;
            terms[0] = terms[0] with { Frequency = terms[0].Frequency * Math.Pow(3, (2 * random.NextDouble()) - 1) };

            var (again, fresh) = (solver.Solve(problem, new SolveOptions(), standing, default), Solve(problem));

            Assert.Equal((fresh.Status, fresh.Cost), (again.Status, again.Cost));
            standing = again.Chosen;
        });
    }

    private static Solution Solve(Problem problem) =>
        new ProblemSolver().Solve(problem, new SolveOptions(), null, default);
}

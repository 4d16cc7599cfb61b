using SisEdge.Core.Optimization;
using SisEdge.Core.Tests.Optimization;
using SisEdge.Solver;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>Holds the optimizer to SCIP on plants too large for exhaustive search.</summary>
internal static class Agreement
{
    public static bool Run(int count, int firstSeed, TimeSpan limit)
    {
        var (compared, contradicted, unproved) = (0, 0, 0);
        for (var seed = firstSeed; seed < firstSeed + count; seed++)
        {
            var problem = Make(seed);
            using var timeout = new CancellationTokenSource(limit);
            var (ours, theirs) = (
                new ProblemSolver().Solve(problem, new SolveOptions(), null, timeout.Token),
                Peer.Scip.SolveOnce(problem, limit)
            );
            unproved += ours.Status is SolveStatus.Optimal or SolveStatus.Infeasible ? 0 : 1;
            if (theirs.Proved && ours.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            {
                compared++;
                if (
                    theirs.Cost is { } cost
                        ? ours.Status != SolveStatus.Optimal || Math.Abs(cost - ours.Cost) > 1e-8 * cost
                        : ours.Status != SolveStatus.Infeasible
                )
                {
                    contradicted++;
                    Console.WriteLine($"Seed {seed}: {ours.Status} at {ours.Cost}, but SCIP has {theirs.Cost}.");
                }
            }
        }

        Console.WriteLine(
            $"SisEdge proved {count - unproved} of {count} plants. SCIP proved {compared} of those, "
                + $"and disagrees on {contradicted}."
        );
        return contradicted == 0;
    }

    private static Problem Make(int seed)
    {
        var (random, size) = (new Random(seed), 30 + (seed * 37 % 300));
        var plain = random.Next(12) switch
        {
            0 => ClassicProblems.Cover(hazards: 20 + (size / 3), measures: 2 * size, percent: 5, dearest: 100, seed),
            1 => ClassicProblems.Knapsack(hazards: random.Next(1, 12), measures: 20 + (size / 6), seed),
            2 => GeneratedPlants.Make("wide", 20 + (size / 20), seed),
            var kind => GeneratedPlants.Make(kind % 2 == 0 ? "site" : "mesh", size, seed),
        };
        plain = random.Next(4) == 0 ? GeneratedPlants.InDecades(plain) : plain;
        return random.Next(2) == 0 ? GeneratedPlants.WithOptionsAndRules(plain, seed) : plain;
    }
}

using SisEdge.Core.Optimization;
using SisEdge.Core.Tests.Optimization;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>Holds the optimizer to SCIP on plants too large for exhaustive search.</summary>
internal static class Agreement
{
    public static bool Run(int count, int firstSeed, TimeSpan limit)
    {
        var (compared, contradicted) = (0, 0);
        for (var seed = firstSeed; seed < firstSeed + count; seed++)
        {
            var plain = GeneratedPlants.Make(seed % 2 == 0 ? "site" : "mesh", 30 + (seed * 37 % 150), seed);
            var problem = seed % 3 == 0 ? plain : GeneratedPlants.WithOptionsAndRules(plain, seed);
            using var timeout = new CancellationTokenSource(limit);
            var (ours, theirs) = (new Solver().Solve(problem, new SolveOptions(), null, timeout.Token), Peer.Scip.SolveOnce(problem, limit));
            if (theirs.Proved && ours.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            {
                compared++;
                if (theirs.Cost is { } cost ? ours.Status != SolveStatus.Optimal || Math.Abs(cost - ours.Cost) > 1e-8 * cost : ours.Status != SolveStatus.Infeasible)
                {
                    contradicted++;
                    Console.WriteLine($"Seed {seed}: {ours.Status} at {ours.Cost}, but SCIP has {theirs.Cost}.");
                }
            }
        }

        Console.WriteLine($"Both proved {compared} of {count} plants, and disagree on {contradicted}.");
        return contradicted == 0;
    }
}

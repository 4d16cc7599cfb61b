using System.Diagnostics;
using System.Text.Json;
using SisEdge.Core.Optimization;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>The time to a proved optimum, beside SCIP's and HiGHS's.</summary>
internal static class Comparison
{
    public static bool Run(List<Case> plants, TimeSpan limit, string? executable, bool patternsOnly)
    {
        var (ratios, coldRatios, agreed) = (new List<double>(), new List<double>(), true);
        Report.Head([
            "plant",
            "optimum",
            "SisEdge, ms",
            "SCIP, ms",
            "HiGHS, ms",
            "times faster",
            .. executable is null ? (string[])[] : ["new process, ms", "times faster"],
        ]);
        foreach (var plant in plants)
        {
            var (advice, milliseconds) = plant.AdviseRepeatedly(limit);
            var problem = plant.ToProblem();

            // Only the faster peer counts, so the second need not run for much longer than the first took.
            var scip = Peer.Scip.Solve(problem, limit, patternsOnly);
            var highs = Peer.Highs.Solve(
                problem,
                TimeSpan.FromMilliseconds(Math.Min(limit.TotalMilliseconds, 1000 + (2 * scip.Milliseconds))),
                patternsOnly
            );
            var peer = Math.Min(scip.Milliseconds, highs.Milliseconds);
            var agrees =
                Case.Agrees(advice, scip.Cost, scip.Proved)
                && Case.Agrees(advice, highs.Cost, highs.Proved)
                && Case.Agrees(advice, plant.Optimum, plant.Optimum is not null);
            agreed &= agrees;
            ratios.Add(peer / milliseconds);
            string[] cold = [];
            if (executable is not null)
            {
                var coldMilliseconds = InNewProcesses(executable, plant, limit);
                coldRatios.Add(peer / coldMilliseconds);
                cold = [Report.Figure(coldMilliseconds), Report.Figure(coldRatios[^1])];
            }

            var answer =
                $"{advice.Cost}{(advice.Status == SolveStatus.Optimal ? "" : $" ({advice.Status})")}{(agrees ? "" : $" CONTRADICTED: {scip.Cost}, {highs.Cost}, {plant.Optimum}")}";
            Report.Row([
                plant.Name,
                answer,
                Report.Figure(milliseconds),
                $"{scip}",
                $"{highs}",
                Report.Figure(ratios[^1]),
                .. cold,
            ]);
        }

        Summarize("In this process", ratios);
        Summarize("In a new process", coldRatios);
        return agreed;
    }

    private static void Summarize(string where, List<double> ratios)
    {
        if (ratios.Count > 0)
        {
            Console.WriteLine(
                $"\n{where}: {Report.Figure(Report.GeometricMean(ratios))} times faster than the faster peer in "
                    + $"geometric mean, and {Report.Figure(ratios.Min())} times at worst."
            );
        }
    }

    /// <summary>The median of the solve_ms that three runs of <c>optimize</c> report.</summary>
    private static double InNewProcesses(string executable, Case plant, TimeSpan limit)
    {
        var folder = Directory.CreateTempSubdirectory("sisedge-benchmark");
        try
        {
            var path = Path.Combine(folder.FullName, "plant.yaml");
            File.WriteAllText(path, plant.Text);
            return Report.Quantile(
                Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                    {
                        using var process = Process.Start(
                            new ProcessStartInfo(
                                executable,
                                ["optimize", path, "--json", "--time-limit", $"{limit.TotalSeconds}s"]
                            )
                            {
                                RedirectStandardOutput = true,
                            }
                        )!;
                        var printed = process.StandardOutput.ReadToEnd();
                        process.WaitForExit();
                        using var advice =
                            process.ExitCode <= 1
                                ? JsonDocument.Parse(printed)
                                : throw new IOException($"{executable} failed on {plant.Name}.");
                        return advice.RootElement.GetProperty("solve_ms").GetDouble();
                    }),
                0.5
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

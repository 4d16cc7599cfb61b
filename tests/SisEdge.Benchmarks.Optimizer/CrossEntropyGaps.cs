using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>How far above the proved optimum the cross-entropy method ends, as printed and improved.</summary>
internal static class CrossEntropyGaps
{
    private const int Runs = 5;
    private const int ExampleRuns = 100;

    public static bool Run(List<Case> plants, TimeSpan limit)
    {
        Report.Head("plant", "mode", $"safe runs of {Runs}", "best gap", "worst gap", "median, ms");
        foreach (var plant in plants)
        {
            var bound = plant.Advise(limit, new() { FromScratch = true }).Advice.LowerBound;
            foreach (var improved in (bool[])[false, true])
            {
                var runs = Sample(plant, improved, Runs, limit);
                var gaps = runs.Where(run => run.Advice.Status == SolveStatus.Feasible)
                    .Select(run => (run.Advice.Cost / bound) - 1)
                    .Order()
                    .ToList();
                Report.Row(
                    plant.Name,
                    Mode(improved),
                    $"{gaps.Count}",
                    gaps.Count > 0 ? $"{gaps[0]:P1}" : "",
                    gaps.Count > 0 ? $"{gaps[^1]:P1}" : "",
                    Report.Figure(Report.Quantile(runs.Select(run => run.Milliseconds), 0.5))
                );
            }
        }

        using var reader = new StreamReader(
            typeof(CrossEntropyGaps).Assembly.GetManifestResourceStream("fuel-supply.yaml")!
        );
        var example = new Case("fuel-supply", reader.ReadToEnd());
        var optimum = example.Advise(limit, new() { FromScratch = true }).Advice.Cost;
        Console.WriteLine();
        foreach (var improved in (bool[])[false, true])
        {
            var hits = Sample(example, improved, ExampleRuns, limit)
                .Count(run => run.Advice.Status == SolveStatus.Feasible && run.Advice.Cost == optimum);
            Console.WriteLine(
                $"{example.Name} from scratch, {Mode(improved)}: "
                    + $"{hits} of {ExampleRuns} seeds find the optimum of {optimum}."
            );
        }

        return true;
    }

    private static string Mode(bool improved) => improved ? "improved" : "as printed";

    private static List<(Advice Advice, double Milliseconds)> Sample(
        Case plant,
        bool improved,
        int runs,
        TimeSpan limit
    ) =>
        [
            .. Enumerable
                .Range(1, runs)
                .Select(seed =>
                    plant.Advise(
                        limit,
                        new()
                        {
                            FromScratch = true,
                            Solve = new()
                            {
                                Method = SolveMethod.CrossEntropy,
                                CrossEntropy = new() { Seed = seed, Improved = improved },
                            },
                        }
                    )
                ),
        ];
}

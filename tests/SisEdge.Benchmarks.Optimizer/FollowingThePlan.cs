using SisEdge.Core.Tests.Planning;
using SisEdge.Files;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>
/// Many decades of the tank farm, each with true rates of its own, under the plan and under fixed intervals.
/// </summary>
internal static class FollowingThePlan
{
    public static bool Run(int count, int seed)
    {
        using var file = new StreamReader(
            typeof(FollowingThePlan).Assembly.GetManifestResourceStream("tank-farm.yaml")!
        );
        var plant = PlantFile.Parse(file.ReadToEnd(), "tank-farm").Plant;
        List<TenYears> runs = [.. Enumerable.Range(seed, Math.Max(count, 1)).Select(each => new TenYears(plant, each))];
        List<Decade>[] policies =
        [
            runs.ConvertAll(run => run.FollowingThePlan()),
            runs.ConvertAll(run => run.Fixed(yearly: true)),
            runs.ConvertAll(run => run.Fixed(yearly: false)),
        ];
        void Row(string name, Func<Decade, double> figure, string format) =>
            Report.Row([name, .. policies.Select(decades => decades.Average(figure).ToString(format, null))]);

        Report.Head("mean over ten years", "following the plan", "yearly tests", "the file's intervals");
        Row("cost of tests", decade => decade.TestCost, "N0");
        Row("cost of purchases", decade => decade.PurchaseCost, "N0");
        foreach (var (h, hazard) in plant.Hazards.Index())
        {
            Row($"{hazard.Id} truly over target", decade => decade.ShareOver[h], "P1");
        }

        Row("all hazards", decade => decade.ShareOver.Average(), "P1");
        Console.WriteLine(
            $"\nIn {runs.Count} decades the plan changed {runs.Sum(run => run.ChangesAfterFailures)} times after a "
                + "failure, "
                + $"{runs.Sum(run => run.ChangesAfterCleanTests)} after clean tests, "
                + $"{runs.Sum(run => run.ChangesAfterHoursAlone)} after running hours alone, "
                + $"and {runs.Sum(run => run.Flaps)} without new evidence."
        );
        return runs.TrueForAll(run => run.Flaps == 0);
    }
}

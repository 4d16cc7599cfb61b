using System.Diagnostics;
using System.Globalization;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Tests.Risk.References;
using SisEdge.Files;

namespace SisEdge.Benchmarks.Service;

/// <summary>
/// Times <c>evaluate</c> beside SCRAM on time-dependent trees, and beside an earlier build on large plain sites.
/// </summary>
internal static class EvaluateBenchmark
{
    private const int Trees = 20;
    private const double CycleHours = 4 * 8760;

    public static async Task RunAsync(string executable, string? earlier)
    {
        using var folder = new TempFolder();
        await AgainstScramAsync(executable, folder);
        Console.WriteLine("\n| Command | Measures | Seconds | Earlier build | Times faster |\n|---|---|---|---|---|");
        (string Command, int Measures, string[] Options)[] runs =
        [
            ("evaluate", 10_000, []),
            ("report", 1000, ["-o", folder.Write("report.html", "")]),
        ];
        foreach (var (command, measures, options) in runs)
        {
            string[] arguments = [command, folder.Write("site.yaml", PlainSite(measures)), .. options];
            var seconds = await SecondsAsync(executable, arguments);
            var before = earlier is null ? double.NaN : await SecondsAsync(earlier, arguments);
            Console.WriteLine($"| {command} | {measures} | {seconds:F2} | {before:F2} | {before / seconds:F1} |");
        }
    }

    private static async Task AgainstScramAsync(string executable, TempFolder folder)
    {
        List<(double Scram, double Command, double Engine)> times = [];
        for (var seed = 0; seed < Trees; seed++)
        {
            var generated = new DependentPlants(seed, testedByType: true, rate: 1e-6);
            var tree = folder.Write("tree.xml", new ScramTree(new(generated.Plant, null, _ => 0)).Xml);
            var file = folder.Write("plant.yaml", generated.Text);
            times.Add(
                (
                    await SecondsAsync(Outside.Program("scram", "scram"), ScramTree.Arguments(tree, CycleHours)),
                    await SecondsAsync(executable, ["evaluate", file, "--json"]),
                    Enumerable.Range(0, 3).Min(_ => SecondsInProcess(file))
                )
            );
        }

        double Mean(Func<(double Scram, double Command, double Engine), double> time) =>
            Math.Exp(times.Average(each => Math.Log(time(each))));
        Console.WriteLine($"Geometric means over {Trees} trees of four years, which SCRAM reads hour by hour:");
        Console.WriteLine($"SCRAM {Mean(t => t.Scram):F3} s");
        Console.WriteLine(
            $"sisedge evaluate {Mean(t => t.Command):F3} s, {Mean(t => t.Scram / t.Command):F1} times faster"
        );
        Console.WriteLine(
            $"the same without starting a process {Mean(t => t.Engine):F4} s, "
                + $"{Mean(t => t.Scram / t.Engine):F0} times faster"
        );
    }

    private static double SecondsInProcess(string file)
    {
        var start = Stopwatch.GetTimestamp();
        Assessor.AssessWithOutlook(PlantFile.Load(file), Evidence.None(DateTimeOffset.UnixEpoch), seed: 1);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>
    /// The processor time of a run, which other work on the machine disturbs less than it does the clock.
    /// </summary>
    private static async Task<double> SecondsAsync(string program, string[] arguments)
    {
        const string Script = "TIMEFORMAT='%3U %3S'; LC_ALL=C; time \"$@\" >/dev/null 2>&1";
        var (exit, _, times) = await ChildProcess.Run("bash", ["-c", Script, "bash", program, .. arguments]);
        Assert.True(exit is 0 or 1, $"{program} ended with status {exit}.");
        return times.Split(' ').Sum(part => double.Parse(part, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// Three hazards to ten measures, half of them installed, with two to five scenarios of three to six layers.
    /// </summary>
    private static string PlainSite(int measures)
    {
        var random = new Random(1);
        string Between(double least, double most) =>
            Math.Pow(10, double.Lerp(least, most, random.NextDouble())).ToString("G3", CultureInfo.InvariantCulture);
        List<string> causes = ["causes:"];
        List<string> hazards = ["hazards:"];
        for (var hazard = 0; hazard < measures * 3 / 10; hazard++)
        {
            hazards.AddRange([$"  H{hazard}:", "    target: 1e-4/y", "    scenarios:"]);
            for (var scenario = random.Next(2, 6); scenario > 0; scenario--)
            {
                var layers = Enumerable
                    .Range(0, random.Next(3, 7))
                    .Select(_ => $"M{((hazard * 10 / 3) + random.Next(16)) % measures}");
                causes.Add($"  C{hazard}.{scenario}: {{rate: {Between(-3, -1)}/y}}");
                hazards.Add(
                    $"    - {{cause: C{hazard}.{scenario}, measures: [{string.Join(", ", layers.Distinct())}]}}"
                );
            }
        }

        var offers = Enumerable
            .Range(0, measures)
            .Select(index =>
                $"  M{index}: {{cost: {random.Next(50, 900)}, pfd: {Between(-2.7, -0.7)}, installed: {index % 2 == 0}}}"
            );
        return string.Join('\n', ["format: 1", "id: site", .. causes, "measures:", .. offers, .. hazards]);
    }
}

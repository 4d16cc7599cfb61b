using System.Globalization;
using System.Text;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tests.Optimization;
using SisEdge.Core.Tests.Planning;
using SisEdge.Files;
using SisEdge.Solver;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>A plant to measure, as the text of its file.</summary>
/// <param name="Optimum">From an optima.csv or plans.csv beside the file, with lines of "name,cost".</param>
internal sealed record Case(string Name, string Text, double? Optimum = null)
{
    public static readonly string[] Standard =
    [
        "site-20",
        "site-50",
        "site-200",
        "site-1000",
        "site-2000",
        "mesh-100",
        "mesh-200",
        "mesh-400",
        "wide-60",
        "wide-120",
    ];

    public static readonly Evidence NoEvidence = Evidence.None(DateTimeOffset.UnixEpoch);

    public static IEnumerable<Case> Named(string name, int seed)
    {
        if (Directory.Exists(name))
        {
            return Directory.GetFiles(name, "*.yaml").Order().Select(FromFile);
        }

        if (File.Exists(name))
        {
            return [FromFile(name)];
        }

        var (shape, sizes) = name.Split('-') is [var first, var second]
            ? (
                first,
                Array.ConvertAll(second.Split('x'), digits =>
                    int.TryParse(digits, out var size) && size <= 100_000 ? size : 0
                )
            )
            : ("", []);
        if (shape is "plan" or "shared" && sizes is [>= 10 and var count])
        {
            return [new(name, shape == "plan" ? GeneratedSites.Plan(count, seed) : GeneratedSites.Shared(count, seed))];
        }

        return
        [
            From(
                name,
                (shape, sizes) switch
                {
                    ("site" or "mesh" or "wide", [>= 10 and var measures]) => GeneratedPlants.Make(
                        shape,
                        measures,
                        seed
                    ),
                    ("cover" or "unicost", [> 0 and var hazards, > 0 and var measures, > 0 and var percent]) =>
                        ClassicProblems.Cover(hazards, measures, percent, dearest: shape == "cover" ? 100 : 1, seed),
                    ("knapsack", [> 0 and var hazards, > 0 and var measures]) => ClassicProblems.Knapsack(
                        hazards,
                        measures,
                        seed
                    ),
                    _ => throw new BadInputException(
                        $"'{name}' is no file or folder, nor a shape such as site-200, mesh-400, wide-60, plan-40, "
                            + "shared-1000, cover-200x1000x2, unicost-50x500x20 or knapsack-5x60."
                    ),
                }
            ),
        ];
    }

    /// <summary>Writes a problem that has one candidate for each measure, and no rules.</summary>
    public static Case From(string name, Problem problem)
    {
        var (causes, measures, hazards) = (new StringBuilder(), new StringBuilder(), new StringBuilder());
        var invariant = CultureInfo.InvariantCulture;
        foreach (var candidate in problem.Candidates)
        {
            measures.Append(invariant, $"  M{candidate.Measure}: {{cost: {candidate.Cost}, pfd: {candidate.Pfd}}}\n");
        }

        foreach (var (h, hazard) in problem.Hazards.Index())
        {
            hazards.Append(invariant, $"  H{h}:\n    target: {hazard.Target}/y\n    scenarios:\n");
            foreach (var (t, term) in hazard.Terms.Index())
            {
                causes.Append(invariant, $"  C{h}.{t}: {{rate: {term.Frequency}/y}}\n");
                hazards.Append(
                    invariant,
                    $"    - cause: C{h}.{t}\n      measures: "
                        + $"[{string.Join(", ", term.Measures.Select(m => $"M{m}"))}]\n"
                );
            }
        }

        return new Case(name, $"format: 1\nid: {name}\ncauses:\n{causes}measures:\n{measures}hazards:\n{hazards}");
    }

    public Problem ToProblem() => new Choices(new RiskModel(Read(), NoEvidence)).Problem;

    /// <summary>
    /// Times all the work after the file is read. It is read anew, so that nothing is left over from an earlier run.
    /// </summary>
    public (Advice Advice, double Milliseconds) Advise(
        TimeSpan limit,
        AdviceOptions? options = null,
        Advisor? advisor = null
    )
    {
        var plant = Read();
        GC.Collect();
        using var timeout = new CancellationTokenSource(limit);
        var started = ProcessorTime.Milliseconds;
        var advice = (advisor ?? new Advisor()).Advise(plant, NoEvidence, options, timeout.Token);
        return (advice, ProcessorTime.Milliseconds - started);
    }

    /// <summary>The median of five runs, or of fewer if they take long.</summary>
    public (Advice Advice, double Milliseconds) AdviseRepeatedly(TimeSpan limit)
    {
        var runs = new List<(Advice Advice, double Milliseconds)>();
        while (runs.Count < 5 && runs.Sum(run => run.Milliseconds) < 3000)
        {
            runs.Add(Advise(limit));
        }

        return runs.OrderBy(run => run.Milliseconds).ElementAt(runs.Count / 2);
    }

    /// <summary>
    /// Whether the advice is consistent with a safe set of this cost, which is the cheapest if proved.
    /// </summary>
    public static bool Agrees(Advice advice, double? cost, bool proved) =>
        cost is not { } other
            ? !proved || advice.Status is SolveStatus.Infeasible or SolveStatus.Unknown
            : advice.Status != SolveStatus.Infeasible
                && advice.LowerBound <= other * (1 + 1e-8)
                && (!proved || advice.Status == SolveStatus.Unknown || advice.Cost >= other * (1 - 1e-8));

    public Plant Read() => PlantFile.Parse(Text, Name).Plant;

    private static Case FromFile(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var listed = Array
            .ConvertAll(["optima.csv", "plans.csv"], list => Path.Combine(Path.GetDirectoryName(path)!, list))
            .Where(File.Exists)
            .SelectMany(File.ReadLines)
            .Select(line => line.Split(','))
            .FirstOrDefault(cells => cells[0] == name);
        return new Case(
            name,
            File.ReadAllText(path),
            listed is [_, var cost, ..] && double.TryParse(cost, out var optimum) ? optimum : null
        );
    }
}

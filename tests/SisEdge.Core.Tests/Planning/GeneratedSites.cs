using System.Globalization;
using System.Text;
using SisEdge.Core.Tests.Optimization;

namespace SisEdge.Core.Tests.Planning;

/// <summary>Seeded plant files with tested functions, for the tests and the benchmark.</summary>
internal static class GeneratedSites
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly double[] PlainPfds = [0.1, 0.1, 0.05, 0.01];

    private static readonly (string Id, double LeastRate, double MostRate, int LeastCost, int MostCost)[] Parts =
    [
        ("sensor", 1.5e-7, 6e-7, 100, 400),
        ("logic", 3e-8, 1e-7, 200, 900),
        ("valve", 1e-6, 2e-6, 400, 3000),
    ];

    /// <summary>
    /// A ring of installed functions, each with three subsystems of five test choices, and as many plain measures on
    /// offer. Each hazard draws on its five nearest functions and measures, and about half are over target.
    /// </summary>
    public static string Plan(int functions, int seed)
    {
        var random = new Random(seed);
        var file = new Sections();
        var pfds = new double[functions];
        var plain = random.GetItems(PlainPfds, functions);
        for (var f = 0; f < functions; f++)
        {
            file.Measures.Append(Invariant, $"  F{f}:\n    installed: true\n    subsystems:\n");
            foreach (var part in Parts)
            {
                var rate = part.LeastRate + ((part.MostRate - part.LeastRate) * random.NextDouble());
                pfds[f] += rate * 8760 / 2;
                file.Types.Append(Invariant, $"  {part.Id}{f}: {{lambda_du: {rate:0.00e0}/h}}\n");
                file.Measures.Append(Invariant, $"      {part.Id}: {{type: {part.Id}{f}, test_interval: 1y, ")
                    .Append(
                        Invariant,
                        $"test_choices: [3mo, 6mo, 1y, 2y, 5y], test_cost: "
                            + $"{random.Next(part.LeastCost, part.MostCost)}}}\n"
                    );
            }

            file.Measures.Append(Invariant, $"  M{f}: {{cost: {1000 * random.Next(10, 61)}, pfd: {plain[f]}}}\n");
        }

        for (var h = 0; h < functions; h++)
        {
            int Near() => (h + functions + random.Next(-2, 3)) % functions;
            var frequency = 0.0;
            file.Hazards.Append(Invariant, $"  H{h}:\n    scenarios:\n");
            for (var s = random.Next(2, 4); s > 0; s--)
            {
                var rate = Math.Pow(10, -1 - random.NextDouble());
                var function = Near();
                var offered = Enumerable.Range(0, random.Next(4)).Take(2).Select(_ => $", M{Near()}").Distinct();
                frequency += rate * pfds[function];
                file.Causes.Append(Invariant, $"  C{h}.{s}: {{rate: {rate:0.00e0}/y}}\n");
                file.Hazards.Append(
                    Invariant,
                    $"    - {{cause: C{h}.{s}, measures: [F{function}{string.Concat(offered)}]}}\n"
                );
            }

            file.Hazards.Append(
                Invariant,
                $"    target: {frequency * 0.4 * Math.Pow(7.5, random.NextDouble()):0.00e0}/y\n"
            );
        }

        return file.Text($"plan-{functions}");
    }

    /// <summary>
    /// The site of <see cref="GeneratedPlants"/>, in which every second measure is a tested function of a sensor and a
    /// valve, and every tenth measure shares its valve with a neighbour.
    /// </summary>
    public static string Shared(int measures, int seed)
    {
        var site = GeneratedPlants.Make("site", measures, seed);
        var file = new Sections();
        var pfds = Array.ConvertAll(site.Candidates, candidate => Math.Clamp(candidate.Pfd, 2e-3, 0.1));
        for (var m = 0; m < measures; m++)
        {
            if (m % 2 == 1)
            {
                file.Measures.Append(Invariant, $"  M{m}: {{cost: {site.Candidates[m].Cost}, pfd: {pfds[m]}}}\n");
                continue;
            }

            var valve = m % 20 == 4 ? m - 2 : m;
            file.Types.Append(Invariant, $"  type{m}: {{lambda_du: {pfds[m] / 8760:0.00e0}/h}}\n");
            file.Instruments.Append(Invariant, $"  T{m}: {{type: type{m}, test_interval: 1y}}\n");
            file.Instruments.Append(valve == m ? $"  V{m}: {{type: type{m}, test_interval: 1y}}\n" : "");
            file.Measures.Append(Invariant, $"  M{m}:\n    cost: {site.Candidates[m].Cost}\n")
                .Append(
                    Invariant,
                    $"    subsystems: {{sensor: {{channels: [T{m}]}}, valve: {{channels: [V{valve}]}}}}\n"
                );
            pfds[m] = (pfds[m] + pfds[valve]) / 2;
        }

        foreach (var (h, hazard) in site.Hazards.Index())
        {
            // Room for the dependence, so that the target can still be met.
            var least = hazard.Terms.Sum(term =>
                term.Measures.Where(m => m % 20 != 4 || !term.Measures.Contains(m - 2))
                    .Aggregate(term.Frequency, (product, m) => product * pfds[m])
            );
            file.Hazards.Append(
                Invariant,
                $"  H{h}:\n    target: {Math.Max(hazard.Target, 30 * least):0.00e0}/y\n    scenarios:\n"
            );
            foreach (var (t, term) in hazard.Terms.Index())
            {
                var layers = string.Join(", ", term.Measures.Select(m => $"M{m}"));
                file.Causes.Append(Invariant, $"  C{h}.{t}: {{rate: {term.Frequency}/y}}\n");
                file.Hazards.Append(Invariant, $"    - {{cause: C{h}.{t}, measures: [{layers}]}}\n");
            }
        }

        return file.Text($"shared-{measures}");
    }

    private sealed class Sections
    {
        public StringBuilder Types { get; } = new();

        public StringBuilder Instruments { get; } = new();

        public StringBuilder Causes { get; } = new();

        public StringBuilder Measures { get; } = new();

        public StringBuilder Hazards { get; } = new();

        public string Text(string id) =>
            $"format: 1\nid: {id}\nhorizon: 10y\ndevice_types:\n{Types}"
            + (Instruments.Length > 0 ? $"instruments:\n{Instruments}" : "")
            + $"causes:\n{Causes}measures:\n{Measures}hazards:\n{Hazards}";
    }
}

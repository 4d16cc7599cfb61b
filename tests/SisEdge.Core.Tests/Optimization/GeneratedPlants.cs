using System.Globalization;
using SisEdge.Solver;

namespace SisEdge.Core.Tests.Optimization;

/// <summary>Seeded plants in three shapes, for the tests and the benchmark.</summary>
internal static class GeneratedPlants
{
    private const int UnitSize = 10;

    /// <param name="shape">
    /// site: a ring of units, each with its own measures, borrowing from the unit before and from a few site-wide ones.
    /// mesh: any measure may serve any hazard. wide: few hazards, each with 12 scenarios over up to 30 measures.
    /// </param>
    public static Problem Make(string shape, int size, int seed)
    {
        var random = new Random(seed);
        var siteWide = shape == "site" ? Math.Max(2, size / 50) : 0;
        var candidates = new Candidate[size];
        for (var m = 0; m < size; m++)
        {
            var decades = 0.5 + (2.5 * random.NextDouble());
            var cost = 100 * decades * Math.Exp((1.4 * random.NextDouble()) - 0.7) * (m < siteWide ? 3 : 1);
            candidates[m] = new Candidate($"M{m}", m, Math.Round(cost), ThreeDigits(Math.Pow(10, -decades)));
        }

        var all = Enumerable.Range(0, size).ToArray();
        var units = all[siteWide..].Chunk(UnitSize).ToArray();
        IEnumerable<int[]> pools = shape switch
        {
            "site" => Enumerable
                .Range(0, 3 * units.Length)
                .Select(h =>
                    Pick(random, all[..siteWide], 2)
                        .Concat(Pick(random, units[((h / 3) + units.Length - 1) % units.Length], 2))
                        .Concat(Pick(random, units[h / 3], 8))
                        .Distinct()
                        .ToArray()
                ),
            "mesh" => Enumerable.Range(0, size * 3 / 10).Select(_ => Pick(random, all, 12)),
            "wide" => Enumerable.Range(0, size / 10).Select(_ => Pick(random, all, 30)),
            _ => throw new ArgumentException($"'{shape}' is not a shape: use site, mesh or wide."),
        };
        var hazards = pools.Select(
            (pool, h) => Hazard(random, $"H{h}", pool, shape == "wide" ? 12 : random.Next(2, 6), candidates)
        );
        return new Problem([.. all.Select(_ => 1.0)], candidates, [.. hazards]);
    }

    /// <summary>
    /// Gives some measures a second option, ties some to their neighbours by rules, and on odd seeds makes costs
    /// ragged.
    /// </summary>
    public static Problem WithOptionsAndRules(Problem plain, int seed)
    {
        var (random, size) = (new Random(seed), plain.Candidates.Length);
        var options = plain
            .Candidates.Where(_ => random.Next(4) == 0)
            .Select(first => new Candidate(
                first.Id + "+",
                first.Measure,
                Math.Round(first.Cost * (0.9 + random.NextDouble())),
                first.Pfd / random.Next(2, 20)
            ));
        Candidate[] candidates =
        [
            .. plain
                .Candidates.Concat(options)
                .Select(c => c with { Cost = c.Cost + (seed % 2 * random.NextDouble()) }),
        ];
        return plain with
        {
            Candidates = candidates,
            Requirements =
            [
                .. Enumerable
                    .Range(0, size / 10)
                    .Select(_ => random.Next(candidates.Length))
                    .Select(c => new Requirement(c, OptionsNear(c))),
            ],
            Conflicts =
            [
                .. Enumerable
                    .Range(0, size / 20)
                    .Select(_ => random.Next(candidates.Length))
                    .Select(c => new Conflict(c, OptionsNear(c)[^1])),
            ],
        };

        int[] OptionsNear(int candidate)
        {
            var measure = (candidates[candidate].Measure + random.Next(1, 6)) % size;
            return [.. Enumerable.Range(0, candidates.Length).Where(c => candidates[c].Measure == measure)];
        }
    }

    /// <summary>
    /// As worksheets have it: PFDs and rates in decades and round costs, so that ties and exact hits abound.
    /// </summary>
    public static Problem InDecades(Problem plain)
    {
        static double Decade(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));
        return plain with
        {
            Candidates = Array.ConvertAll(plain.Candidates, c =>
                c with
                {
                    Cost = 50 * Math.Ceiling(c.Cost / 50),
                    Pfd = Decade(c.Pfd),
                }
            ),
            Hazards = Array.ConvertAll(plain.Hazards, h =>
                h with
                {
                    Terms = Array.ConvertAll(h.Terms, t => t with { Frequency = Decade(t.Frequency) }),
                }
            ),
        };
    }

    private static HazardLimit Hazard(Random random, string id, int[] pool, int scenarios, Candidate[] candidates)
    {
        var terms = Enumerable
            .Range(0, scenarios)
            .Select(_ => new Term(
                ThreeDigits(Math.Pow(10, -3 + (2.5 * random.NextDouble()))),
                Pick(random, pool, random.Next(4, 8))
            ))
            .ToArray();

        // A target that cannot be met with some room is eased, a decade at a time.
        var least = terms.Sum(term =>
            term.Measures.Aggregate(term.Frequency, (product, m) => product * candidates[m].Pfd)
        );
        var target = Math.Pow(10, Math.Max(-random.Next(4, 7), Math.Ceiling(Math.Log10(3 * least))));
        return new HazardLimit(id, ThreeDigits(target), terms);
    }

    private static int[] Pick(Random random, int[] from, int count)
    {
        var picked = new List<int>();
        while (picked.Count < Math.Min(count, from.Length))
        {
            if (from[random.Next(from.Length)] is var next && !picked.Contains(next))
            {
                picked.Add(next);
            }
        }

        return [.. picked];
    }

    private static double ThreeDigits(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

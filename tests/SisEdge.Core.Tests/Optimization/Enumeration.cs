using SisEdge.Solver;

namespace SisEdge.Core.Tests.Optimization;

/// <summary>
/// Every set that keeps a problem's rules, by the plain definitions and with none of the solver's code.
/// </summary>
internal sealed class Enumeration(Problem problem)
{
    public List<int[]> Allowed { get; } =
    [
        .. problem
            .Candidates.Index()
            .GroupBy(candidate => candidate.Item.Measure, candidate => candidate.Index)
            .Aggregate<IEnumerable<int>, IEnumerable<int[]>>(
                [
                    [],
                ],
                (sets, options) =>
                    sets.SelectMany(set => options.Select(c => set.Append(c).Order().ToArray()).Prepend(set))
            )
            .Where(set => KeepsRules(problem, set)),
    ];

    public IEnumerable<int[]> Safe => Allowed.Where(set => IsSafe(problem, set));

    public static double Frequency(Term[] terms, double[] pfd) =>
        terms.Sum(term => term.Measures.Aggregate(term.Frequency, (product, m) => product * pfd[m]));

    public static double Cost(Problem problem, int[] set) => set.Sum(c => problem.Candidates[c].Cost);

    public static double[] Ratios(Problem problem, int[] set)
    {
        var pfd = (double[])problem.BasePfd.Clone();
        var levels = new int[pfd.Length];
        foreach (var c in set)
        {
            var measure = problem.Candidates[c].Measure;
            pfd[measure] = problem.Candidates[c].Pfd;
            levels[measure] = problem.Candidates.Take(c + 1).Count(other => other.Measure == measure);
        }

        return Array.ConvertAll(problem.Hazards, hazard =>
            hazard.Terms.Sum(term => Frequency([term], pfd) * (term.Joint?.At(levels) ?? 1)) / hazard.Target
        );
    }

    public static double WorstRatio(Problem problem, int[] set) => Ratios(problem, set).Max();

    public static bool KeepsRules(Problem problem, int[] set) =>
        set.DistinctBy(c => problem.Candidates[c].Measure).Count() == set.Length
        && problem.Requirements.All(rule => !set.Contains(rule.Candidate) || rule.AnyOf.Any(set.Contains))
        && !problem.Conflicts.Any(rule => set.Contains(rule.First) && set.Contains(rule.Second));

    public static bool IsSafe(Problem problem, int[] set) =>
        KeepsRules(problem, set) && WorstRatio(problem, set) <= 1 + 1e-9;

    public static bool HasNothingSpare(Problem problem, int[] set) =>
        !set.Any(c => IsSafe(problem, [.. set.Except([c])]));
}

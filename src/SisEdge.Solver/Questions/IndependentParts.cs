using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Questions;

/// <summary>
/// A problem over some of the measures, whose safe sets combine freely with those of the other parts.
/// </summary>
/// <param name="Candidates">For each of the part's candidates, its index in the whole problem; ascending.</param>
internal sealed record Subproblem(Problem Problem, int[] Candidates);

/// <summary>Splits a problem without losing any irredundant safe set, however dear.</summary>
internal static class IndependentParts
{
    /// <param name="safe">Any safe set; the measures outside a part stay as they are in it.</param>
    public static List<Subproblem> Of(IndexedProblem problem, int[] safe)
    {
        var worstPfd = WorstSafePfds(problem, out var open);
        var groups = new DisjointSets(problem.MeasureCount);
        for (var h = 0; h < problem.Hazards.Length; h++)
        {
            if (problem.IsJoint(h))
            {
                var measures = problem.MeasuresOf[h].ToArray();
                Join(groups, measures);
                Array.ForEach(measures, m => open[m] = true);
            }
        }

        for (var h = 0; h < problem.Hazards.Length; h++)
        {
            if (!MayMeet(problem, h, worstPfd))
            {
                Join(groups, problem.Hazards[h].Terms.SelectMany(term => term.Measures).Where(m => open[m]));
            }
        }

        foreach (var rule in problem.Exclusions.Concat(problem.Requirements.Select(r => r.AnyOf.Append(r.Candidate))))
        {
            Join(groups, rule.Select(c => problem.Candidates[c].Measure));
        }

        var pfd = problem.SelectionOf(safe).Pfd;
        return
        [
            .. Enumerable
                .Range(0, problem.MeasureCount)
                .GroupBy(groups.GroupOf)
                .Where(group => group.Any(m => open[m]))
                .Select(group => Extract(problem, [.. group], pfd)),
        ];
    }

    /// <summary>The worst PFD that each measure has in any safe set, and whether it has more than one choice.</summary>
    private static double[] WorstSafePfds(IndexedProblem problem, out bool[] open)
    {
        var pfd = (double[])problem.BestPfd.Clone();
        var worst = (double[])pfd.Clone();
        open = new bool[pfd.Length];
        for (var m = 0; m < pfd.Length; m++)
        {
            var hazards = problem.HazardsOf[m].ToArray();
            var choices = 0;
            foreach (
                var level in problem
                    .CandidatesOf[m]
                    .ToArray()
                    .Select(c => problem.Candidates[c].Pfd)
                    .Append(problem.Problem.BasePfd[m])
            )
            {
                pfd[m] = level;
                if (Array.TrueForAll(hazards, h => MayMeet(problem, h, pfd)))
                {
                    choices++;
                    worst[m] = Math.Max(worst[m], level);
                }
            }

            pfd[m] = problem.BestPfd[m];
            open[m] = choices > 1;
        }

        return worst;
    }

    private static bool MayMeet(IndexedProblem problem, int hazard, double[] pfd) =>
        LimitCheck.Meets(problem.LeastFrequency(hazard, pfd), problem.Targets[hazard]);

    private static void Join(DisjointSets groups, IEnumerable<int> measures)
    {
        int? first = null;
        foreach (var measure in measures)
        {
            groups.Join(first ??= measure, measure);
        }
    }

    private static Subproblem Extract(IndexedProblem problem, int[] measures, double[] pfdOutside)
    {
        int[] candidates = [.. measures.SelectMany(m => problem.CandidatesOf[m].ToArray()).Order()];
        var hazards = measures
            .SelectMany(m => problem.HazardsOf[m].ToArray())
            .Distinct()
            .Select(h => problem.Hazards[h]);
        var requirements = candidates
            .SelectMany(c => problem.RequirementsOf[c].ToArray())
            .Select(r => problem.Requirements[r]);
        var exclusions = candidates
            .SelectMany(c => problem.ExclusionsOf[c].ToArray())
            .Distinct()
            .Select(e => problem.Exclusions[e]);
        var part = new Problem(
            Array.ConvertAll(measures, m => problem.Problem.BasePfd[m]),
            Array.ConvertAll(candidates, c =>
                problem.Candidates[c] with
                {
                    Measure = Array.BinarySearch(measures, problem.Candidates[c].Measure),
                }
            ),
            [.. hazards.Select(hazard => hazard with { Terms = Array.ConvertAll(hazard.Terms, Restrict) })]
        )
        {
            Requirements =
            [
                .. requirements.Select(r => new Requirement(Local(r.Candidate), Array.ConvertAll(r.AnyOf, Local))),
            ],
            Exclusions = [.. exclusions.Select(members => Array.ConvertAll(members, Local))],
        };
        return new Subproblem(part, candidates);

        int Local(int candidate) => Array.BinarySearch(candidates, candidate);

        Term Restrict(Term term)
        {
            var frequency = term.Frequency;
            var inside = new List<int>();
            foreach (var measure in term.Measures)
            {
                if (Array.BinarySearch(measures, measure) is var local and >= 0)
                {
                    inside.Add(local);
                }
                else
                {
                    frequency *= pfdOutside[measure];
                }
            }

            return new Term(frequency, [.. inside])
            {
                Joint = term.Joint?.On(Array.ConvertAll(term.Joint.Measures, m => Array.BinarySearch(measures, m))),
            };
        }
    }
}

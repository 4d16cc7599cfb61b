using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Questions;

/// <summary>
/// Lists safe, irredundant sets in order of cost. Each independent part lists its own, by ruling out those it has
/// listed already, and a set for the whole plant is one pick from each list.
/// </summary>
internal sealed class NextCheapest(IndexedProblem problem, Func<IndexedProblem, CheckedSearch> inquire)
{
    private bool _proved = true;

    public Ranking<Solution> OtherThan(int[] best, int count)
    {
        if (!problem.Accepts(best, problem.Targets))
        {
            var cheapest = inquire(problem).Ask(new Query(problem.Targets));
            return cheapest.Chosen is null
                ? new Ranking<Solution>([], cheapest.Proved)
                : List(cheapest.Chosen, best, count);
        }

        return List(best, best, count);
    }

    private Ranking<Solution> List(int[] safe, int[] leftOut, int count)
    {
        var lists = IndependentParts.Of(problem, safe).ConvertAll(part => new PartList(part, safe));
        int[] shared = [.. safe.Except(lists.SelectMany(list => list.Part.Candidates))];
        lists.ForEach(list => Extend(list, double.PositiveInfinity));

        // The cheapest picks from the parts so far. Two spare: the set to leave out, and one to show that there are
        // more.
        var keep = (int)Math.Min(count + 2L, int.MaxValue);
        List<Pick> picks = [new Pick(null, [], 0)];
        foreach (var list in lists.OrderBy(list => list.Part.Candidates.Length))
        {
            picks = Combine(picks, list, keep);
        }

        var sets = picks
            .Select(pick => shared.Concat(pick.Candidates()).Order().ToArray())
            .Where(set => problem.Accepts(set, problem.Targets))
            .ToList();
        var bound = _proved && sets.Count > 0 ? problem.CostOf(sets[0]) : 0;
        var others = sets.Where(set => !set.SequenceEqual(leftOut.Order()))
            .Select(set => new Solution(
                SolveStatus.Feasible,
                set,
                problem.CostOf(set),
                Math.Min(bound, problem.CostOf(set))
            ))
            .OrderBy(solution => solution.Cost)
            .ToList();
        return new Ranking<Solution>([.. others.Take(count)], _proved && others.Count <= count);
    }

    private List<Pick> Combine(List<Pick> earlier, PartList list, int keep)
    {
        var combined = new List<Pick>();
        for (var rank = 0; rank < list.Sets.Count; rank++)
        {
            var set = list.Sets[rank];
            var extra = list.Cost(set) - list.Cost(list.Sets[0]);
            int[] candidates = Array.ConvertAll(set, c => list.Part.Candidates[c]);
            combined =
            [
                .. combined
                    .Concat(earlier.Select(pick => new Pick(pick, candidates, pick.Extra + extra)))
                    .OrderBy(pick => pick.Extra)
                    .Take(keep),
            ];

            // A set that costs more than the last pick kept cannot get onto the list.
            var room = combined.Count < keep ? double.PositiveInfinity : combined[^1].Extra;
            if (extra < room)
            {
                Extend(list, list.Cost(list.Sets[0]) + room);
            }
        }

        return combined;
    }

    private void Extend(PartList list, double maxCost)
    {
        var first = list.Sets.Count == 0;
        if (!first && (!_proved || list.Sets[^1].Length == 0))
        {
            return;
        }

        var rest = new IndexedProblem(
            list.Part.Problem with
            {
                Exclusions = [.. list.Part.Problem.Exclusions, .. list.Sets],
            }
        );
        var outcome = inquire(rest).AskKeepingHint(new Query(rest.Targets) { MaxCost = maxCost, Hint = list.Start });
        _proved &= outcome.Proved;
        if ((outcome.Chosen ?? (first ? list.Start : null)) is { } set)
        {
            list.Sets.Add(set);
        }
    }

    private sealed class PartList(Subproblem part, int[] safe)
    {
        public Subproblem Part => part;

        public int[] Start { get; } =
        [.. safe.Select(c => Array.BinarySearch(part.Candidates, c)).Where(local => local >= 0)];

        /// <summary>Cheapest first, in the part's own indices.</summary>
        public List<int[]> Sets { get; } = [];

        public double Cost(int[] set) => set.Sum(c => part.Problem.Candidates[c].Cost);
    }

    /// <param name="extra">What this pick and those before it cost above the cheapest.</param>
    private sealed class Pick(Pick? before, int[] candidates, double extra)
    {
        private readonly Pick? _before = before;
        private readonly int[] _candidates = candidates;

        public double Extra => extra;

        public IEnumerable<int> Candidates()
        {
            for (var pick = this; pick is not null; pick = pick._before)
            {
                foreach (var candidate in pick._candidates)
                {
                    yield return candidate;
                }
            }
        }
    }
}

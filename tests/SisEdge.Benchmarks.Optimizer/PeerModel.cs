using Google.OrTools.LinearSolver;
using SisEdge.Core;
using SisEdge.Core.Risk;
using SisEdge.Solver;
using Milp = Google.OrTools.LinearSolver.Solver;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>
/// Writes a problem as a mixed-integer program, each hazard in the form that the peers solve fastest.
/// </summary>
internal sealed class PeerModel
{
    private const int MaxCombinations = 1 << 14;

    private readonly Milp _milp;
    private readonly Problem _problem;
    private readonly Variable[] _buy;

    /// <summary>By measure, from the worst PFD to the best. The candidate is -1 where none is chosen.</summary>
    private readonly (int Candidate, double Pfd)[][] _levels;

    public PeerModel(Milp milp, Problem problem, bool patternsOnly)
    {
        (_milp, _problem) = (milp, problem);
        _buy = Array.ConvertAll(problem.Candidates, _ => milp.MakeBoolVar(""));
        var byMeasure = problem.Candidates.Index().ToLookup(c => c.Item.Measure, c => (Candidate: c.Index, c.Item.Pfd));
        _levels =
        [
            .. problem.BasePfd.Select(
                (pfd, m) =>
                    byMeasure[m].Prepend((Candidate: -1, Pfd: pfd)).OrderByDescending(level => level.Pfd).ToArray()
            ),
        ];
        foreach (var (c, candidate) in problem.Candidates.Index())
        {
            milp.Objective().SetCoefficient(_buy[c], candidate.Cost);
        }

        AddRules(
            byMeasure
                .Where(options => options.Count() > 1)
                .Select(options => options.Select(option => option.Candidate))
        );
        foreach (var hazard in problem.Hazards)
        {
            int[] measures = [.. hazard.Terms.SelectMany(term => term.Measures).Distinct()];
            if (!patternsOnly && Combinations(measures) <= MaxCombinations)
            {
                AddCovers(hazard, measures);
            }
            else if (hazard.Terms is [var only] && Combinations(measures) > MaxCombinations)
            {
                AddLogarithms(only, hazard.Target);
            }
            else
            {
                AddPatterns(hazard);
            }
        }
    }

    private void AddRules(IEnumerable<IEnumerable<int>> optionGroups)
    {
        foreach (
            var atMostOne in optionGroups.Concat(
                _problem.Conflicts.Select(conflict => (int[])[conflict.First, conflict.Second])
            )
        )
        {
            var row = _milp.MakeConstraint(0, 1);
            atMostOne.ToList().ForEach(c => Add(row, c, 1));
        }

        foreach (var (candidate, anyOf) in _problem.Requirements)
        {
            var row = _milp.MakeConstraint(0, double.PositiveInfinity);
            Add(row, candidate, -1);
            Array.ForEach(anyOf, c => Add(row, c, 1));
        }
    }

    /// <summary>
    /// For each unsafe combination that any one improvement makes safe, some measure must be better than in it.
    /// </summary>
    private void AddCovers(HazardLimit hazard, int[] measures)
    {
        var pfd = new double[_levels.Length];
        var combinations = Enumerate(measures);
        var safe = combinations.ConvertAll(levels =>
        {
            for (var i = 0; i < measures.Length; i++)
            {
                pfd[measures[i]] = _levels[measures[i]][levels[i]].Pfd;
            }

            return Tolerance.Meets(
                hazard.Terms.Sum(term => term.Measures.Aggregate(term.Frequency, (product, m) => product * pfd[m])),
                hazard.Target
            );
        });
        int[] strides = [.. measures.Select((_, i) => (int)Combinations(measures[(i + 1)..]))];
        foreach (var (index, levels) in combinations.Index().Where(combination => !safe[combination.Index]))
        {
            if (
                measures
                    .Index()
                    .All(m => levels[m.Index] == _levels[m.Item].Length - 1 || safe[index + strides[m.Index]])
            )
            {
                var row = _milp.MakeConstraint(1, double.PositiveInfinity);
                foreach (var (i, measure) in measures.Index())
                {
                    for (var level = levels[i] + 1; level < _levels[measure].Length; level++)
                    {
                        AddLevel(row, measure, level, 1);
                    }
                }
            }
        }
    }

    /// <summary>A single product is linear in logarithms. No measure counts for more than the whole need.</summary>
    private void AddLogarithms(Term term, double target)
    {
        var need = Math.Log(term.Frequency / (target * (1 + Tolerance.Relative)));
        var row = _milp.MakeConstraint(need > 0 ? 1 : 0, double.PositiveInfinity);
        foreach (var measure in need > 0 ? term.Measures : [])
        {
            foreach (var (level, (_, pfd)) in _levels[measure].Index())
            {
                AddLevel(row, measure, level, Math.Min(1, -Math.Log(pfd) / need));
            }
        }
    }

    /// <summary>
    /// A variable for each combination of a scenario's measures that could be safe, and one row scaled to the target.
    /// </summary>
    private void AddPatterns(HazardLimit hazard)
    {
        var budget = _milp.MakeConstraint(double.NegativeInfinity, 1 + Tolerance.Relative);
        foreach (var (frequency, measures) in hazard.Terms)
        {
            if (measures is [var only])
            {
                _levels[only]
                    .Index()
                    .ToList()
                    .ForEach(level => AddLevel(budget, only, level.Index, frequency * level.Item.Pfd / hazard.Target));
                continue;
            }

            var oneOf = _milp.MakeConstraint(1, 1);
            var links = Array.ConvertAll(measures, m =>
                _levels[m].Select((_, level) => level == 0 ? null : Link(m, level)).ToArray()
            );
            foreach (var levels in Enumerate(measures))
            {
                var share = measures
                    .Index()
                    .Aggregate(frequency / hazard.Target, (product, m) =>
                        product * _levels[m.Item][levels[m.Index]].Pfd
                    );
                if (Tolerance.Meets(share, 1))
                {
                    var pattern = _milp.MakeNumVar(0, 1, "");
                    oneOf.SetCoefficient(pattern, 1);
                    budget.SetCoefficient(pattern, share);
                    levels
                        .Index()
                        .ToList()
                        .ForEach(level => links[level.Index][level.Item]?.SetCoefficient(pattern, 1));
                }
            }
        }
    }

    private Constraint Link(int measure, int level)
    {
        var row = _milp.MakeConstraint(0, 0);
        AddLevel(row, measure, level, -1);
        return row;
    }

    /// <summary>Adds weight x (1 if the measure is at this level).</summary>
    private void AddLevel(Constraint row, int measure, int level, double weight)
    {
        if (_levels[measure][level].Candidate is var candidate and >= 0)
        {
            Add(row, candidate, weight);
        }
        else if (weight != 0)
        {
            row.SetBounds(row.Lb() - weight, row.Ub() - weight);
            _levels[measure]
                .Where(other => other.Candidate >= 0)
                .ToList()
                .ForEach(other => Add(row, other.Candidate, -weight));
        }
    }

    private void Add(Constraint row, int candidate, double weight) =>
        row.SetCoefficient(_buy[candidate], row.GetCoefficient(_buy[candidate]) + weight);

    private double Combinations(int[] measures) => measures.Aggregate(1.0, (count, m) => count * _levels[m].Length);

    /// <summary>Every choice of levels, the last measure's changing fastest.</summary>
    private List<int[]> Enumerate(int[] measures) =>
        Combinations(measures) > MaxCombinations
            ? throw new BadInputException(
                $"A scenario has more than {MaxCombinations} combinations of measures, "
                    + "too many for the peers' encoding; use 'solve'."
            )
            : measures.Aggregate<int, List<int[]>>(
                [
                    [],
                ],
                (heads, m) => [.. heads.SelectMany(head => _levels[m].Select((_, level) => (int[])[.. head, level]))]
            );
}

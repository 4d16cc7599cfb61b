using Google.OrTools.LinearSolver;
using SisEdge.Core;
using SisEdge.Core.Risk;
using SisEdge.Solver;
using Milp = Google.OrTools.LinearSolver.Solver;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>
/// Writes a plan as a mixed-integer program, with a variable for each scenario, set of plain layers, subsystem and
/// interval. It takes scenarios with one function, whose PFD is the sum of its subsystems' but no less than a floor.
/// </summary>
internal sealed class PlanPeerModel
{
    private readonly Milp _milp;
    private readonly Problem _problem;
    private readonly ILookup<int, Candidate> _candidates;

    /// <summary>By measure and level.</summary>
    private readonly Variable[][] _isAt;

    public PlanPeerModel(Milp milp, Problem problem)
    {
        _milp = milp;
        _problem = problem;
        _candidates = problem.Candidates.ToLookup(candidate => candidate.Measure);
        _isAt = [.. problem.BasePfd.Select((_, measure) => Levels(measure))];
        Require(problem.Requirements.Length + problem.Conflicts.Length == 0);
        foreach (var hazard in problem.Hazards)
        {
            var budget = milp.MakeConstraint(double.NegativeInfinity, 1 + Tolerance.Relative);
            Array.ForEach(hazard.Terms, term => AddScenario(term, hazard.Target, budget));
        }
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new BadInputException(
                "The peers take only plans without rules, and with one function in each scenario."
            );
        }
    }

    /// <summary>By subsystem and level, what it adds to the PFD.</summary>
    private static double[][] Shares(JointFactor function)
    {
        var table = function.Table!;
        var strides = Combinations.Strides(function.LevelCounts);
        double[][] shares =
        [
            .. function.LevelCounts.Select(
                (count, part) =>
                    Enumerable
                        .Range(0, count)
                        .Select(level => table[level * strides[part]] - (part > 0 ? table[0] : 0))
                        .ToArray()
            ),
        ];
        var levels = new int[strides.Length];
        foreach (var pfd in table)
        {
            var sum = levels.Select((level, part) => shares[part][level]).Sum();
            Require(Math.Abs(Math.Max(sum, function.Lowest) - pfd) < 1e-9 * pfd);
            Combinations.Next(levels, function.LevelCounts);
        }

        // The same sums, with no share below zero.
        foreach (var share in shares.Skip(1))
        {
            var least = share.Min();
            shares[0] = Array.ConvertAll(shares[0], each => each + least);
            Array.ConvertAll(share, each => each - least).CopyTo(share, 0);
        }

        return shares;
    }

    private Variable[] Levels(int measure)
    {
        var exactlyOne = _milp.MakeConstraint(1, 1);
        double[] costs = [0, .. _candidates[measure].Select(candidate => candidate.Cost)];
        return Array.ConvertAll(costs, cost =>
        {
            var isAt = _milp.MakeBoolVar("");
            exactlyOne.SetCoefficient(isAt, 1);
            _milp.Objective().SetCoefficient(isAt, cost);
            return isAt;
        });
    }

    private void AddScenario(Term term, double target, Constraint budget)
    {
        Require(term.Joint?.Table is not null);
        var function = term.Joint!;
        var shares = Shares(function);
        var layerRows = Array.ConvertAll(term.Measures, SumsTo);
        var partRows = Array.ConvertAll(function.Measures, SumsTo);
        var sizes = Array.ConvertAll(term.Measures, measure => _isAt[measure].Length);
        var levels = new int[sizes.Length];
        do
        {
            var scale = term.Frequency / target;
            var isThisSet = _milp.MakeNumVar(0, 1, "");
            for (var i = 0; i < levels.Length; i++)
            {
                var measure = term.Measures[i];
                scale *= levels[i] == 0 ? _problem.BasePfd[measure] : _candidates[measure].ElementAt(levels[i] - 1).Pfd;
                layerRows[i][levels[i]].SetCoefficient(isThisSet, 1);
            }

            var used = _milp.MakeNumVar(0, 1, "");
            var atLeastTheSum = _milp.MakeConstraint(0, double.PositiveInfinity);
            var atLeastTheFloor = _milp.MakeConstraint(0, double.PositiveInfinity);
            budget.SetCoefficient(used, 1);
            atLeastTheSum.SetCoefficient(used, 1);
            atLeastTheFloor.SetCoefficient(used, 1);
            atLeastTheFloor.SetCoefficient(isThisSet, -scale * function.Lowest);
            foreach (var (part, share) in shares.Index())
            {
                var oneInterval = _milp.MakeConstraint(0, 0);
                oneInterval.SetCoefficient(isThisSet, -1);
                for (var level = 0; level < share.Length; level++)
                {
                    var both = _milp.MakeNumVar(0, scale * share[level] > 1 + 1e-6 ? 0 : 1, "");
                    oneInterval.SetCoefficient(both, 1);
                    partRows[part][level].SetCoefficient(both, 1);
                    atLeastTheSum.SetCoefficient(both, -scale * share[level]);
                }
            }
        } while (Combinations.Next(levels, sizes));
    }

    /// <summary>
    /// For each level, a row in which whatever is added must sum to whether the measure is at that level.
    /// </summary>
    private Constraint[] SumsTo(int measure) => Array.ConvertAll(_isAt[measure], isAt =>
        {
            var row = _milp.MakeConstraint(0, 0);
            row.SetCoefficient(isAt, -1);
            return row;
        });
}

using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// Writes a problem as a model. A measure's choices, none included, are the rungs of a ladder from the worst PFD to the
/// best, and each step up is a variable that multiplies the PFD by a factor. So buying more never raises a frequency.
/// </summary>
internal sealed partial class Ladders
{
    private readonly IndexedProblem _problem;

    // By measure. Its steps are the variables from its first up to the next measure's first.
    private readonly int[] _firstStep;
    private readonly int[] _bottomChoice;
    private readonly double[] _bottomPfd;

    // By variable: the choice that the step leads to, and what it does to cost and PFD.
    private readonly int[] _choice;
    private readonly double[] _costs;
    private readonly double[] _factors;

    // By candidate: the step that leads to it; one less than its measure's first step if it is the bottom rung.
    private readonly int[] _stepTo;
    private readonly List<Constraint> _rules = [];

    public Ladders(IndexedProblem problem)
    {
        _problem = problem;
        var (measures, steps) = (problem.MeasureCount, problem.Candidates.Length);
        (_firstStep, _bottomChoice, _bottomPfd) = (new int[measures + 1], new int[measures], new double[measures]);
        (_choice, _costs, _factors, _stepTo) = (new int[steps], new double[steps], new double[steps], new int[steps]);
        var (keys, rungs) = (new double[steps + 1], new int[steps + 1]);
        for (var m = 0; m < measures; m++)
        {
            AddLadder(m, keys, rungs);
        }

        var sum = new double[steps];
        foreach (var (candidate, anyOf) in problem.Requirements)
        {
            AddRule(sum, anyOf, [candidate], spare: 0);
        }

        foreach (var exclusion in problem.Exclusions)
        {
            AddRule(sum, [], exclusion, spare: exclusion.Length - 1);
        }
    }

    /// <summary>What the bottom rungs cost: a set's cost is this plus its cost in the model.</summary>
    public double BaseCost { get; private set; }

    public Model ModelFor(double[] limits)
    {
        var constraints = new List<Constraint>(_rules);
        var positionPlusOne = new int[_costs.Length];
        var (found, keys) = (new int[_problem.MeasureCount], new double[_problem.MeasureCount]);
        var seenIn = new int[_problem.MeasureCount];
        for (var h = 0; h < limits.Length; h++)
        {
            var terms = _problem.Hazards[h].Terms;
            if (_problem.IsJoint(h))
            {
                constraints.Add(JointSumFor(h, limits[h]));
                if (constraints[^1].Variables.Length <= MaxStepsWithoutProductForm)
                {
                    continue;
                }

                terms = Array.ConvertAll(terms, ProductBelow);
            }

            var count = 0;
            foreach (var term in terms)
            {
                foreach (var measure in term.Measures)
                {
                    if (seenIn[measure] != h + 1 && term.Frequency != 0)
                    {
                        seenIn[measure] = h + 1;
                        found[count] = measure;
                        keys[count++] = Strength(measure);
                    }
                }
            }

            // With the strongest measures first, the listing of safe sets meets few dead ends.
            Ordering.Sort(keys.AsSpan(0, count), found.AsSpan(0, count));
            constraints.Add(SumFor(terms, limits[h], found.AsSpan(0, count), positionPlusOne));
        }

        return new Model(_costs, [.. constraints]);
    }

    public bool[] ValuesOf(int[] chosen)
    {
        var values = new bool[_costs.Length];
        var selection = new Selection(_problem);
        selection.Load(chosen);
        for (var m = 0; m < _bottomChoice.Length; m++)
        {
            var reached = _bottomChoice[m];
            for (var step = _firstStep[m]; reached != selection.ChoiceOf(m); reached = _choice[step++])
            {
                values[step] = true;
            }
        }

        return values;
    }

    public int[] ChosenBy(bool[] values)
    {
        var selection = new Selection(_problem);
        for (var m = 0; m < _bottomChoice.Length; m++)
        {
            selection.Set(m, _bottomChoice[m]);
            for (var step = _firstStep[m]; step < _firstStep[m + 1] && values[step]; step++)
            {
                selection.Set(m, _choice[step]);
            }
        }

        return selection.ToArray();
    }

    /// <summary>The factor that the whole ladder gives: the lower, the stronger.</summary>
    private double Strength(int measure) =>
        _bottomPfd[measure] > 0 ? _problem.BestPfd[measure] / _bottomPfd[measure] : 1;

    private void AddLadder(int measure, double[] keys, int[] rungs)
    {
        var count = 1;
        (keys[0], rungs[0]) = (-_problem.Problem.BasePfd[measure], Selection.None);
        foreach (var candidate in _problem.CandidatesOf[measure])
        {
            (keys[count], rungs[count]) = (-_problem.Candidates[candidate].Pfd, candidate);
            count++;
        }

        Ordering.Sort(keys.AsSpan(0, count), rungs.AsSpan(0, count));
        (_bottomChoice[measure], _bottomPfd[measure]) = (rungs[0], -keys[0]);
        _firstStep[measure + 1] = _firstStep[measure] + count - 1;
        BaseCost += CostOf(rungs[0]);
        for (var rung = 0; rung < count; rung++)
        {
            var step = _firstStep[measure] + rung - 1;
            if (rungs[rung] != Selection.None)
            {
                _stepTo[rungs[rung]] = step;
            }

            if (rung > 0)
            {
                _choice[step] = rungs[rung];
                _costs[step] = CostOf(rungs[rung]) - CostOf(rungs[rung - 1]);
                _factors[step] = keys[rung - 1] == 0 ? 1 : Math.Abs(keys[rung] / keys[rung - 1]);
            }

            if (rung > 1)
            {
                _rules.Add(new Inequality([step - 1, step], [1, -1], 0));
            }
        }
    }

    private double CostOf(int choice) => choice == Selection.None ? 0 : _problem.Candidates[choice].Cost;

    /// <summary>
    /// The number chosen of <paramref name="plus"/>, less that of <paramref name="minus"/>, is at least -spare.
    /// </summary>
    private void AddRule(double[] sum, int[] plus, int[] minus, int spare)
    {
        var floor = -spare;
        var touched = new List<int>();
        for (var i = 0; i < plus.Length + minus.Length; i++)
        {
            // A candidate is chosen when the step to it is taken and the next one is not.
            var (candidate, sign) = i < plus.Length ? (plus[i], 1) : (minus[i - plus.Length], -1);
            var (step, measure) = (_stepTo[candidate], _problem.Candidates[candidate].Measure);
            if (step < _firstStep[measure])
            {
                floor -= sign;
            }
            else
            {
                sum[step] += sign;
                touched.Add(step);
            }

            if (step + 1 < _firstStep[measure + 1])
            {
                sum[step + 1] -= sign;
                touched.Add(step + 1);
            }
        }

        var (variables, coefficients) = (new List<int>(), new List<double>());
        foreach (var step in touched)
        {
            if (sum[step] != 0)
            {
                variables.Add(step);
                coefficients.Add(sum[step]);
                sum[step] = 0;
            }
        }

        _rules.Add(new Inequality(variables.ToArray(), coefficients.ToArray(), floor));
    }

    private RiskSum SumFor(Term[] source, double limit, ReadOnlySpan<int> found, int[] positionPlusOne)
    {
        var count = UsefulSteps(found);
        var (variables, factors, measures) = (new int[count], new double[count], new int[count]);
        count = 0;
        foreach (var measure in found)
        {
            for (var step = _firstStep[measure]; step < _firstStep[measure + 1]; step++)
            {
                if (_factors[step] < 1)
                {
                    (variables[count], factors[count], measures[count]) = (step, _factors[step], measure);
                    positionPlusOne[step] = ++count;
                }
            }
        }

        var (frequencies, terms) = (new double[source.Length], new int[source.Length][]);
        for (var t = 0; t < source.Length; t++)
        {
            var acting = source[t].Frequency == 0 ? [] : source[t].Measures;
            (frequencies[t], terms[t]) = (source[t].Frequency, new int[UsefulSteps(acting)]);
            count = 0;
            foreach (var measure in acting)
            {
                frequencies[t] *= _bottomPfd[measure];
                for (var step = _firstStep[measure]; step < _firstStep[measure + 1]; step++)
                {
                    if (_factors[step] < 1)
                    {
                        terms[t][count++] = positionPlusOne[step] - 1;
                    }
                }
            }
        }

        return new RiskSum(variables, factors, measures, frequencies, terms, limit * (1 + LimitCheck.Relative));
    }

    private int UsefulSteps(ReadOnlySpan<int> measures)
    {
        var count = 0;
        foreach (var measure in measures)
        {
            for (var step = _firstStep[measure]; step < _firstStep[measure + 1]; step++)
            {
                count += _factors[step] < 1 ? 1 : 0;
            }
        }

        return count;
    }
}

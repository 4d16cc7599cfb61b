using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Models;

// The constraints for hazards that have joint factors.
internal sealed partial class Ladders
{
    /// <summary>
    /// With more steps than this a hazard may well not be listed, and a product form then tightens its bound.
    /// </summary>
    private const int MaxStepsWithoutProductForm = 16;

    private readonly Dictionary<JointFactor, JointFactor> _onRungs = [];
    private readonly Dictionary<int, (JointHazard Hazard, int[] Steps)> _jointHazards = [];

    /// <summary>Rules out exactly what the values give this hazard's measures.</summary>
    public Inequality OtherThan(bool[] values, int hazard)
    {
        List<int> variables = [];
        List<double> coefficients = [];
        foreach (var measure in _problem.MeasuresOf[hazard])
        {
            var next = _firstStep[measure];
            while (next < _firstStep[measure + 1] && values[next])
            {
                next++;
            }

            if (next > _firstStep[measure])
            {
                variables.Add(next - 1);
                coefficients.Add(-1);
            }

            if (next < _firstStep[measure + 1])
            {
                variables.Add(next);
                coefficients.Add(1);
            }
        }

        return new Inequality([.. variables], [.. coefficients], 1 - coefficients.Count(sign => sign < 0));
    }

    private JointRiskSum JointSumFor(int hazard, double limit)
    {
        if (!_jointHazards.TryGetValue(hazard, out var known))
        {
            known = _jointHazards[hazard] = JointHazardFor(hazard);
        }

        var count = known.Steps.Length;
        return new JointRiskSum(
            known.Steps,
            known.Hazard,
            limit * (1 + LimitCheck.Relative),
            [.. Enumerable.Range(0, count)],
            new bool[count]
        );
    }

    private (JointHazard, int[]) JointHazardFor(int hazard)
    {
        // With the strongest measures first, the listing of safe sets meets few dead ends.
        var measures = _problem.MeasuresOf[hazard].ToArray();
        Ordering.Sort(Array.ConvertAll(measures, Strength), measures);
        List<int> steps = [];
        var pfds = new double[measures.Length][];
        for (var i = 0; i < measures.Length; i++)
        {
            var measure = measures[i];
            steps.AddRange(Enumerable.Range(_firstStep[measure], _firstStep[measure + 1] - _firstStep[measure]));
            pfds[i] = Array.ConvertAll(LevelsByRung(measure), level => _problem.PfdAt(measure, level));
        }

        var terms = Array.ConvertAll(_problem.Hazards[hazard].Terms, term => new Term(
            term.Frequency,
            Local(term.Measures)
        )
        {
            Joint = term.Joint is null ? null : OnRungs(term.Joint).On(Local(term.Joint.Measures)),
        });
        return (new JointHazard(terms, pfds), [.. steps]);

        int[] Local(int[] some) => Array.ConvertAll(some, measure => Array.IndexOf(measures, measure));
    }

    private JointFactor OnRungs(JointFactor joint) =>
        _onRungs.TryGetValue(joint, out var known)
            ? known
            : _onRungs[joint] = JointHazard.OnRungs(joint, Array.ConvertAll(joint.Measures, LevelsByRung));

    private int[] LevelsByRung(int measure)
    {
        var levels = new int[_firstStep[measure + 1] - _firstStep[measure] + 1];
        for (var rung = 0; rung < levels.Length; rung++)
        {
            levels[rung] = _problem.LevelOf(
                rung == 0 ? _bottomChoice[measure] : _choice[_firstStep[measure] + rung - 1]
            );
        }

        return levels;
    }

    /// <summary>A plain product that is nowhere above the term.</summary>
    private Term ProductBelow(Term term)
    {
        if (term.Joint is not { Table: { } table } joint)
        {
            return new Term(term.Frequency * (term.Joint?.Lowest ?? 1), term.Measures);
        }

        var least = double.PositiveInfinity;
        var levels = new int[joint.Measures.Length];
        foreach (var value in table)
        {
            var product = 1.0;
            for (var p = 0; p < levels.Length; p++)
            {
                product *= _problem.PfdAt(joint.Measures[p], levels[p]);
            }

            least = product > 0 ? Math.Min(least, value / product) : least;
            Combinations.Next(levels, joint.LevelCounts);
        }

        var factor = double.IsFinite(least) ? least * (1 - 1e-12) : 0;
        return new Term(term.Frequency * factor, [.. term.Measures, .. joint.Measures]);
    }
}

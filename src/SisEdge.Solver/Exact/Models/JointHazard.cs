using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// A hazard with joint factors, as a function of the steps up its measures' ladders. Each joint factor counts with its
/// least value on or below the rungs reached. So a step never raises the figure, and the figure never exceeds the true
/// one.
/// </summary>
internal sealed class JointHazard
{
    private readonly Term[] _terms;
    private readonly int[] _firstStep;

    // The terms name measures by their place in these. For each: the PFD on every rung, and the rung reached.
    private readonly double[][] _pfds;
    private readonly int[] _rungs;

    /// <param name="terms">With joint factors from <see cref="OnRungs"/>.</param>
    public JointHazard(Term[] terms, double[][] pfds)
    {
        _terms = terms;
        _pfds = pfds;
        _rungs = new int[pfds.Length];
        _firstStep = new int[pfds.Length + 1];
        List<int> measureOf = [];
        for (var m = 0; m < pfds.Length; m++)
        {
            measureOf.AddRange(Enumerable.Repeat(m, pfds[m].Length - 1));
            _firstStep[m + 1] = measureOf.Count;
        }

        MeasureOf = [.. measureOf];
    }

    /// <summary>By step. The steps of one measure stand together, lowest first.</summary>
    public int[] MeasureOf { get; }

    /// <summary>The factor by rungs instead of levels, at its least on or below each.</summary>
    /// <param name="levelsByRung">By position.</param>
    public static JointFactor OnRungs(JointFactor joint, int[][] levelsByRung)
    {
        var sizes = joint.LevelCounts;
        if (joint.Table is null)
        {
            return new JointFactor(joint.Measures, sizes, new LeastUpTo(joint, levelsByRung), maxTableSize: 0);
        }

        var strides = Combinations.Strides(sizes);
        var table = new double[joint.Table.Length];
        var rungs = new int[sizes.Length];
        for (var i = 0; i < table.Length; i++)
        {
            var source = 0;
            var below = double.PositiveInfinity;
            for (var p = 0; p < rungs.Length; p++)
            {
                source += levelsByRung[p][rungs[p]] * strides[p];
                below = rungs[p] > 0 ? Math.Min(below, table[i - strides[p]]) : below;
            }

            table[i] = Math.Min(below, joint.Table[source]);
            Combinations.Next(rungs, sizes);
        }

        return new JointFactor(joint.Measures, sizes, table);
    }

    /// <summary>A step counts only together with all the steps below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Frequency(bool[] steps)
    {
        for (var m = 0; m < _rungs.Length; m++)
        {
            var step = _firstStep[m];
            while (step < _firstStep[m + 1] && steps[step])
            {
                step++;
            }

            _rungs[m] = step - _firstStep[m];
        }

        var sum = 0.0;
        foreach (var term in _terms)
        {
            var product = term.Frequency;
            foreach (var measure in term.Measures)
            {
                product *= _pfds[measure][_rungs[measure]];
            }

            sum += term.Joint is null ? product : product * term.Joint.At(_rungs);
        }

        return sum;
    }

    public void AddTo(ref Fingerprint fingerprint)
    {
        foreach (var pfds in _pfds)
        {
            fingerprint.Add(pfds);
        }

        foreach (var term in _terms)
        {
            fingerprint.Add(term.Frequency);
            fingerprint.Add(term.Measures);
            fingerprint.Add(term.Joint?.Measures ?? []);
            fingerprint.Add(term.Joint?.Table ?? []);
        }
    }

    private sealed class LeastUpTo(JointFactor joint, int[][] levelsByRung) : IJointFigure
    {
        public double At(int[] levels) => joint.Least([.. levels.Select((rung, p) => levelsByRung[p][..(rung + 1)])]);

        public double LowerBound(int[][] levels) => At(Array.ConvertAll(levels, rungs => rungs.Max()));
    }
}

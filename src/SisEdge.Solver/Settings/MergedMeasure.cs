using System.Runtime.CompilerServices;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Measures that act only in the same tables, as one measure. Its levels are their combinations, less each that another
/// one beats: at no higher cost, and with no higher figure anywhere in those tables.
/// </summary>
internal sealed class MergedMeasure
{
    private readonly int[] _sizes;
    private readonly int[] _levelOfCombination;

    /// <param name="members">Ascending.</param>
    /// <param name="tables">Every joint factor that they are in; none if the one member is to be left as it is.</param>
    public MergedMeasure(IndexedProblem problem, int[] members, List<JointFactor> tables)
    {
        Members = members;
        _sizes = Array.ConvertAll(members, problem.LevelCount);
        _levelOfCombination = new int[(int)Combinations.Count(_sizes)];
        var combinations = new int[_levelOfCombination.Length][];
        var costs = new double[combinations.Length];
        var order = new int[combinations.Length];
        var levels = new int[members.Length];
        for (var c = 0; c < combinations.Length; c++)
        {
            combinations[c] = (int[])levels.Clone();
            order[c] = c;
            for (var i = 0; i < members.Length; i++)
            {
                costs[c] += problem.CostAt(members[i], levels[i]);
            }

            Combinations.Next(levels, _sizes);
        }

        if (tables.Count > 0)
        {
            // Choosing nothing stays the first level, whatever beats it.
            Ordering.Sort(costs.AsSpan(1), order.AsSpan(1));
        }

        var slices = tables.ConvertAll(table => new Slices(table, members));
        List<double[]> kept = [];
        for (var rank = 0; rank < order.Length; rank++)
        {
            var figures = Slices.Figures(slices, combinations[order[rank]]);
            var level = tables.Count == 0 ? -1 : Better(kept, figures, costs[rank]);
            _levelOfCombination[order[rank]] = level < 0 ? kept.Count : level;
            if (level < 0)
            {
                kept.Add(figures);
                Levels.Add(combinations[order[rank]]);
                Costs.Add(costs[rank]);
                MeanFigures.Add(figures.Length > 0 ? figures.Average() : 0);
            }
        }
    }

    public int[] Members { get; }

    /// <summary>By level: the level of each member.</summary>
    public List<int[]> Levels { get; } = [];

    /// <summary>By level.</summary>
    public List<double> Costs { get; } = [];

    /// <summary>
    /// By level: the mean of its figures in the tables, which tells the stronger levels from the weaker.
    /// </summary>
    public List<double> MeanFigures { get; } = [];

    /// <summary>The level that stands for what the members have in the selection, or that beats it.</summary>
    public int LevelIn(Selection selection)
    {
        var combination = 0;
        for (var i = 0; i < Members.Length; i++)
        {
            combination = (combination * _sizes[i]) + selection.Level[Members[i]];
        }

        return _levelOfCombination[combination];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Better(List<double[]> kept, double[] figures, double cost)
    {
        for (var level = kept.Count - 1; level >= 0; level--)
        {
            var other = kept[level];
            var i = 0;
            while (i < figures.Length && other[i] <= figures[i])
            {
                i++;
            }

            if (i == figures.Length && Costs[level] <= cost)
            {
                return level;
            }
        }

        return -1;
    }

    /// <summary>Finds the entries of a table in which the members have given levels.</summary>
    private sealed class Slices
    {
        private readonly double[] _table;
        private readonly int[] _memberStrides;
        private readonly List<int> _offsets = [0];

        public Slices(JointFactor joint, int[] members)
        {
            var strides = Combinations.Strides(joint.LevelCounts);
            _table = joint.Table!;
            _memberStrides = Array.ConvertAll(members, member => strides[Array.IndexOf(joint.Measures, member)]);
            for (var p = 0; p < strides.Length; p++)
            {
                var known = _offsets.Count;
                for (var level = 1; level < joint.LevelCounts[p] && !members.Contains(joint.Measures[p]); level++)
                {
                    for (var i = 0; i < known; i++)
                    {
                        _offsets.Add(_offsets[i] + (level * strides[p]));
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static double[] Figures(List<Slices> all, int[] levels)
        {
            var count = 0;
            foreach (var slices in all)
            {
                count += slices._offsets.Count;
            }

            var figures = new double[count];
            count = 0;
            foreach (var slices in all)
            {
                var start = 0;
                for (var i = 0; i < levels.Length; i++)
                {
                    start += levels[i] * slices._memberStrides[i];
                }

                foreach (var offset in slices._offsets)
                {
                    figures[count++] = slices._table[start + offset];
                }
            }

            return figures;
        }
    }
}

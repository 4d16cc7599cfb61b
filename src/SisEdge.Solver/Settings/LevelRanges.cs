using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Each measure's levels, cheapest first, cut into ranges. A range counts with the cost of its cheapest level and the
/// figures of its best, so that choosing among ranges never costs more than choosing among levels.
/// </summary>
internal sealed class LevelRanges
{
    private readonly IndexedProblem _problem;
    private readonly int[][][] _ranges;
    private readonly RangeTable[] _costs;

    public LevelRanges(IndexedProblem problem)
    {
        _problem = problem;
        _ranges = new int[problem.MeasureCount][][];
        _costs = new RangeTable[problem.MeasureCount];
        for (var m = 0; m < _ranges.Length; m++)
        {
            var levels = Enumerable.Range(0, problem.LevelCount(m)).ToArray();
            Ordering.Sort(Array.ConvertAll(levels, level => problem.CostAt(m, level)), levels);
            Set(m, [levels]);
        }
    }

    /// <summary>The levels in each of the measure's ranges. It is another array whenever a range is cut.</summary>
    public int[][] this[int measure] => _ranges[measure];

    public RangeTable CostsOf(int measure) => _costs[measure];

    /// <summary>Cuts a range in two, unless it has only one level.</summary>
    public void Cut(int measure, int range)
    {
        var ranges = _ranges[measure];
        var levels = ranges[range];
        if (levels.Length > 1)
        {
            var middle = levels.Length / 2;
            Set(measure, [.. ranges[..range], levels[..middle], levels[middle..], .. ranges[(range + 1)..]]);
        }
    }

    /// <summary>The least that a figure of one measure's level is, in each range.</summary>
    public RangeTable Least(int measure, double[] byLevel)
    {
        var least = new double[_ranges[measure].Length];
        for (var range = 0; range < least.Length; range++)
        {
            least[range] = double.PositiveInfinity;
            foreach (var level in _ranges[measure][range])
            {
                least[range] = Math.Min(least[range], byLevel[level]);
            }
        }

        return new RangeTable([measure], [least.Length], least);
    }

    public RangeTable Least(JointFactor joint, CancellationToken cancel)
    {
        var sizes = SizesOf(joint.Measures);
        var least = new double[(int)Combinations.Count(sizes)];
        var at = new int[sizes.Length];
        var levels = new int[sizes.Length][];
        for (var i = 0; i < least.Length && !cancel.IsCancellationRequested; i++)
        {
            for (var p = 0; p < at.Length; p++)
            {
                levels[p] = _ranges[joint.Measures[p]][at[p]];
            }

            least[i] = joint.Least(levels);
            Combinations.Next(at, sizes);
        }

        return new RangeTable(joint.Measures, sizes, least);
    }

    public int[] SizesOf(int[] measures) => Array.ConvertAll(measures, measure => _ranges[measure].Length);

    private void Set(int measure, int[][] ranges)
    {
        _ranges[measure] = ranges;
        _costs[measure] = new RangeTable(
            [measure],
            [ranges.Length],
            Array.ConvertAll(ranges, levels => _problem.CostAt(measure, levels[0]))
        );
    }
}

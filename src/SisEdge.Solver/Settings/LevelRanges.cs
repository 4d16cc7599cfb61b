using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>Some levels of each member of a group, cheapest first. It stands for all their combinations.</summary>
internal sealed record LevelRange(int[][] Levels);

/// <summary>
/// Measures in groups, and each group's levels cut into ranges. A range counts with the cost of its cheapest levels and
/// the figures of its best, so that choosing among ranges never costs more than choosing among levels. A group is the
/// measures that are in just the same joint factors, or else one measure.
/// </summary>
internal sealed class LevelRanges
{
    private readonly IndexedProblem _problem;
    private readonly int[] _groupOf;
    private readonly int[] _placeInGroup;
    private readonly List<int[]> _members = [];
    private readonly LevelRange[][] _ranges;
    private readonly RangeTable[] _costs;

    /// <param name="heldAt">By measure: the one level that it may have, or -1 for any.</param>
    public LevelRanges(IndexedProblem problem, int[]? heldAt)
    {
        _problem = problem;
        _groupOf = new int[problem.MeasureCount];
        _placeInGroup = new int[problem.MeasureCount];
        var joints = problem.JointsOfMeasures();
        var isGrouped = new bool[problem.MeasureCount];
        for (var measure = 0; measure < isGrouped.Length; measure++)
        {
            if (!isGrouped[measure])
            {
                var own = joints[measure];
                var members = own is null
                    ? [measure]
                    : Array.FindAll(own[0].Measures, m => joints[m]!.SequenceEqual(own));
                foreach (var (place, member) in members.Index())
                {
                    isGrouped[member] = true;
                    _groupOf[member] = _members.Count;
                    _placeInGroup[member] = place;
                }

                _members.Add(members);
            }
        }

        _ranges = new LevelRange[_members.Count][];
        _costs = new RangeTable[_members.Count];
        for (var group = 0; group < _members.Count; group++)
        {
            Set(
                group,
                [
                    new(
                        Array.ConvertAll(_members[group], m =>
                            heldAt?[m] is >= 0 and var level ? [level] : CheapestFirst(m)
                        )
                    ),
                ]
            );
        }
    }

    public int GroupCount => _members.Count;

    /// <summary>The group's ranges. It is another array whenever they change.</summary>
    public LevelRange[] this[int group] => _ranges[group];

    public int[] MembersOf(int group) => _members[group];

    /// <summary>Ascending.</summary>
    public int[] GroupsOf(int[] measures) => [.. measures.Select(measure => _groupOf[measure]).Distinct().Order()];

    public int[] SizesOf(int[] groups) => Array.ConvertAll(groups, group => _ranges[group].Length);

    public RangeTable CostsOf(int group) => _costs[group];

    /// <summary>By measure: one end of its levels in the range that is chosen for its group.</summary>
    public int[] Levels(int[] rangeOf, Index end) =>
        [.. _groupOf.Select((group, measure) => _ranges[group][rangeOf[group]].Levels[_placeInGroup[measure]][end])];

    public LevelRange[][] Snapshot() => [.. _ranges];

    public void Restore(LevelRange[][] snapshot)
    {
        for (var group = 0; group < snapshot.Length; group++)
        {
            if (_ranges[group] != snapshot[group])
            {
                Set(group, snapshot[group]);
            }
        }
    }

    /// <summary>Cuts a range in two, by the levels of this one of its measures.</summary>
    public void Cut(int measure, int range)
    {
        var ranges = _ranges[_groupOf[measure]];
        var place = _placeInGroup[measure];
        var all = ranges[range].Levels;
        var middle = all[place].Length / 2;
        LevelRange With(int[] levels) => new([.. all[..place], levels, .. all[(place + 1)..]]);
        Set(
            _groupOf[measure],
            [.. ranges[..range], With(all[place][..middle]), With(all[place][middle..]), .. ranges[(range + 1)..]]
        );
    }

    /// <summary>The least that a figure of one measure's level is, in each range.</summary>
    public RangeTable Least(int measure, double[] byLevel)
    {
        var ranges = _ranges[_groupOf[measure]];
        var least = new double[ranges.Length];
        for (var range = 0; range < least.Length; range++)
        {
            least[range] = double.PositiveInfinity;
            foreach (var level in ranges[range].Levels[_placeInGroup[measure]])
            {
                least[range] = Math.Min(least[range], byLevel[level]);
            }
        }

        return new RangeTable([_groupOf[measure]], [least.Length], least);
    }

    public RangeTable Least(JointFactor joint, CancellationToken cancel)
    {
        var groups = GroupsOf(joint.Measures);
        var digitOf = Array.ConvertAll(joint.Measures, measure => Array.IndexOf(groups, _groupOf[measure]));
        var sizes = SizesOf(groups);
        var least = new double[(int)Combinations.Count(sizes)];
        var at = new int[sizes.Length];
        var levels = new int[digitOf.Length][];
        for (var i = 0; i < least.Length && !cancel.IsCancellationRequested; i++)
        {
            for (var p = 0; p < levels.Length; p++)
            {
                levels[p] = _ranges[groups[digitOf[p]]][at[digitOf[p]]].Levels[_placeInGroup[joint.Measures[p]]];
            }

            least[i] = joint.Least(levels);
            Combinations.Next(at, sizes);
        }

        return new RangeTable(groups, sizes, least);
    }

    private int[] CheapestFirst(int measure)
    {
        var levels = Enumerable.Range(0, _problem.LevelCount(measure)).ToArray();
        Ordering.Sort(Array.ConvertAll(levels, level => _problem.CostAt(measure, level)), levels);
        return levels;
    }

    private void Set(int group, LevelRange[] ranges)
    {
        var members = _members[group];
        var costs = new double[ranges.Length];
        for (var range = 0; range < costs.Length; range++)
        {
            for (var place = 0; place < members.Length; place++)
            {
                costs[range] += _problem.CostAt(members[place], ranges[range].Levels[place][0]);
            }
        }

        _ranges[group] = ranges;
        _costs[group] = new RangeTable([group], [ranges.Length], costs);
    }
}

using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// A problem with the same least cost as another, in which measures that act only in the same tables are one. Three
/// settings of five levels each, for example, become one measure with some 35 levels that are worth choosing.
/// </summary>
internal sealed class MergedProblem
{
    private readonly IndexedProblem _source;
    private readonly List<MergedMeasure> _measures = [];

    // By measure of the source.
    private readonly int[] _mergedInto;

    // By merged measure.
    private readonly List<int> _firstCandidate = [];

    /// <summary>The tables of one merged measure that is in no other table. Their figure is simply its PFD.</summary>
    private readonly HashSet<JointFactor> _becamePfd = [];
    private readonly Dictionary<JointFactor, JointFactor> _tables = [];

    public MergedProblem(IndexedProblem source)
    {
        _source = source;
        _mergedInto = new int[source.MeasureCount];
        List<double> basePfd = [];
        List<Candidate> candidates = [];
        foreach (var (members, tables) in Groups())
        {
            var merged = new MergedMeasure(source, members, tables);
            Array.ForEach(members, member => _mergedInto[member] = _measures.Count);
            _firstCandidate.Add(candidates.Count);
            if (tables is [var only] && only.Measures.Length == members.Length)
            {
                _becamePfd.Add(only);
            }

            basePfd.Add(Pfd(0));
            for (var level = 1; level < merged.Levels.Count; level++)
            {
                candidates.Add(new Candidate("", _measures.Count, merged.Costs[level], Pfd(level)));
            }

            _measures.Add(merged);

            double Pfd(int level) => tables.Count > 0 ? merged.MeanFigures[level] : source.PfdAt(members[0], level);
        }

        var hazards = Array.ConvertAll(source.Hazards, hazard =>
            hazard with
            {
                Terms = Array.ConvertAll(hazard.Terms, Merge),
            }
        );
        Problem = new IndexedProblem(
            new Problem([.. basePfd], [.. candidates], hazards)
            {
                HasSettings = true,
                Requirements = Array.ConvertAll(source.Requirements, rule => new Requirement(
                    Renumbered(rule.Candidate),
                    Array.ConvertAll(rule.AnyOf, Renumbered)
                )),
                Exclusions = Array.ConvertAll(source.Exclusions, rule => Array.ConvertAll(rule, Renumbered)),
            }
        );
    }

    public IndexedProblem Problem { get; }

    /// <summary>A set of the merged problem that is no dearer and no less safe than this one of the source.</summary>
    public int[] Merge(int[] chosen)
    {
        var selection = _source.SelectionOf(chosen);
        return
        [
            .. _measures
                .Select((merged, m) => Problem.CandidateAt(m, merged.LevelIn(selection)))
                .Where(candidate => candidate != Selection.None),
        ];
    }

    public int[] Split(int[] chosen)
    {
        var selection = new Selection(_source);
        foreach (var candidate in chosen)
        {
            var merged = _measures[Problem.Candidates[candidate].Measure];
            foreach (var (member, level) in merged.Members.Zip(merged.Levels[Problem.LevelOf(candidate)]))
            {
                selection.Set(member, _source.CandidateAt(member, level));
            }
        }

        return selection.ToArray();
    }

    private List<(int[] Members, List<JointFactor> Tables)> Groups()
    {
        var tablesOf = _source.JointsOfMeasures();
        var staysAsItIs = Array.ConvertAll(tablesOf, joints => joints?.Exists(joint => joint.Table is null) == true);
        foreach (var term in _source.Hazards.SelectMany(hazard => hazard.Terms))
        {
            Array.ForEach(term.Measures, measure => staysAsItIs[measure] = true);
        }

        foreach (var rule in _source.Exclusions.Concat(_source.Requirements.Select(r => r.AnyOf.Append(r.Candidate))))
        {
            foreach (var candidate in rule)
            {
                staysAsItIs[_source.Candidates[candidate].Measure] = true;
            }
        }

        List<(int[], List<JointFactor>)> groups = [];
        var isGrouped = new bool[_source.MeasureCount];
        for (var measure = 0; measure < isGrouped.Length; measure++)
        {
            if (staysAsItIs[measure] || tablesOf[measure] is not { } tables)
            {
                groups.Add(([measure], []));
            }
            else if (!isGrouped[measure])
            {
                var members = Array.FindAll(tables[0].Measures, m =>
                    !staysAsItIs[m] && tablesOf[m]!.SequenceEqual(tables)
                );
                Array.Sort(members);
                Array.ForEach(members, member => isGrouped[member] = true);
                groups.Add((members, tables));
            }
        }

        return groups;
    }

    /// <summary>For a candidate of a measure that stays as it is.</summary>
    private int Renumbered(int candidate) =>
        _firstCandidate[_mergedInto[_source.Candidates[candidate].Measure]] + _source.LevelOf(candidate) - 1;

    private Term Merge(Term term)
    {
        var measures = Array.ConvertAll(term.Measures, measure => _mergedInto[measure]);
        if (term.Joint is not { } joint)
        {
            return new Term(term.Frequency, measures);
        }

        if (_becamePfd.Contains(joint))
        {
            return new Term(term.Frequency, [.. measures, _mergedInto[joint.Measures[0]]]);
        }

        return new Term(term.Frequency, measures)
        {
            Joint = _tables.TryGetValue(joint, out var known) ? known : _tables[joint] = Merge(joint),
        };
    }

    private JointFactor Merge(JointFactor joint)
    {
        int[] measures = [.. joint.Measures.Select(measure => _mergedInto[measure]).Distinct()];
        if (joint.Table is null)
        {
            return joint.On(measures);
        }

        var strides = Combinations.Strides(joint.LevelCounts);
        var offsets = Array.ConvertAll(measures, m =>
            _measures[m].Levels.ConvertAll(levels => Offset(_measures[m], levels))
        );
        var sizes = Array.ConvertAll(offsets, byLevel => byLevel.Count);
        var table = new double[(int)Combinations.Count(sizes)];
        var at = new int[measures.Length];
        for (var i = 0; i < table.Length; i++)
        {
            var source = 0;
            for (var p = 0; p < at.Length; p++)
            {
                source += offsets[p][at[p]];
            }

            table[i] = joint.Table[source];
            Combinations.Next(at, sizes);
        }

        return new JointFactor(measures, sizes, table);

        int Offset(MergedMeasure merged, int[] levels) =>
            merged.Members.Select((member, i) => levels[i] * strides[Array.IndexOf(joint.Measures, member)]).Sum();
    }
}

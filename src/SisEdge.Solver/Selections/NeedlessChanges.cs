namespace SisEdge.Solver.Selections;

/// <summary>
/// Takes back the changes to a standing set that save nothing. News in one part of a plant starts a new search, which
/// could otherwise settle a tie in another part the other way, as between two like tanks.
/// </summary>
internal sealed class NeedlessChanges
{
    private const int MostPairsTried = 500;

    private readonly IndexedProblem _problem;
    private readonly Selection _selection;
    private readonly Selection _standing;

    private NeedlessChanges(IndexedProblem problem, int[] chosen, int[] standing)
    {
        _problem = problem;
        _selection = problem.SelectionOf(chosen);
        _standing = problem.SelectionOf(standing);
    }

    /// <returns>A set that is safe if the chosen one is, and no dearer.</returns>
    public static int[] TakeBack(IndexedProblem problem, int[] chosen, int[] standing)
    {
        var changes = new NeedlessChanges(problem, chosen, standing);
        changes.LinkedGroups().ForEach(changes.TryTakeBack);
        foreach (var pair in changes.Swaps().Take(MostPairsTried))
        {
            changes.TryTakeBack(pair);
        }

        return changes._selection.ToArray();
    }

    private bool IsChanged(int measure) => _selection.Level[measure] != _standing.Level[measure];

    private double CostIn(Selection selection, int[] measures) =>
        measures.Sum(measure => _problem.CostAt(measure, selection.Level[measure]));

    private bool SavesNothing(int[] measures) =>
        Costs.AtMost(CostIn(_standing, measures), CostIn(_selection, measures));

    private IEnumerable<int[]> ChangesByHazard() =>
        Enumerable
            .Range(0, _problem.Hazards.Length)
            .Select(hazard => Array.FindAll(_problem.MeasuresOf[hazard].ToArray(), IsChanged));

    /// <summary>The changed measures, in groups that share no hazard.</summary>
    private List<int[]> LinkedGroups()
    {
        var groups = new DisjointSets(_problem.MeasureCount);
        foreach (var changed in ChangesByHazard())
        {
            Array.ForEach(changed, measure => groups.Join(changed[0], measure));
        }

        var all = Enumerable.Range(0, _problem.MeasureCount).Where(IsChanged);
        return [.. all.GroupBy(groups.GroupOf, (_, members) => members.ToArray())];
    }

    /// <summary>Two changes in one hazard, of which the one saves just what the other costs.</summary>
    private IEnumerable<int[]> Swaps()
    {
        double Extra(int measure) => Math.Round(CostIn(_selection, [measure]) - CostIn(_standing, [measure]), 6);
        var swaps =
            from changed in ChangesByHazard()
            let bySaving = changed.ToLookup(measure => -Extra(measure))
            from dearer in changed
            where Extra(dearer) > 0
            from cheaper in bySaving[Extra(dearer)]
            where IsChanged(dearer) && IsChanged(cheaper)
            select new[] { dearer, cheaper };
        return swaps;
    }

    private void TryTakeBack(int[] measures)
    {
        if (!SavesNothing(measures))
        {
            return;
        }

        Array.ForEach(measures, measure => _selection.Change(measure, _standing.ChoiceOf(measure)));
        var isSafe = measures
            .SelectMany(measure => _problem.HazardsOf[measure].ToArray())
            .All(hazard => _problem.Meets(hazard, _selection, _problem.Targets));
        if (!isSafe || _selection.BrokenRules() > 0)
        {
            _selection.Rollback();
        }

        _selection.Commit();
    }
}

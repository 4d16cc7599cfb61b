namespace SisEdge.Solver.Selections;

/// <summary>Takes out of an acceptable set whatever it does not need, dearest first.</summary>
internal static class Pruning
{
    public static int[] Irredundant(IndexedProblem problem, int[] chosen, double[] limits)
    {
        var selection = new Selection(problem);
        selection.Load(chosen);
        var order = DearestFirst(problem, chosen);
        Prune(problem, selection, order, limits);
        for (var i = 0; problem.Problem.HasSettings && i < order.Length; i++)
        {
            StepDown(problem, selection, problem.Candidates[order[i]].Measure, limits);
        }

        return selection.ToArray();
    }

    public static int[] DearestFirst(IndexedProblem problem, int[] candidates)
    {
        var order = (int[])candidates.Clone();
        var keys = new double[order.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = -problem.Candidates[order[i]].Cost;
        }

        Ordering.Sort(keys, order);
        return order;
    }

    public static void Prune(IndexedProblem problem, Selection selection, int[] order, double[] limits)
    {
        // A second pass can only find more where a drop lowered a PFD or freed a required candidate.
        bool again;
        do
        {
            again = false;
            foreach (var candidate in order)
            {
                if (selection.Has(candidate) && TryDrop(problem, selection, candidate, limits))
                {
                    var (_, measure, _, pfd) = problem.Candidates[candidate];
                    again |=
                        problem.Requirements.Length > 0 || problem.HasJoints || pfd > problem.Problem.BasePfd[measure];
                }
            }
        } while (again);
    }

    /// <summary>Moves the measure to its first candidate that will do, if that costs no more.</summary>
    private static void StepDown(IndexedProblem problem, Selection selection, int measure, double[] limits)
    {
        var held = selection.ChoiceOf(measure);
        for (var level = 1; level < problem.LevelOf(held); level++)
        {
            var lower = problem.CandidateAt(measure, level);
            var hasRules =
                problem.RequirementsMetBy[held].Length
                    + problem.RequirementsOf[lower].Length
                    + problem.ExclusionsOf[lower].Length
                > 0;
            if (!hasRules && problem.Candidates[lower].Cost <= problem.Candidates[held].Cost)
            {
                selection.Change(measure, lower);
                if (CommitIfSafe(problem, selection, limits))
                {
                    return;
                }
            }
        }
    }

    private static bool TryDrop(IndexedProblem problem, Selection selection, int candidate, double[] limits)
    {
        selection.DropWithDependents(candidate);
        var saving = 0.0;
        for (var change = 0; change < selection.ChangeCount; change++)
        {
            saving += problem.Candidates[selection.ChoiceBefore(change)].Cost;
        }

        if (saving < 0)
        {
            selection.Rollback();
            return false;
        }

        return CommitIfSafe(problem, selection, limits);
    }

    private static bool CommitIfSafe(IndexedProblem problem, Selection selection, double[] limits)
    {
        for (var change = 0; change < selection.ChangeCount; change++)
        {
            foreach (var hazard in problem.HazardsOf[selection.ChangedMeasure(change)])
            {
                if (!problem.Meets(hazard, selection, limits))
                {
                    selection.Rollback();
                    return false;
                }
            }
        }

        selection.Commit();
        return true;
    }
}

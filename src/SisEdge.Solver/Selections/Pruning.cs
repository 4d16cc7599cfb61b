namespace SisEdge.Solver.Selections;

/// <summary>Takes out of an acceptable set whatever it does not need, dearest first.</summary>
internal static class Pruning
{
    public static int[] Irredundant(IndexedProblem problem, int[] chosen, double[] limits)
    {
        var selection = new Selection(problem);
        selection.Load(chosen);
        Prune(problem, selection, DearestFirst(problem, chosen), limits);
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
                    again |= problem.Requirements.Length > 0 || pfd > problem.Problem.BasePfd[measure];
                }
            }
        } while (again);
    }

    private static bool TryDrop(IndexedProblem problem, Selection selection, int candidate, double[] limits)
    {
        selection.DropWithDependents(candidate);
        for (var change = 0; change < selection.ChangeCount; change++)
        {
            foreach (var hazard in problem.HazardsOf[selection.ChangedMeasure(change)])
            {
                if (!problem.Meets(hazard, selection.Pfd, limits))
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

using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver;

/// <summary>
/// The optimum that was proved last. Evidence that only makes things worse cannot lower it, so a standing answer that
/// is still safe at that cost needs no search.
/// </summary>
internal sealed class LastProof(Problem problem, double optimum)
{
    private readonly (Fingerprint Shape, List<double> Burdens) _proved = Describe(problem);

    /// <summary>No safe set of the later problem costs less.</summary>
    public double BoundFor(Problem later)
    {
        var (shape, burdens) = Describe(later);
        var noEasier = shape == _proved.Shape;
        for (var i = 0; noEasier && i < burdens.Count; i++)
        {
            noEasier = burdens[i] >= _proved.Burdens[i];
        }

        return noEasier ? optimum : double.NegativeInfinity;
    }

    /// <returns>
    /// What is linked to what, and every number of the problem, signed so that a higher one is worse.
    /// </returns>
    private static (Fingerprint, List<double>) Describe(Problem problem)
    {
        var (shape, burdens) = (default(Fingerprint), new List<double>(problem.BasePfd));
        shape.Add([
            problem.BasePfd.Length,
            problem.Candidates.Length,
            problem.Hazards.Length,
            problem.Requirements.Length,
            problem.Conflicts.Length,
        ]);
        foreach (var candidate in problem.Candidates)
        {
            shape.Add((ulong)candidate.Measure);
            burdens.Add(candidate.Cost);
            burdens.Add(candidate.Pfd);
        }

        foreach (var hazard in problem.Hazards)
        {
            shape.Add((ulong)hazard.Terms.Length);
            burdens.Add(-hazard.Target);
            foreach (var term in hazard.Terms)
            {
                shape.Add(term.Measures);
                burdens.Add(term.Frequency);
                if (term.Joint is { } joint)
                {
                    // Of a factor without a table nothing is known, and NaN is never found to be no easier.
                    shape.Add(joint.Measures);
                    shape.Add((ulong)(joint.Table?.Length ?? 0));
                    burdens.AddRange(joint.Table ?? [double.NaN]);
                }
            }
        }

        foreach (var (candidate, anyOf) in problem.Requirements)
        {
            shape.Add((ulong)candidate);
            shape.Add(anyOf);
        }

        foreach (var (first, second) in problem.Conflicts)
        {
            shape.Add([first, second]);
        }

        foreach (var exclusion in problem.Exclusions)
        {
            shape.Add(exclusion);
        }

        return (shape, burdens);
    }
}

namespace SisEdge.Solver;

/// <summary>
/// A plant reduced to numbers: choose candidates, at most one for each measure, at least cost, so that every hazard's
/// sum over its terms of (frequency x product of its measures' PFDs x joint factor) meets its target.
/// </summary>
/// <param name="BasePfd">Each measure's PFD when none of its candidates is chosen; 1 where nothing is in place.</param>
internal sealed record Problem(double[] BasePfd, Candidate[] Candidates, HazardLimit[] Hazards)
{
    public Requirement[] Requirements { get; init; } = [];

    /// <summary>
    /// Many of the measures are settings with several levels each, which calls for another exact method.
    /// </summary>
    public bool HasSettings { get; init; }

    public Conflict[] Conflicts { get; init; } = [];

    /// <summary>Sets of candidates that may not all be chosen: how answers already listed are ruled out.</summary>
    public int[][] Exclusions { get; init; } = [];
}

/// <summary>
/// Something that can be bought or done. Its PFD replaces the measure's base PFD, and may be worse. For a joint factor
/// the PFD only says which candidates are likely the stronger; of equal ones, the later. The cost may be negative.
/// </summary>
/// <param name="Id">Stays the same from one solve to the next, while indices may shift.</param>
internal readonly record struct Candidate(string Id, int Measure, double Cost, double Pfd);

/// <param name="Target">Per year, above zero.</param>
internal sealed record HazardLimit(string Id, double Target, Term[] Terms);

/// <param name="Frequency">Per year, before any measure acts.</param>
/// <param name="Measures">Distinct indices into <see cref="Problem.BasePfd"/>; may be empty.</param>
internal readonly record struct Term(double Frequency, int[] Measures)
{
    /// <summary>A further factor, of other measures, which do not fail independently of each other.</summary>
    public JointFactor? Joint { get; init; }
}

/// <summary>The candidate may be chosen only together with at least one of <paramref name="AnyOf"/>.</summary>
internal readonly record struct Requirement(int Candidate, int[] AnyOf);

/// <summary>Two candidates that may not both be chosen.</summary>
internal readonly record struct Conflict(int First, int Second);

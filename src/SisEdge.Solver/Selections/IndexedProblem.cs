using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>
/// A problem with the look-ups that searching needs, and the plain formula that every answer is held to.
/// </summary>
internal sealed class IndexedProblem
{
    private readonly int[] _levelOf;
    private readonly bool[] _isJoint;

    public IndexedProblem(Problem problem)
    {
        Problem = problem;
        Candidates = problem.Candidates;
        Hazards = problem.Hazards;
        Exclusions = ExclusionsIn(problem);
        Targets = new double[Hazards.Length];
        BestPfd = (double[])problem.BasePfd.Clone();

        var candidatesOf = new Incidence.Builder(MeasureCount);
        var levels = new int[MeasureCount];
        var leastCost = new double[MeasureCount];
        _levelOf = new int[Candidates.Length];
        for (var c = 0; c < Candidates.Length; c++)
        {
            var measure = Candidates[c].Measure;
            _levelOf[c] = ++levels[measure];
            leastCost[measure] = Math.Min(leastCost[measure], Candidates[c].Cost);
            candidatesOf.Link(measure, c);
            BestPfd[measure] = Math.Min(BestPfd[measure], Candidates[c].Pfd);
        }

        LeastCost = leastCost.Sum();
        _isJoint = new bool[Hazards.Length];
        var hazardsOf = new Incidence.Builder(MeasureCount);
        for (var h = 0; h < Hazards.Length; h++)
        {
            Targets[h] = Hazards[h].Target;
            foreach (var term in Hazards[h].Terms)
            {
                hazardsOf.Link(term.Measures, h);
                if (term.Joint is { } joint)
                {
                    hazardsOf.Link(joint.Measures, h);
                    HasJoints = _isJoint[h] = true;
                    HasLargeJoints |= joint.Table is null;
                }
            }
        }

        var requirementsOf = new Incidence.Builder(Candidates.Length);
        var requirementsMetBy = new Incidence.Builder(Candidates.Length);
        for (var r = 0; r < problem.Requirements.Length; r++)
        {
            requirementsOf.Link(problem.Requirements[r].Candidate, r);
            requirementsMetBy.Link(problem.Requirements[r].AnyOf, r);
        }

        var exclusionsOf = new Incidence.Builder(Candidates.Length);
        for (var e = 0; e < Exclusions.Length; e++)
        {
            exclusionsOf.Link(Exclusions[e], e);
        }

        CandidatesOf = candidatesOf.Build();
        HazardsOf = hazardsOf.Build();
        RequirementsOf = requirementsOf.Build();
        RequirementsMetBy = requirementsMetBy.Build();
        ExclusionsOf = exclusionsOf.Build();
    }

    public Problem Problem { get; }

    public Candidate[] Candidates { get; }

    public HazardLimit[] Hazards { get; }

    public Requirement[] Requirements => Problem.Requirements;

    /// <summary>The problem's exclusions and its conflicts, which are exclusions of two.</summary>
    public int[][] Exclusions { get; }

    public int MeasureCount => Problem.BasePfd.Length;

    public double[] Targets { get; }

    /// <summary>The lowest PFD that each measure can have, rules aside.</summary>
    public double[] BestPfd { get; }

    /// <summary>By measure.</summary>
    public Incidence CandidatesOf { get; }

    /// <summary>By measure.</summary>
    public Incidence HazardsOf { get; }

    /// <summary>By hazard.</summary>
    public Incidence MeasuresOf => field ??= HazardsOf.Reversed(Hazards.Length);

    /// <summary>No set costs less: 0, unless some candidates save money.</summary>
    public double LeastCost { get; }

    public bool HasJoints { get; }

    /// <summary>Some joint factor is too large for a table.</summary>
    public bool HasLargeJoints { get; }

    /// <summary>By candidate: what it needs.</summary>
    public Incidence RequirementsOf { get; }

    /// <summary>By candidate: what it is one way to satisfy.</summary>
    public Incidence RequirementsMetBy { get; }

    /// <summary>By candidate.</summary>
    public Incidence ExclusionsOf { get; }

    public bool IsJoint(int hazard) => _isJoint[hazard];

    /// <summary>The candidate's place among those of its measure, from 1; 0 for <see cref="Selection.None"/>.</summary>
    public int LevelOf(int candidate) => candidate == Selection.None ? 0 : _levelOf[candidate];

    public int LevelCount(int measure) => CandidatesOf[measure].Length + 1;

    public int CandidateAt(int measure, int level) => level == 0 ? Selection.None : CandidatesOf[measure][level - 1];

    public double PfdAt(int measure, int level) =>
        level == 0 ? Problem.BasePfd[measure] : Candidates[CandidateAt(measure, level)].Pfd;

    public double CostAt(int measure, int level) => level == 0 ? 0 : Candidates[CandidateAt(measure, level)].Cost;

    /// <summary>The hazard's yearly frequency.</summary>
    public double Frequency(int hazard, Selection selection) => Frequency(hazard, selection.Pfd, selection.Level);

    /// <summary>
    /// A lower bound on the frequency when the measures have these PFDs. Without joint factors it is exact.
    /// </summary>
    public double LeastFrequency(int hazard, double[] pfd) => Frequency(hazard, pfd, levels: null);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Frequency(int hazard, double[] pfd, int[]? levels)
    {
        var sum = 0.0;
        foreach (var term in Hazards[hazard].Terms)
        {
            var product = term.Frequency;
            foreach (var measure in term.Measures)
            {
                product *= pfd[measure];
            }

            sum += term.Joint is not { } joint ? product : product * (levels is null ? joint.Lowest : joint.At(levels));
        }

        return sum;
    }

    public bool Meets(int hazard, Selection selection, double[] limits) =>
        LimitCheck.Meets(Frequency(hazard, selection), limits[hazard]);

    /// <summary>Each hazard's frequency over its target.</summary>
    public double[] Ratios(int[] chosen)
    {
        var selection = SelectionOf(chosen);
        return Ratios(selection.Pfd, selection.Level);
    }

    /// <summary>No set gives a hazard a lower ratio.</summary>
    public double[] LeastRatios() => Ratios(BestPfd, levels: null);

    private double[] Ratios(double[] pfd, int[]? levels)
    {
        var ratios = new double[Hazards.Length];
        for (var h = 0; h < ratios.Length; h++)
        {
            ratios[h] = Frequency(h, pfd, levels) / Targets[h];
        }

        return ratios;
    }

    /// <summary>By measure, the joint factors that it is in, all in one order; null where there is none.</summary>
    public List<JointFactor>?[] JointsOfMeasures()
    {
        var joints = new List<JointFactor>?[MeasureCount];
        foreach (
            var joint in Hazards
                .SelectMany(hazard => hazard.Terms, (_, term) => term.Joint)
                .OfType<JointFactor>()
                .Distinct()
        )
        {
            Array.ForEach(joint.Measures, measure => (joints[measure] ??= []).Add(joint));
        }

        return joints;
    }

    /// <param name="levels">By measure.</param>
    public int[] SetOf(int[] levels)
    {
        int[] set = [.. levels.Select((level, measure) => CandidateAt(measure, level)).Where(c => c != Selection.None)];
        Array.Sort(set);
        return set;
    }

    public Selection SelectionOf(int[] chosen)
    {
        var selection = new Selection(this);
        selection.Load(chosen);
        return selection;
    }

    public double CostOf(int[] chosen)
    {
        var cost = 0.0;
        foreach (var c in chosen)
        {
            cost += Candidates[c].Cost;
        }

        return cost;
    }

    /// <summary>Whether the set keeps every rule and holds every hazard to its limit.</summary>
    public bool Accepts(int[] chosen, double[] limits)
    {
        var selection = new Selection(this);
        return selection.Load(chosen) && selection.BrokenRules() == 0 && selection.BrokenLimits(limits) == 0;
    }

    private static int[][] ExclusionsIn(Problem problem)
    {
        var all = new int[problem.Conflicts.Length + problem.Exclusions.Length][];
        for (var i = 0; i < problem.Conflicts.Length; i++)
        {
            all[i] = [problem.Conflicts[i].First, problem.Conflicts[i].Second];
        }

        problem.Exclusions.CopyTo(all, problem.Conflicts.Length);
        return all;
    }
}

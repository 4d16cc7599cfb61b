using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>A problem with the look-ups that searching needs, and the plain formula that every answer is held to.</summary>
internal sealed class IndexedProblem
{
    public IndexedProblem(Problem problem)
    {
        Problem = problem;
        Candidates = problem.Candidates;
        Hazards = problem.Hazards;
        Exclusions = ExclusionsIn(problem);
        Targets = new double[Hazards.Length];
        BestPfd = (double[])problem.BasePfd.Clone();

        var candidatesOf = new Incidence.Builder(MeasureCount);
        for (var c = 0; c < Candidates.Length; c++)
        {
            var measure = Candidates[c].Measure;
            candidatesOf.Link(measure, c);
            BestPfd[measure] = Math.Min(BestPfd[measure], Candidates[c].Pfd);
        }

        var hazardsOf = new Incidence.Builder(MeasureCount);
        for (var h = 0; h < Hazards.Length; h++)
        {
            Targets[h] = Hazards[h].Target;
            foreach (var term in Hazards[h].Terms)
            {
                hazardsOf.Link(term.Measures, h);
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

    /// <summary>By candidate: what it needs.</summary>
    public Incidence RequirementsOf { get; }

    /// <summary>By candidate: what it is one way to satisfy.</summary>
    public Incidence RequirementsMetBy { get; }

    /// <summary>By candidate.</summary>
    public Incidence ExclusionsOf { get; }

    /// <summary>The hazard's yearly frequency when the measures have these PFDs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Frequency(int hazard, double[] pfd)
    {
        var sum = 0.0;
        foreach (var term in Hazards[hazard].Terms)
        {
            var product = term.Frequency;
            foreach (var measure in term.Measures)
            {
                product *= pfd[measure];
            }

            sum += product;
        }

        return sum;
    }

    public bool Meets(int hazard, double[] pfd, double[] limits) =>
        LimitCheck.Meets(Frequency(hazard, pfd), limits[hazard]);

    /// <summary>Each hazard's frequency over its target.</summary>
    public double[] Ratios(double[] pfd)
    {
        var ratios = new double[Hazards.Length];
        for (var h = 0; h < ratios.Length; h++)
        {
            ratios[h] = Frequency(h, pfd) / Targets[h];
        }

        return ratios;
    }

    public double[] PfdWith(int[] chosen)
    {
        var pfd = (double[])Problem.BasePfd.Clone();
        foreach (var c in chosen)
        {
            pfd[Candidates[c].Measure] = Candidates[c].Pfd;
        }

        return pfd;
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

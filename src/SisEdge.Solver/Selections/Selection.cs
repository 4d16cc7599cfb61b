using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>
/// A set of candidates, at most one for each measure, that is changed in place and can be rolled back.
/// </summary>
internal sealed class Selection
{
    public const int None = -1;

    private readonly IndexedProblem _problem;
    private readonly int[] _choice;

    // Pairs of a measure and the choice that it had before a change.
    private readonly List<int> _undo = [];

    public Selection(IndexedProblem problem)
    {
        _problem = problem;
        _choice = new int[problem.MeasureCount];
        Pfd = new double[problem.MeasureCount];
        Level = new int[problem.MeasureCount];
        Load([]);
    }

    /// <summary>By measure.</summary>
    public double[] Pfd { get; }

    /// <summary>By measure, as joint factors count.</summary>
    public int[] Level { get; }

    /// <summary>How many changes <see cref="Rollback"/> would take back.</summary>
    public int ChangeCount => _undo.Count / 2;

    public int ChangedMeasure(int change) => _undo[2 * change];

    public int ChoiceBefore(int change) => _undo[(2 * change) + 1];

    public int ChoiceOf(int measure) => _choice[measure];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int candidate) => _choice[_problem.Candidates[candidate].Measure] == candidate;

    /// <summary>
    /// Starts again from this set. False if it names two candidates of one measure; the later one then stands.
    /// </summary>
    public bool Load(ReadOnlySpan<int> chosen)
    {
        _choice.AsSpan().Fill(None);
        Array.Clear(Level);
        _problem.Problem.BasePfd.CopyTo(Pfd, 0);
        Commit();
        var distinct = true;
        foreach (var candidate in chosen)
        {
            var measure = _problem.Candidates[candidate].Measure;
            distinct &= _choice[measure] == None;
            Set(measure, candidate);
        }

        return distinct;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int measure, int candidate)
    {
        _choice[measure] = candidate;
        Level[measure] = _problem.LevelOf(candidate);
        Pfd[measure] = candidate == None ? _problem.Problem.BasePfd[measure] : _problem.Candidates[candidate].Pfd;
    }

    /// <summary>Like <see cref="Set"/>, but provisional until <see cref="Commit"/>.</summary>
    public void Change(int measure, int candidate)
    {
        _undo.Add(measure);
        _undo.Add(_choice[measure]);
        Set(measure, candidate);
    }

    public void Commit() => _undo.Clear();

    public void Rollback()
    {
        for (var change = ChangeCount - 1; change >= 0; change--)
        {
            Set(ChangedMeasure(change), ChoiceBefore(change));
        }

        Commit();
    }

    public int[] ToArray()
    {
        var chosen = new List<int>();
        for (var candidate = 0; candidate < _problem.Candidates.Length; candidate++)
        {
            if (Has(candidate))
            {
                chosen.Add(candidate);
            }
        }

        return chosen.ToArray();
    }

    public bool BreaksRequirement(int requirement)
    {
        var (candidate, anyOf) = _problem.Requirements[requirement];
        foreach (var other in anyOf)
        {
            if (Has(other))
            {
                return false;
            }
        }

        return Has(candidate);
    }

    public bool BreaksExclusion(int exclusion)
    {
        foreach (var candidate in _problem.Exclusions[exclusion])
        {
            if (!Has(candidate))
            {
                return false;
            }
        }

        return true;
    }

    public int BrokenRules()
    {
        var broken = 0;
        for (var r = 0; r < _problem.Requirements.Length; r++)
        {
            broken += BreaksRequirement(r) ? 1 : 0;
        }

        for (var e = 0; e < _problem.Exclusions.Length; e++)
        {
            broken += BreaksExclusion(e) ? 1 : 0;
        }

        return broken;
    }

    public int BrokenLimits(double[] limits)
    {
        var broken = 0;
        for (var h = 0; h < limits.Length; h++)
        {
            broken += _problem.Meets(h, this, limits) ? 0 : 1;
        }

        return broken;
    }

    /// <summary>
    /// Provisionally drops the candidate, and whatever is then left without something that it requires.
    /// </summary>
    public void DropWithDependents(int candidate)
    {
        var next = ChangeCount;
        Change(_problem.Candidates[candidate].Measure, None);
        for (; next < ChangeCount; next++)
        {
            foreach (var requirement in _problem.RequirementsMetBy[ChoiceBefore(next)])
            {
                if (BreaksRequirement(requirement))
                {
                    Change(_problem.Candidates[_problem.Requirements[requirement].Candidate].Measure, None);
                }
            }
        }
    }
}

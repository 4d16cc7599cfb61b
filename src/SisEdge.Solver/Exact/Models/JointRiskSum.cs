using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// A hazard with joint factors is at most a limit. All that is known of it is that a step never raises it.
/// </summary>
/// <param name="stepAt">By position: the hazard's step that the variable stands for.</param>
/// <param name="taken">By the hazard's steps: those that are settled as taken.</param>
internal sealed class JointRiskSum(int[] variables, JointHazard hazard, double limit, int[] stepAt, bool[] taken)
    : Constraint(variables)
{
    private const int MaxSets = 1000;
    private const int MaxTrials = 20_000;
    private const int MaxPromisingMeasures = 20;
    private const double MinViolation = 1e-4;

    /// <summary>Restricting has been tried and left it as it is.</summary>
    private bool Irreducible { get; init; }

    public override bool Holds(bool[] values)
    {
        var steps = (bool[])taken.Clone();
        for (var i = 0; i < stepAt.Length; i++)
        {
            steps[stepAt[i]] = values[Variables[i]];
        }

        return IsSafe(steps);
    }

    public override Constraint? Restrict(Fixings fixings)
    {
        if (fixings.FreeAmong(Variables) < Variables.Length)
        {
            return Given(fixings).Restrict(fixings);
        }

        if (Irreducible)
        {
            return this;
        }

        if (IsSafe(taken))
        {
            return null;
        }

        var all = (bool[])taken.Clone();
        SetFrom(0, all, true);
        if (!IsSafe(all))
        {
            fixings.Contradictory = true;
            return null;
        }

        if (FixIndispensable(all, fixings))
        {
            return Restrict(fixings);
        }

        return List() is { } listed
            ? listed.Restrict(fixings)
            : new JointRiskSum(Variables, hazard, limit, stepAt, taken) { Irreducible = true };
    }

    public override Constraint On(int[] variables) =>
        new JointRiskSum(variables, hazard, limit, stepAt, taken) { Irreducible = Irreducible };

    public override void AddTo(ref Fingerprint fingerprint)
    {
        fingerprint.Add(4UL);
        fingerprint.Add(limit);
        fingerprint.Add(stepAt);
        fingerprint.Add(Array.ConvertAll(taken, step => step ? 1 : 0));
        hazard.AddTo(ref fingerprint);
    }

    /// <summary>Grows an unsafe set from what the point has most of; one variable outside it is then needed.</summary>
    public Inequality? Cover(double[] point)
    {
        var steps = (bool[])taken.Clone();
        var keys = new double[stepAt.Length];
        var order = new int[stepAt.Length];
        var count = 0;
        for (var i = 0; i < stepAt.Length; i++)
        {
            steps[stepAt[i]] = point[Variables[i]] > 1 - 1e-6;
            if (!steps[stepAt[i]])
            {
                keys[count] = -Math.Round(point[Variables[i]], 6);
                order[count++] = i;
            }
        }

        if (IsSafe(steps))
        {
            return null;
        }

        Ordering.Sort(keys.AsSpan(0, count), order.AsSpan(0, count));
        List<int> needed = [];
        var have = 0.0;
        for (var k = 0; k < count && have < 1 - MinViolation; k++)
        {
            steps[stepAt[order[k]]] = true;
            if (IsSafe(steps))
            {
                steps[stepAt[order[k]]] = false;
                needed.Add(Variables[order[k]]);
                have += point[Variables[order[k]]];
            }
        }

        return have < 1 - MinViolation ? Inequality.AtLeastOneOf([.. needed]) : null;
    }

    private bool IsSafe(bool[] steps) => hazard.Frequency(steps) <= limit;

    private void SetFrom(int position, bool[] steps, bool value)
    {
        for (var i = position; i < stepAt.Length; i++)
        {
            steps[stepAt[i]] = value;
        }
    }

    private bool FixIndispensable(bool[] all, Fixings fixings)
    {
        var before = fixings.Count;
        for (var i = 0; i < stepAt.Length; i++)
        {
            all[stepAt[i]] = false;
            if (!IsSafe(all))
            {
                fixings.Fix(Variables[i], true);
            }

            all[stepAt[i]] = true;
        }

        return fixings.Count > before;
    }

    private JointRiskSum Given(Fixings fixings)
    {
        var settled = (bool[])taken.Clone();
        List<int> free = [];
        List<int> steps = [];
        for (var i = 0; i < stepAt.Length; i++)
        {
            settled[stepAt[i]] = fixings.IsYes(Variables[i]);
            if (fixings.IsFree(Variables[i]))
            {
                free.Add(Variables[i]);
                steps.Add(stepAt[i]);
            }
        }

        return new JointRiskSum([.. free], hazard, limit, [.. steps], settled);
    }

    /// <summary>
    /// The minimal safe sets, found in the order of <see cref="SafeSetListing"/>; null if there are too many.
    /// </summary>
    private SafeSets? List()
    {
        var measures = Array.ConvertAll(stepAt, step => hazard.MeasureOf[step]);
        if (stepAt.Length > SafeSets.MaxVariables || measures.Distinct().Count() > MaxPromisingMeasures)
        {
            return null;
        }

        var steps = (bool[])taken.Clone();
        var sets = new ulong[MaxSets + 1];
        var count = 0;
        var trials = 0;
        return Extend(0, 0) ? SafeSets.Over(Variables, sets, count) : null;

        bool Extend(ulong set, int from)
        {
            var canBeSafe = false;
            for (var position = measures.Length - 1; position >= from; position--)
            {
                var larger = set | (1UL << position);
                var skipsAStep = position > from && measures[position - 1] == measures[position];
                if (skipsAStep || SafeSets.AnyWithin(sets, count, larger))
                {
                    continue;
                }

                if (!canBeSafe)
                {
                    SetFrom(position, steps, true);
                    canBeSafe = IsSafe(steps);
                    SetFrom(position, steps, false);
                }

                steps[stepAt[position]] = true;
                if (canBeSafe && IsSafe(steps))
                {
                    sets[count++] = larger;
                }
                else if (canBeSafe && !Extend(larger, position + 1))
                {
                    return false;
                }

                steps[stepAt[position]] = false;
                if (count > MaxSets || ++trials > MaxTrials)
                {
                    return false;
                }
            }

            return true;
        }
    }
}

using System.Numerics;

namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// A hazard as the list of its minimal safe sets, one of which must be bought. No rounding is left in it.
/// </summary>
/// <param name="sets">Bit i stands for the variable at position i.</param>
internal sealed class SafeSets(int[] variables, ulong[] sets) : Constraint(variables)
{
    public const int MaxVariables = 64;

    public readonly ulong[] Sets = sets;

    /// <summary>Leaves out the variables that no set has.</summary>
    public static SafeSets Over(int[] variables, ulong[] sets, int count)
    {
        ulong used = 0;
        for (var s = 0; s < count; s++)
        {
            used |= sets[s];
        }

        var kept = new int[BitOperations.PopCount(used)];
        var next = 0;
        for (var bits = used; bits != 0; bits &= bits - 1)
        {
            kept[next++] = variables[BitOperations.TrailingZeroCount(bits)];
        }

        var packed = new ulong[count];
        for (var s = 0; s < count; s++)
        {
            for (var bits = sets[s]; bits != 0; bits &= bits - 1)
            {
                packed[s] |= 1UL << BitOperations.PopCount(used & ~bits & (bits - 1));
            }
        }

        return new SafeSets(kept, packed);
    }

    public static bool AnyWithin(ulong[] sets, int count, ulong bought)
    {
        for (var s = count - 1; s >= 0; s--)
        {
            if ((sets[s] & ~bought) == 0)
            {
                return true;
            }
        }

        return false;
    }

    public override bool Holds(bool[] values)
    {
        ulong bought = 0;
        for (var i = 0; i < Variables.Length; i++)
        {
            bought |= (values[Variables[i]] ? 1UL : 0) << i;
        }

        return AnyWithin(Sets, Sets.Length, bought);
    }

    public override Constraint? Restrict(Fixings fixings)
    {
        ulong yes = 0,
            no = 0;
        for (var i = 0; i < Variables.Length; i++)
        {
            yes |= (fixings.IsYes(Variables[i]) ? 1UL : 0) << i;
            no |= (fixings.IsNo(Variables[i]) ? 1UL : 0) << i;
        }

        return AnyWithin(Sets, Sets.Length, yes) ? null : ((yes | no) == 0 ? this : Given(yes, no)).Simplest(fixings);
    }

    public override Constraint On(int[] variables) => new SafeSets(variables, Sets);

    public override void AddTo(ref Fingerprint fingerprint)
    {
        fingerprint.Add(2UL);
        fingerprint.Add((ulong)Sets.Length);
        foreach (var set in Sets)
        {
            fingerprint.Add(set);
        }
    }

    private SafeSets Given(ulong yes, ulong no)
    {
        var rest = new ulong[Sets.Length];
        var count = 0;
        foreach (var set in Sets)
        {
            if ((set & no) != 0 || AnyWithin(rest, count, set & ~yes))
            {
                continue;
            }

            // Only a set that has shrunk can be within an earlier one.
            for (var s = (set & yes) == 0 ? -1 : count - 1; s >= 0; s--)
            {
                if ((set & ~yes & ~rest[s]) == 0)
                {
                    rest[s] = rest[--count];
                }
            }

            rest[count++] = set & ~yes;
        }

        return Over(Variables, rest, count);
    }

    private Constraint? Simplest(Fixings fixings)
    {
        if (Sets.Length == 0)
        {
            fixings.Contradictory = true;
            return null;
        }

        var inAll = ulong.MaxValue;
        var anyOneWillDo = true;
        foreach (var set in Sets)
        {
            inAll &= set;
            anyOneWillDo &= (set & (set - 1)) == 0;
        }

        for (; inAll != 0; inAll &= inAll - 1)
        {
            fixings.Fix(Variables[BitOperations.TrailingZeroCount(inAll)], true);
        }

        return anyOneWillDo ? Inequality.AtLeastOneOf(Variables) : this;
    }
}

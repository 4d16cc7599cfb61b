namespace SisEdge.Solver.Settings;

/// <summary>A number for each combination of some groups' ranges, the last group's changing fastest.</summary>
internal sealed class RangeTable(int[] groups, int[] sizes, double[] values)
{
    public readonly int[] Groups = groups;
    public readonly int[] Sizes = sizes;
    public readonly double[] Values = values;

    /// <summary>0 for a group that the table does not depend on.</summary>
    public int StrideOf(int group)
    {
        var stride = 1;
        for (var p = Groups.Length - 1; p >= 0; p--)
        {
            if (Groups[p] == group)
            {
                return stride;
            }

            stride *= Sizes[p];
        }

        return 0;
    }

    /// <param name="rangeOf">By group.</param>
    public double At(int[] rangeOf)
    {
        var index = 0;
        for (var p = 0; p < Groups.Length; p++)
        {
            index = (index * Sizes[p]) + rangeOf[Groups[p]];
        }

        return Values[index];
    }

    public bool IsSameAs(RangeTable other) =>
        Groups.AsSpan().SequenceEqual(other.Groups)
        && Sizes.AsSpan().SequenceEqual(other.Sizes)
        && Values.AsSpan().SequenceEqual(other.Values);
}

namespace SisEdge.Solver.Settings;

/// <summary>A number for each combination of some measures' ranges, the last measure's changing fastest.</summary>
internal sealed class RangeTable(int[] measures, int[] sizes, double[] values)
{
    public readonly int[] Measures = measures;
    public readonly int[] Sizes = sizes;
    public readonly double[] Values = values;

    /// <summary>0 for a measure that the table does not depend on.</summary>
    public int StrideOf(int measure)
    {
        var stride = 1;
        for (var p = Measures.Length - 1; p >= 0; p--)
        {
            if (Measures[p] == measure)
            {
                return stride;
            }

            stride *= Sizes[p];
        }

        return 0;
    }

    /// <param name="rangeOf">By measure of the problem.</param>
    public double At(int[] rangeOf)
    {
        var index = 0;
        for (var p = 0; p < Measures.Length; p++)
        {
            index = (index * Sizes[p]) + rangeOf[Measures[p]];
        }

        return Values[index];
    }

    public bool IsSameAs(RangeTable other) =>
        Measures.AsSpan().SequenceEqual(other.Measures)
        && Sizes.AsSpan().SequenceEqual(other.Sizes)
        && Values.AsSpan().SequenceEqual(other.Values);
}

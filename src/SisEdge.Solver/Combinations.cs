namespace SisEdge.Solver;

/// <summary>Counts through every combination of several digits, the last digit fastest.</summary>
internal static class Combinations
{
    /// <summary>A double, because the count can pass any integer.</summary>
    public static double Count(int[] sizes)
    {
        var count = 1.0;
        foreach (var size in sizes)
        {
            count *= size;
        }

        return count;
    }

    /// <summary>False once the digits are back at zero.</summary>
    public static bool Next(int[] digits, int[] sizes)
    {
        for (var i = digits.Length - 1; i >= 0; i--)
        {
            if (++digits[i] < sizes[i])
            {
                return true;
            }

            digits[i] = 0;
        }

        return false;
    }

    /// <summary>How far one step of each digit moves in a table of all the combinations.</summary>
    public static int[] Strides(int[] sizes)
    {
        var strides = new int[sizes.Length];
        var stride = 1;
        for (var i = sizes.Length - 1; i >= 0; i--)
        {
            strides[i] = stride;
            stride *= sizes[i];
        }

        return strides;
    }
}

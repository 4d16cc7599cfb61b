namespace SisEdge.Solver.Exact.Models;

/// <summary>128 bits that stand for a sequence of numbers, so that a model need not be kept to be recognised.</summary>
internal record struct Fingerprint(ulong First, ulong Second)
{
    public void Add(ulong value)
    {
        First = Mix(First + value + 0x9E3779B97F4A7C15);
        Second = Mix((Second ^ value) + First);
    }

    public void Add(double value) => Add(BitConverter.DoubleToUInt64Bits(value));

    public void Add(int[] values)
    {
        Add((ulong)values.Length);
        foreach (var value in values)
        {
            Add((ulong)value);
        }
    }

    public void Add(double[] values)
    {
        Add((ulong)values.Length);
        foreach (var value in values)
        {
            Add(value);
        }
    }

    /// <summary>The finalizer of SplitMix64.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

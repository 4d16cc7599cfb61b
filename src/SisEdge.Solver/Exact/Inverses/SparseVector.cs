namespace SisEdge.Solver.Exact.Inverses;

/// <summary>The entries of a vector that are not zero.</summary>
internal sealed class SparseVector
{
    public int[] Indices = [];
    public double[] Values = [];
    public int Count;

    public void Reserve(int capacity)
    {
        if (capacity > Indices.Length)
        {
            (Indices, Values) = (Arrays.Resized(Indices, capacity), Arrays.Resized(Values, capacity));
        }
    }

    /// <summary>There must be room for it.</summary>
    public void Add(int index, double value)
    {
        Indices[Count] = index;
        Values[Count++] = value;
    }

    /// <summary>Makes room if it has to.</summary>
    public void Append(int index, double value)
    {
        if (Count == Indices.Length)
        {
            Reserve((2 * Count) + 4);
        }

        Add(index, value);
    }
}

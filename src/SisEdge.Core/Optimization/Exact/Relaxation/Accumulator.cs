namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>A long vector that knows which entries were touched, so that reading and clearing it cost only those.</summary>
internal sealed class Accumulator
{
    public double[] Values = [];
    public int[] Indices = [];
    public int Count;

    private byte[] _isListed = [];

    public ReadOnlySpan<int> Listed => new(Indices, 0, Count);

    public void Reserve(int length) =>
        (Values, Indices, _isListed) = (Arrays.Resized(Values, length), Arrays.Resized(Indices, length + 1), Arrays.Resized(_isListed, length));

    public void Add(int index, double amount)
    {
        Values[index] += amount;
        Indices[Count] = index;
        Count += 1 - _isListed[index];
        _isListed[index] = 1;
    }

    public void Add(ReadOnlySpan<int> indices, double[] amounts, double factor)
    {
        var (values, listed, isListed, count) = (Values, Indices, _isListed, Count);
        for (var i = 0; i < indices.Length; i++)
        {
            // Listing without a branch: whether an entry is new cannot be predicted.
            var index = indices[i];
            values[index] += factor * amounts[i];
            listed[count] = index;
            count += 1 - isListed[index];
            isListed[index] = 1;
        }

        Count = count;
    }

    public void RemoveAt(int place)
    {
        (Values[Indices[place]], _isListed[Indices[place]]) = (0, 0);
        Indices[place] = Indices[--Count];
    }

    public void Clear()
    {
        foreach (var index in Listed)
        {
            (Values[index], _isListed[index]) = (0, 0);
        }

        Count = 0;
    }
}

using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// A long vector that knows which entries were touched, so that reading and clearing it cost only those.
/// </summary>
internal sealed class Accumulator
{
    public double[] Values = [];
    public int[] Indices = [];
    public int Count;

    private byte[] _isListed = [];

    public ReadOnlySpan<int> Listed => new(Indices, 0, Count);

    public void Reserve(int length) =>
        (Values, Indices, _isListed) = (
            Arrays.Resized(Values, length),
            Arrays.Resized(Indices, length + 1),
            Arrays.Resized(_isListed, length)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ListIf(int index, bool wanted)
    {
        var isNew = (wanted ? 1 : 0) & ~_isListed[index];
        Indices[Count] = index;
        Count += isNew;
        _isListed[index] |= (byte)isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>Quicker where most entries get touched. <see cref="ListAnew"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUnlisted(ReadOnlySpan<int> indices, double[] amounts, double factor)
    {
        var values = Values;
        var sameLength = amounts.AsSpan(0, indices.Length);
        for (var i = 0; i < indices.Length; i++)
        {
            values[indices[i]] += factor * sameLength[i];
        }
    }

    /// <summary>
    /// Lists the entries that are not zero, which all lie in this range. Nothing may be added there until it is
    /// cleared.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListAnew(int from, int to)
    {
        var (values, listed, count) = (Values, Indices, 0);
        Array.Clear(_isListed, from, to - from);
        for (var index = from; index < to; index++)
        {
            listed[count] = index;
            count += values[index] != 0 ? 1 : 0;
        }

        Count = count;
    }

    public void RemoveAt(int place)
    {
        (Values[Indices[place]], _isListed[Indices[place]]) = (0, 0);
        Indices[place] = Indices[--Count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        var (values, isListed) = (Values, _isListed);
        foreach (var index in Listed)
        {
            (values[index], isListed[index]) = (0, 0);
        }

        Count = 0;
    }
}

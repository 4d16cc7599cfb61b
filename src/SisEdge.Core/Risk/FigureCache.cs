using System.Runtime.InteropServices;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk;

/// <summary>
/// Remembers the figures of one plant by the numbers that they follow from. The service builds a model each second and
/// the optimizer tries many designs, and nearly all of their layers are the same.
/// </summary>
/// <param name="size">The plant's measures and scenarios, by which the memory is limited.</param>
internal sealed class FigureCache(int size)
{
    private long lastSerial;

    public Table<VotingGroup> Groups { get; } = new(300 + (32 * size));

    public Table<Layer> Layers { get; } = new(300 + (32 * size));

    public Table<JointFailure> Joints { get; } = new(1000 + (64 * size));

    /// <summary>A number that has not been given out before.</summary>
    public long NextSerial() => Interlocked.Increment(ref lastSerial);

    /// <summary>Starts afresh when it is full.</summary>
    internal sealed class Table<T>(int capacity)
        where T : class
    {
        private readonly Dictionary<double[], T> known = new(new KeyComparer());

        public T? Find(List<double> key)
        {
            lock (known)
            {
                return known
                    .GetAlternateLookup<ReadOnlySpan<double>>()
                    .TryGetValue(CollectionsMarshal.AsSpan(key), out var value)
                    ? value
                    : null;
            }
        }

        public T Keep(List<double> key, T value)
        {
            lock (known)
            {
                if (known.Count >= capacity)
                {
                    known.Clear();
                }

                return known[[.. key]] = value;
            }
        }
    }

    private sealed class KeyComparer
        : IEqualityComparer<double[]>,
            IAlternateEqualityComparer<ReadOnlySpan<double>, double[]>
    {
        public bool Equals(double[]? x, double[]? y) => Equals(x.AsSpan(), y!);

        public bool Equals(ReadOnlySpan<double> alternate, double[] other) =>
            MemoryMarshal.AsBytes(alternate).SequenceEqual(MemoryMarshal.AsBytes<double>(other));

        public int GetHashCode(double[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<double> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(alternate));
            return hash.ToHashCode();
        }

        public double[] Create(ReadOnlySpan<double> alternate) => alternate.ToArray();
    }
}

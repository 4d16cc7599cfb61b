using System.Numerics;
using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// An inverse held as the sparse factors of the kernel, plus one product for each pivot since. A chain of hazards
/// fills an inverse in, but not its factors.
/// </summary>
internal sealed class FactoredInverse : KernelInverse
{
    private const int FewUpdates = 10;
    private const int ManyUpdates = 250;

    private readonly Side _lines = new();
    private readonly Side _columns = new();

    // By step of the elimination, by slot, and by update. All are zero between calls.
    private double[] _byStep = [];
    private ulong[] _stepsTouched = [];
    private double[] _bySlot = [];
    private ulong[] _slotsTouched = [];
    private double[] _byUpdate = [];

    private double[] _pivots = [];
    private int _factoredSlots;
    private int _checkpoint;
    private long _updatesEffort;

    /// <summary>
    /// Takes the kernel before <see cref="Factor"/>: a row for each column's slot, and a column for each line's.
    /// </summary>
    public Elimination Kernel { get; } = new();

    public int Entries => _lines.First.Entries + _columns.First.Entries;

    /// <summary>The updates have cost as much as factoring anew would.</summary>
    public bool IsStale => _lines.Updates.Count > (_updatesEffort > Kernel.Effort ? FewUpdates : ManyUpdates);

    public override void Reserve(int capacity)
    {
        (_byStep, _bySlot, _pivots) = (new double[capacity], new double[capacity], Arrays.Resized(_pivots, capacity));
        (_stepsTouched, _slotsTouched) = (new ulong[(capacity + 63) / 64], new ulong[(capacity + 63) / 64]);
        _lines.Reserve(capacity);
        _columns.Reserve(capacity);
    }

    /// <param name="size">How many of the slots are in use.</param>
    /// <returns>False if the kernel is singular, which leaves the inverse clear.</returns>
    public bool Factor(int slots, int size)
    {
        Clear();
        _columns.First.Start(size);
        _lines.First.Start(size);
        var regular = Kernel.Run(slots, _pivots.AsSpan(0, size), _columns.First, _lines.First);
        Effort += Kernel.Effort;
        if (regular)
        {
            _columns.Adopt(Kernel.StepOfRow, slots, _lines);
            _lines.Adopt(Kernel.StepOfColumn, slots, _columns);
            _factoredSlots = slots;
        }
        else
        {
            Clear();
        }

        return regular;
    }

    public override void CombineLines(SparseVector weights, int slots, SparseVector product) =>
        Solve(weights, _lines, _columns, product);

    public override void CombineColumns(SparseVector weights, int slots, SparseVector product) =>
        Solve(weights, _columns, _lines, product);

    public override void AddProduct(double factor, SparseVector byLine, SparseVector byColumn, int slots)
    {
        _lines.Updates.Push(byLine, factor);
        _columns.Updates.Push(byColumn, 1);
        _byUpdate = _byUpdate.Length < _lines.Updates.Count ? new double[2 * _lines.Updates.Count] : _byUpdate;
        Effort += 5 * (byLine.Count + byColumn.Count);
    }

    public override void Clear()
    {
        (_factoredSlots, _updatesEffort, _checkpoint) = (0, 0, 0);
        _lines.Clear();
        _columns.Clear();
    }

    public override void Checkpoint() => _checkpoint = _lines.Updates.Count;

    public override void Rollback()
    {
        _lines.Updates.Truncate(_checkpoint);
        _columns.Updates.Truncate(_checkpoint);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(SparseVector weights, Side from, Side to, SparseVector product)
    {
        var (sum, touched) = (_bySlot, _slotsTouched);
        var work = from.Updates.Count + from.Updates.Multiply(weights, _byUpdate);
        for (var update = 0; update < from.Updates.Count; update++)
        {
            work +=
                Math.Abs(_byUpdate[update]) > Zero / 100
                    ? to.Updates.AddTo(sum, touched, update, _byUpdate[update])
                    : 0;
            _byUpdate[update] = 0;
        }

        _updatesEffort += 2 * work;
        work += SolveFactors(weights, from, to);
        product.Count = 0;
        for (var word = 0; word < touched.Length; touched[word++] = 0)
        {
            for (var bits = touched[word]; bits != 0; bits &= bits - 1, work++)
            {
                var slot = (word << 6) + BitOperations.TrailingZeroCount(bits);
                if (Math.Abs(sum[slot]) > Zero)
                {
                    product.Add(slot, sum[slot]);
                }

                sum[slot] = 0;
            }
        }

        Effort += 100 + (5 * touched.Length) + (2 * work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SolveFactors(SparseVector weights, Side from, Side to)
    {
        var (vector, touched) = (_byStep, _stepsTouched);
        for (var i = 0; i < weights.Count; i++)
        {
            if (weights.Indices[i] < _factoredSlots && from.StepOf[weights.Indices[i]] is var step and >= 0)
            {
                vector[step] += weights.Values[i];
                touched[step >> 6] |= 1UL << step;
            }
        }

        var work = from.First.Forward(vector, touched);
        for (var word = 0; word < touched.Length; word++)
        {
            for (var bits = touched[word]; bits != 0; bits &= bits - 1)
            {
                var step = (word << 6) + BitOperations.TrailingZeroCount(bits);
                vector[step] /= _pivots[step];
            }
        }

        work += from.Second.Backward(vector, touched);
        for (var word = 0; word < touched.Length; touched[word++] = 0)
        {
            for (var bits = touched[word]; bits != 0; bits &= bits - 1)
            {
                var step = (word << 6) + BitOperations.TrailingZeroCount(bits);
                var slot = to.SlotOf[step];
                _bySlot[slot] += vector[step];
                _slotsTouched[slot >> 6] |= 1UL << slot;
                vector[step] = 0;
            }
        }

        return work;
    }

    /// <summary>What it takes to multiply from one side, that of the lines or that of the columns.</summary>
    private sealed class Side
    {
        public readonly TriangularMatrix First = new();
        public readonly TriangularMatrix Second = new();
        public readonly VectorStack Updates = new();
        public int[] StepOf = [];
        public int[] SlotOf = [];

        public void Reserve(int capacity)
        {
            SlotOf = Arrays.Resized(SlotOf, capacity);
            Updates.Reserve(capacity);
        }

        public void Clear()
        {
            Updates.Truncate(0);
            First.Start(0);
            Second.Start(0);
        }

        public void Adopt(int[] stepOf, int slots, Side other)
        {
            StepOf = stepOf;
            First.Finish(stepOf, other.Second);
            for (var slot = 0; slot < slots; slot++)
            {
                if (stepOf[slot] >= 0)
                {
                    SlotOf[stepOf[slot]] = slot;
                }
            }
        }
    }
}

namespace SisEdge.Core.Optimization.Exact.Relaxation;

/// <summary>
/// The inverse of the square part of a simplex basis: how each basic variable (a line) moves with the slack of each
/// binding row (a column). It is small, as most variables rest at a bound, and rows that do not bind are no part of it.
/// Lines and columns keep their slots, and those not in use are zero.
/// </summary>
internal abstract class KernelInverse
{
    public const double Zero = 1e-12;

    /// <summary>Capacities are multiples of this, so that vector instructions need no remainder.</summary>
    public const int Padding = 8;

    /// <summary>Roughly how many nanoseconds the updates have taken, by a count that repeats from run to run.</summary>
    public long Effort { get; protected set; }

    public abstract void Reserve(int capacity);

    /// <summary>target += factor x line.</summary>
    public abstract void AddLineTo(double[] target, double factor, int line, int slots);

    /// <summary>Lists the entries of (inverse x vector) that are not zero.</summary>
    public abstract void Multiply(SparseVector vector, int slots, SparseVector product);

    /// <summary>line += factor x pivot row, and then its entry in the column, unless that is negative, is set.</summary>
    public abstract void Update(int line, double factor, PivotRow pivot, int column, double entry);

    public abstract void ClearLine(int line);

    public abstract void ClearColumn(int column, int slots);

    /// <summary>From now on, each line is saved before its first change.</summary>
    public abstract void Checkpoint();

    public abstract void Rollback();
}

/// <summary>The entries of a vector that are not zero.</summary>
internal class SparseVector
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

    public void Add(int index, double value)
    {
        Indices[Count] = index;
        Values[Count++] = value;
    }
}

/// <summary>How the leaving variable moves with the slack in each slot, both as a list and in full.</summary>
internal sealed class PivotRow : SparseVector
{
    public double[] BySlot = [];
}

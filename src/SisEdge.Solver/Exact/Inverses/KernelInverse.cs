namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// The inverse of the square part of a simplex basis: how each basic variable (a line) moves with the slack of each
/// binding row (a column). It is small, as most variables rest at a bound, and rows that do not bind are no part of it.
/// Lines and columns keep their slots, and those not in use are zero but for rounding.
/// </summary>
internal abstract class KernelInverse
{
    public const double Zero = 1e-11;

    /// <summary>Capacities are multiples of this, so that vector instructions need no remainder.</summary>
    public const int Padding = 8;

    /// <summary>Roughly how many nanoseconds it has taken, by a count that repeats from run to run.</summary>
    public long Effort { get; protected set; }

    public abstract void Reserve(int capacity);

    /// <summary>Lists the entries of (weights x inverse) that are not zero.</summary>
    public abstract void CombineLines(SparseVector weights, int slots, SparseVector product);

    /// <summary>Lists the entries of (inverse x weights) that are not zero.</summary>
    public abstract void CombineColumns(SparseVector weights, int slots, SparseVector product);

    /// <summary>Adds factor x byLine x byColumn, which is all that a pivot does to an inverse.</summary>
    public abstract void AddProduct(double factor, SparseVector byLine, SparseVector byColumn, int slots);

    public abstract void Clear();

    public abstract void Checkpoint();

    public abstract void Rollback();
}

using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Relaxation;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>A search for a model's cheapest solution, made in short turns so that many can share the time.</summary>
internal abstract class ModelSearch
{
    public bool[]? Best { get; protected set; }

    public double Cost { get; protected set; } = double.PositiveInfinity;

    /// <summary>No solution costs less.</summary>
    public double Bound { get; protected set; }

    /// <summary>The best solution is the cheapest, or else nothing is within the ceiling.</summary>
    public bool Done { get; protected set; }

    /// <param name="ceiling">Dearer solutions are of no interest. It may fall from turn to turn, but not rise.</param>
    public abstract void Advance(double ceiling);
}

/// <summary>What all the searches for one query share.</summary>
internal sealed class Workspace(CancellationToken cancel)
{
    public CancellationToken Cancel => cancel;

    public HullCuts Hull { get; } = new();

    /// <summary>
    /// Roughly the nanoseconds spent. Turns go by this count, never by the clock, so that answers repeat.
    /// </summary>
    public long Effort { get; set; }

    /// <summary>
    /// The part of the effort that went into first bounds, before which there is no good solution either.
    /// </summary>
    public long OpeningEffort { get; set; }

    /// <summary>
    /// Set while a neighbourhood is searched, which must not start neighbourhood searches of its own.
    /// </summary>
    public bool InNeighbourhood { get; set; }
}

using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Relaxation;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>
/// Holds the linear program's bounds at those of one node, and records what is found to be implied there.
/// </summary>
internal sealed class NodeBounds(DualSimplex lp, int size)
{
    private readonly List<int> _implied = [];
    private SearchNode? _loaded;

    // The root's proof, which fixes more variables each time that the ceiling falls.
    private double[] _rootReducedCosts = [];
    private double _rootBound;
    private double _lastCeiling = double.PositiveInfinity;

    /// <summary>What holds in every solution within the ceiling.</summary>
    public Fixings Everywhere { get; } = new(size);

    /// <summary>False if the node goes against what has been learnt since it was made.</summary>
    public bool Load(SearchNode node)
    {
        var from = node == _loaded || node.Parent == _loaded ? _loaded : null;
        for (var v = 0; v < size && from is null; v++)
        {
            (lp.Lower[v], lp.Upper[v]) = (Everywhere.IsYes(v) ? 1 : 0, Everywhere.IsNo(v) ? 0 : 1);
        }

        var consistent = true;
        for (var above = node; above != from; above = above.Parent)
        {
            consistent &= above!.Literal < 0 || Impose(above.Literal);
            foreach (var literal in above.Implied)
            {
                consistent &= Impose(literal);
            }
        }

        if (node != _loaded)
        {
            _implied.Clear();
        }

        _loaded = consistent ? node : null;
        return consistent;
    }

    public void Imply(int literal)
    {
        Impose(literal);
        if (_loaded!.Parent is null)
        {
            Everywhere.Fix(literal >> 1, (literal & 1) == 1);
        }
        else
        {
            _implied.Add(literal);
        }
    }

    /// <summary>Stores what was implied in the node, for its children.</summary>
    public void Keep() => _loaded!.Implied = _implied.ToArray();

    /// <summary>Fixes each variable whose other value would lift the bound, just proved, above the ceiling.</summary>
    public void FixByReducedCost(double bound, double ceiling)
    {
        var reduced = lp.ReducedCosts;
        if (_loaded!.Parent is null)
        {
            (_rootBound, _rootReducedCosts) = (bound, (double[])reduced.Clone());
        }

        for (var v = 0; v < size; v++)
        {
            if (Math.Abs(reduced[v]) > ceiling - bound && lp.Lower[v] != lp.Upper[v])
            {
                Imply((2 * v) + (reduced[v] < 0 ? 1 : 0));
            }
        }
    }

    public void FixByRootProof(double ceiling)
    {
        for (var v = 0; v < _rootReducedCosts.Length && ceiling < _lastCeiling; v++)
        {
            if (Everywhere.IsFree(v) && Math.Abs(_rootReducedCosts[v]) > ceiling - _rootBound)
            {
                Everywhere.Fix(v, _rootReducedCosts[v] < 0);
            }
        }

        _lastCeiling = ceiling;
    }

    private bool Impose(int literal)
    {
        var (v, value) = (literal >> 1, literal & 1);
        var possible = lp.Lower[v] <= value && value <= lp.Upper[v];
        lp.Lower[v] = lp.Upper[v] = value;
        return possible;
    }
}

namespace SisEdge.Solver.Exact.Searching;

/// <summary>A part of the search space: its parent's, with some more variables fixed.</summary>
/// <param name="literal">The branch that leads here, as 2 x variable + value; negative at the root.</param>
internal sealed class SearchNode(SearchNode? parent, int literal, double bound)
{
    public readonly SearchNode? Parent = parent;
    public readonly int Literal = literal;
    public double Bound = bound;

    /// <summary>The literals found to hold here and below.</summary>
    public int[] Implied = [];

    /// <summary>
    /// The relaxation's objective here, and how far the branch moved its variable from the parent's point.
    /// </summary>
    public double Objective;
    public double Distance;
}

/// <summary>
/// The nodes still to be searched. The newest comes first while its bound is near the lowest, since the simplex is
/// already close to it; else the one with the lowest bound, unless sorting more would take too much memory.
/// </summary>
internal sealed class OpenNodes
{
    private const int MaxSorted = 100_000;

    private readonly List<SearchNode> _heap = [];
    private readonly List<SearchNode> _recent = [];

    /// <summary>
    /// Each recent node lies below the parent of the one before it, so the first has the lowest bound.
    /// </summary>
    public double LowestBound => Math.Min(FirstBound(_heap), FirstBound(_recent));

    public void Add(SearchNode node) => _recent.Add(node);

    /// <param name="near">A bound is near the lowest within this share of the way to the ceiling.</param>
    public SearchNode? Take(double ceiling, double near)
    {
        var lowest = LowestBound;
        while (_recent.Count > 0)
        {
            var newest = _recent[^1];
            _recent.RemoveAt(_recent.Count - 1);
            if (_heap.Count >= MaxSorted || !(newest.Bound - lowest > near * (ceiling - lowest)))
            {
                return newest;
            }

            Sort(newest);
        }

        return _heap.Count > 0 ? TakeLowest() : null;
    }

    private static double FirstBound(List<SearchNode> nodes) =>
        nodes.Count > 0 ? nodes[0].Bound : double.PositiveInfinity;

    private void Sort(SearchNode node)
    {
        var at = _heap.Count;
        _heap.Add(node);
        for (; at > 0 && _heap[(at - 1) / 2].Bound >= node.Bound; at = (at - 1) / 2)
        {
            _heap[at] = _heap[(at - 1) / 2];
        }

        _heap[at] = node;
    }

    private SearchNode TakeLowest()
    {
        var last = _heap[^1];
        _heap.RemoveAt(_heap.Count - 1);
        if (_heap.Count == 0)
        {
            return last;
        }

        var (lowest, at) = (_heap[0], 0);
        for (var child = 1; child < _heap.Count; child = (2 * at) + 1)
        {
            child += child + 1 < _heap.Count && _heap[child + 1].Bound < _heap[child].Bound ? 1 : 0;
            if (_heap[child].Bound >= last.Bound)
            {
                break;
            }

            (_heap[at], at) = (_heap[child], child);
        }

        _heap[at] = last;
        return lowest;
    }
}

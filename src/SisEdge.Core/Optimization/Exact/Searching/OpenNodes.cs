namespace SisEdge.Core.Optimization.Exact.Searching;

/// <summary>A part of the search space: its parent's, with some more variables fixed.</summary>
/// <param name="literal">The branch that leads here, as 2 x variable + value; negative at the root.</param>
internal sealed class Node(Node? parent, int literal, double bound)
{
    public readonly Node? Parent = parent;
    public readonly int Literal = literal;
    public double Bound = bound;

    /// <summary>The literals found to hold here and below.</summary>
    public int[] Implied = [];

    /// <summary>The relaxation's objective here, and how far the branch moved its variable from the parent's point.</summary>
    public double Objective;
    public double Distance;
}

/// <summary>The nodes still to be searched: lowest bound first, or newest first while that would take too much memory.</summary>
internal sealed class OpenNodes
{
    private const int MaxSorted = 100_000;

    private readonly List<Node> _heap = [];
    private readonly List<Node> _overflow = [];

    public double LowestBound
    {
        get
        {
            var lowest = _heap.Count > 0 ? _heap[0].Bound : double.PositiveInfinity;
            foreach (var node in _overflow)
            {
                lowest = Math.Min(lowest, node.Bound);
            }

            return lowest;
        }
    }

    public bool IsFull => _heap.Count >= MaxSorted || _overflow.Count > 0;

    public void Add(Node node)
    {
        if (IsFull)
        {
            _overflow.Add(node);
            return;
        }

        var at = _heap.Count;
        _heap.Add(node);
        for (; at > 0 && _heap[(at - 1) / 2].Bound >= node.Bound; at = (at - 1) / 2)
        {
            _heap[at] = _heap[(at - 1) / 2];
        }

        _heap[at] = node;
    }

    public Node? Take()
    {
        var list = _overflow.Count > 0 ? _overflow : _heap;
        if (list.Count == 0)
        {
            return null;
        }

        var last = list[^1];
        list.RemoveAt(list.Count - 1);
        if (list == _overflow || list.Count == 0)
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

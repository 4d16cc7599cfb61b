using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Settings;

/// <summary>
/// Orders groups so that eliminating them needs small tables. Eliminating a group links all that were linked to it,
/// so the next is always the one that adds the fewest links, weighted by the sizes of their ends (weighted minimum
/// fill).
/// </summary>
internal sealed class EliminationOrder
{
    /// <summary>A group with more neighbours cannot be eliminated yet, so its links are not worth counting.</summary>
    private const int MaxNeighbours = 30;

    private readonly List<int>[] _neighbours;
    private readonly double[] _weights;
    private readonly bool[] _isMarked;

    /// <param name="weights">By group: the logarithm of its size.</param>
    private EliminationOrder(IEnumerable<int[]> linked, double[] weights)
    {
        _weights = weights;
        _isMarked = new bool[weights.Length];
        _neighbours = Array.ConvertAll(weights, _ => new List<int>());
        foreach (var groups in linked)
        {
            LinkAll(groups);
        }
    }

    /// <returns>Every group, the first to be eliminated first.</returns>
    public static int[] Of(IEnumerable<int[]> linked, double[] weights) => new EliminationOrder(linked, weights).Find();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Find()
    {
        var scores = new double[_weights.Length];
        var queue = new PriorityQueue<int, double>();
        for (var group = 0; group < scores.Length; group++)
        {
            queue.Enqueue(group, scores[group] = Score(group));
        }

        List<int> order = [];
        HashSet<int> affected = [];
        while (queue.TryDequeue(out var group, out var score))
        {
            if (score != scores[group])
            {
                continue;
            }

            order.Add(group);
            scores[group] = double.NaN;
            int[] linked = [.. _neighbours[group]];
            var addsLinks = linked.Length <= MaxNeighbours && LinkAll(linked);
            affected.Clear();
            foreach (var neighbour in linked)
            {
                _neighbours[neighbour].Remove(group);
                affected.Add(neighbour);
                if (addsLinks)
                {
                    affected.UnionWith(_neighbours[neighbour]);
                }
            }

            foreach (var other in affected)
            {
                if (Score(other) is var changed && changed != scores[other])
                {
                    queue.Enqueue(other, scores[other] = changed);
                }
            }
        }

        return [.. order];
    }

    /// <returns>Whether any link is new.</returns>
    private bool LinkAll(int[] groups)
    {
        var added = false;
        foreach (var first in groups)
        {
            foreach (var second in groups)
            {
                if (first != second && !_neighbours[first].Contains(second))
                {
                    _neighbours[first].Add(second);
                    added = true;
                }
            }
        }

        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(int group)
    {
        var neighbours = _neighbours[group];
        if (neighbours.Count > MaxNeighbours)
        {
            return 1e9 + neighbours.Count;
        }

        var size = 0.0;
        foreach (var neighbour in neighbours)
        {
            _isMarked[neighbour] = true;
            size += _weights[neighbour];
        }

        var fill = 0.0;
        foreach (var neighbour in neighbours)
        {
            var unlinked = size - _weights[neighbour];
            foreach (var other in _neighbours[neighbour])
            {
                unlinked -= _isMarked[other] ? _weights[other] : 0;
            }

            fill += _weights[neighbour] * unlinked;
        }

        foreach (var neighbour in neighbours)
        {
            _isMarked[neighbour] = false;
        }

        return fill + (1e-3 * size);
    }
}

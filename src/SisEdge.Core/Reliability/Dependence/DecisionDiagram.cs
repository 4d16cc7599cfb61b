namespace SisEdge.Core.Reliability.Dependence;

/// <summary>
/// Builds a binary decision diagram: the form of a fault tree whose probability can be read off exactly, however often
/// an event occurs in it. A node is named by its index, and comes after the nodes that it leads to.
/// </summary>
internal sealed class DecisionDiagram
{
    public const int Never = 0;
    public const int Always = 1;

    /// <summary>Keeps the work on one tree under a tenth of a second.</summary>
    private const int MostSteps = 200_000;

    private readonly List<Node> nodes = [new(int.MaxValue, Never, Never), new(int.MaxValue, Always, Always)];
    private readonly Dictionary<Node, int> known = [];
    private readonly Dictionary<long, int> combined = [];

    /// <summary>True once the diagram has outgrown its limit. Its nodes then mean nothing.</summary>
    public bool IsTooLarge => combined.Count > MostSteps;

    public int Event(int index) => Make(new(index, Never, Always));

    public int And(int first, int second) => Combine(first, second, Never);

    public int Or(int first, int second) => Combine(first, second, Always);

    public int Any(IEnumerable<int> inputs) => inputs.Reverse().Aggregate(Never, Or);

    public int AtLeast(int count, IReadOnlyList<int> inputs)
    {
        var reached = new int[count + 1];
        reached[0] = Always;
        for (var input = inputs.Count - 1; input >= 0; input--)
        {
            for (var number = count; number > 0; number--)
            {
                reached[number] = Or(reached[number], And(inputs[input], reached[number - 1]));
            }
        }

        return reached[count];
    }

    /// <summary>The nodes that the top leads to, numbered afresh, with the top last.</summary>
    public Node[] Extract(int top)
    {
        List<Node> kept = [nodes[Never], nodes[Always]];
        var renumbered = new int[nodes.Count];
        int Keep(int index)
        {
            if (index > Always && renumbered[index] == 0)
            {
                var node = nodes[index];
                kept.Add(new(node.Event, Keep(node.IfUp), Keep(node.IfDown)));
                renumbered[index] = kept.Count - 1;
            }

            return index > Always ? renumbered[index] : index;
        }

        return Keep(top) == Never ? [nodes[Never]] : [.. kept];
    }

    /// <param name="deciding">The constant that settles the result alone: never for "and", always for "or".</param>
    private int Combine(int first, int second, int deciding)
    {
        var lower = Math.Min(first, second);
        var higher = Math.Max(first, second);
        if (lower == deciding || higher == deciding || IsTooLarge)
        {
            return deciding;
        }

        if (lower <= Always || lower == higher)
        {
            return higher;
        }

        var key = ((((long)lower * 2) + deciding) * 1_000_003) + higher;
        if (!combined.TryGetValue(key, out var result))
        {
            var next = Math.Min(nodes[lower].Event, nodes[higher].Event);
            var left = nodes[lower].Event == next ? nodes[lower] : new(next, lower, lower);
            var right = nodes[higher].Event == next ? nodes[higher] : new(next, higher, higher);
            var ifUp = Combine(left.IfUp, right.IfUp, deciding);
            var ifDown = Combine(left.IfDown, right.IfDown, deciding);
            result = ifUp == ifDown ? ifUp : Make(new(next, ifUp, ifDown));
            combined[key] = result;
        }

        return result;
    }

    private int Make(Node node)
    {
        if (known.TryAdd(node, nodes.Count))
        {
            nodes.Add(node);
            return nodes.Count - 1;
        }

        return known[node];
    }

    /// <param name="IfUp">The node to go on with if the event has not happened.</param>
    /// <param name="IfDown">The node to go on with if it has.</param>
    internal readonly record struct Node(int Event, int IfUp, int IfDown);
}

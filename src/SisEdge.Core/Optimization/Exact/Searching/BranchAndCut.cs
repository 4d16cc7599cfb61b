using SisEdge.Core.Optimization.Exact.Models;
using SisEdge.Core.Optimization.Exact.Relaxation;

namespace SisEdge.Core.Optimization.Exact.Searching;

/// <summary>Looks for solutions within the incumbent's ceiling, bounding each node by a linear program with cuts.</summary>
internal sealed class BranchAndCut
{
    private const int WorkPerTurn = 500;
    private const int RootRounds = 100;
    private const int NodeRounds = 3;
    private const int Patience = 10;
    private const double Plunge = 0.5;
    private const double RestartShare = 0.25;

    private readonly Incumbent _incumbent;
    private readonly Workspace _workspace;
    private readonly int _size;
    private readonly DualSimplex _lp;
    private readonly Separator _separator;
    private readonly Branching _branching;
    private readonly OpenNodes _open = new();
    private readonly List<Inequality> _cuts = [];
    private readonly List<int> _implied = [];
    private readonly Node _root = new(null, -1, double.NegativeInfinity);

    // The root's proof, which fixes more variables each time that the ceiling falls.
    private double[] _rootReducedCosts = [];
    private double _rootBound;
    private double _ceilingAtLastFixing = double.PositiveInfinity;

    private Node? _next;
    private Node? _loaded;
    private long _nodes;
    private int _gomoryRounds;
    private readonly GomoryCuts _gomory;

    public BranchAndCut(Incumbent incumbent, Workspace workspace)
    {
        (_incumbent, _workspace, _size, _next) = (incumbent, workspace, incumbent.Model.Size, _root);
        Fixings = new Fixings(_size);
        _lp = new DualSimplex(incumbent.Model.Costs, 0.02 * incumbent.Grid.Unit / _size);
        _separator = new Separator(incumbent.Model, workspace.Hull);
        _gomory = new GomoryCuts(_lp, _size);
        _branching = new Branching(_lp, _size);
        foreach (var row in _separator.Rows)
        {
            _lp.Add(row);
        }
    }

    /// <summary>What holds in every solution within the ceiling.</summary>
    public Fixings Fixings { get; }

    public double Bound => Math.Min(_open.LowestBound, _next?.Bound ?? double.PositiveInfinity);

    public bool Exhausted => _next is null || Fixings.Contradictory;

    /// <summary>So much is fixed, so early, that presolving again is worth the loss of the tree.</summary>
    public bool WantsRestart => Fixings.Count > RestartShare * _size && _nodes < 200;

    public void Advance()
    {
        var until = _workspace.Work + WorkPerTurn;
        while (!Exhausted && !WantsRestart && _workspace.Work < until && !_workspace.Cancel.IsCancellationRequested)
        {
            var pivots = _lp.Pivots;
            _next = (_next!.Bound > _incumbent.Ceiling ? null : Visit(_next)) ?? _open.Take();
            _workspace.Work += 1 + _lp.Pivots - pivots;
            FixByRootProof();
        }
    }

    /// <returns>The node to go on with, if not the one with the lowest bound.</returns>
    private Node? Visit(Node node)
    {
        if (!Load(node))
        {
            return null;
        }

        var first = true;
        _nodes++;
        _implied.Clear();
        _implied.AddRange(node.Implied);
        while (true)
        {
            var open = Tighten(node, first && node == _root ? RootRounds : NodeRounds);
            if (first && node.Parent is { } parent && double.IsFinite(open ? 0 : _incumbent.Ceiling))
            {
                _branching.Observe(node.Literal, node.Distance, (open ? _lp.Objective : _incumbent.Ceiling) - parent.Objective);
            }

            if (open && _workspace.Cancel.IsCancellationRequested)
            {
                return node;
            }

            if (open && first && (_nodes < 20 || _nodes % 32 == 0))
            {
                _incumbent.OfferRounded(_lp.Point);
            }

            first = false;
            if (!open || !FixByReducedCost(node))
            {
                return null;
            }

            if (node == _root && WantsRestart)
            {
                return node;
            }

            var literal = _branching.Choose(_incumbent.Ceiling, out var forced);
            if (forced)
            {
                Imply(node, literal);
                continue;
            }

            literal = literal >= 0 ? literal : SettleWholePoint(node);
            return literal >= 0 ? Branch(node, literal) : null;
        }
    }

    /// <summary>Sets the bounds of the linear program to the node's. False if they go against what is now known.</summary>
    private bool Load(Node node)
    {
        var from = node.Parent == _loaded ? _loaded : null;
        for (var v = 0; v < _size && from is null; v++)
        {
            (_lp.Lower[v], _lp.Upper[v]) = (Fixings.IsYes(v) ? 1 : 0, Fixings.IsNo(v) ? 0 : 1);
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

        _loaded = consistent ? node : null;
        return consistent;
    }

    private bool Impose(int literal)
    {
        var (v, value) = (literal >> 1, literal & 1);
        var possible = _lp.Lower[v] <= value && value <= _lp.Upper[v];
        _lp.Lower[v] = _lp.Upper[v] = value;
        return possible;
    }

    private void Imply(Node node, int literal)
    {
        Impose(literal);
        if (node == _root)
        {
            Fixings.Fix(literal >> 1, (literal & 1) == 1);
        }
        else
        {
            _implied.Add(literal);
        }
    }

    /// <summary>Solves and cuts in rounds. False if the node is proved to hold nothing within the ceiling.</summary>
    private bool Tighten(Node node, int rounds)
    {
        for (var round = 0; ; round++)
        {
            var result = _lp.Solve(_incumbent.Ceiling, _workspace.Cancel);
            if (result != SimplexResult.Optimal)
            {
                return result != SimplexResult.Excluded;
            }

            var whole = IsWhole();
            if (round == 0 || node == _root)
            {
                _lp.DropIdleRows(_separator.Rows.Count, node == _root ? 4 : Patience);
            }

            _cuts.Clear();
            if (round < rounds || (whole && round < RootRounds))
            {
                _separator.Separate(_lp.Point, thorough: whole || node == _root, _cuts);
            }

            if (node == _root && !whole && _cuts.Count <= 0 && _gomoryRounds++ < 10)
            {
                _gomory.Separate(_cuts);
            }

            if (_cuts.Count == 0)
            {
                node.Bound = Math.Max(node.Bound, _lp.ProvedBound());
                return node.Bound <= _incumbent.Ceiling;
            }

            foreach (var cut in _cuts)
            {
                _lp.Add(cut);
            }
        }
    }

    private bool IsWhole()
    {
        var point = _lp.Point;
        for (var v = 0; v < _size; v++)
        {
            if (point[v] > Branching.Whole && point[v] < 1 - Branching.Whole)
            {
                return false;
            }
        }

        return true;
    }

    private bool FixByReducedCost(Node node)
    {
        var bound = _lp.ProvedBound();
        var (room, reduced) = (_incumbent.Ceiling - bound, _lp.ReducedCosts);
        if (room < 0)
        {
            return false;
        }

        if (node == _root)
        {
            (_rootBound, _rootReducedCosts) = (bound, (double[])reduced.Clone());
        }

        for (var v = 0; v < _size; v++)
        {
            if (Math.Abs(reduced[v]) > room && _lp.Lower[v] != _lp.Upper[v])
            {
                Imply(node, (2 * v) + (reduced[v] < 0 ? 1 : 0));
            }
        }

        return true;
    }

    private void FixByRootProof()
    {
        if (_incumbent.Ceiling < _ceilingAtLastFixing)
        {
            _ceilingAtLastFixing = _incumbent.Ceiling;
            for (var v = 0; v < _rootReducedCosts.Length; v++)
            {
                if (Fixings.IsFree(v) && Math.Abs(_rootReducedCosts[v]) > _incumbent.Ceiling - _rootBound)
                {
                    Fixings.Fix(v, _rootReducedCosts[v] < 0);
                }
            }
        }
    }

    /// <summary>
    /// Takes a whole point as a solution. Nearly always its bound then closes the node. Where rounding keeps it open,
    /// the search goes on by branching, so that the proof does not lean on the accuracy of the point.
    /// </summary>
    /// <returns>The literal to branch on, or -1 if the node is closed.</returns>
    private int SettleWholePoint(Node node)
    {
        var (values, costs, dearest) = (new bool[_size], _incumbent.Model.Costs, -1);
        for (var v = 0; v < _size; v++)
        {
            var free = _lp.Lower[v] != _lp.Upper[v];
            values[v] = (free ? _lp.Point[v] : _lp.Lower[v]) > 0.5;
            dearest = free && (dearest < 0 || Math.Abs(costs[v]) > Math.Abs(costs[dearest])) ? v : dearest;
        }

        _incumbent.Offer(values);
        return node.Bound > _incumbent.Ceiling || dearest < 0 ? -1 : (2 * dearest) + (values[dearest] ? 1 : 0);
    }

    private Node? Branch(Node node, int literal)
    {
        (node.Implied, node.Objective) = (_implied.ToArray(), _lp.Objective);
        var distance = Math.Abs((literal & 1) - _lp.Point[literal >> 1]);
        var child = new Node(node, literal, node.Bound) { Distance = distance };
        _open.Add(new Node(node, literal ^ 1, node.Bound) { Distance = 1 - distance });

        // Going on downwards is cheap and finds solutions, but is wasted far above the lowest bound.
        var lowest = _open.LowestBound;
        if (_open.IsFull || !(node.Bound - lowest > Plunge * (_incumbent.Ceiling - lowest)))
        {
            return child;
        }

        _open.Add(child);
        return null;
    }
}

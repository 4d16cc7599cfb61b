using SisEdge.Solver.Exact.Inverses;
using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Relaxation;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>
/// Looks for solutions within the incumbent's ceiling, bounding each node by a linear program with cuts.
/// </summary>
internal sealed class BranchAndCut
{
    private const int RootRounds = 200;
    private const int GomoryRounds = 20;
    private const int NodeRounds = 2;
    private const int RootPatience = 4;
    private const int Patience = 10;

    /// <summary>
    /// Depth first is the quickest way to a proof, but leaves the bound low. A search this long may well be cut short.
    /// </summary>
    private const long DepthFirstEffort = 3_000_000_000;

    private readonly Incumbent _incumbent;
    private readonly Workspace _workspace;
    private readonly int _size;
    private readonly DualSimplex _lp;
    private readonly Separator _separator;
    private readonly GomoryCuts _gomory;
    private readonly Branching _branching;
    private readonly NodeBounds _bounds;
    private readonly OpenNodes _open = new();
    private readonly List<Inequality> _cuts = [];
    private readonly SearchNode _root = new(null, -1, double.NegativeInfinity);

    private SearchNode? _node;
    private int _roundsLeft = RootRounds;
    private int _gomoryRoundsLeft = GomoryRounds;
    private double _objectiveBeforeGomory;
    private double _firstGomoryGain;
    private bool _isNewNode = true;
    private long _nodes;

    public BranchAndCut(Incumbent incumbent, Workspace workspace)
    {
        (_incumbent, _workspace, _size, _node) = (incumbent, workspace, incumbent.Model.Size, _root);
        _lp = new DualSimplex(incumbent.Model, 0.02 * incumbent.Grid.Unit / _size);
        _separator = new Separator(incumbent.Model, workspace.Hull);
        (_gomory, _branching, _bounds) = (
            new GomoryCuts(_lp, _size),
            new Branching(_lp, _size),
            new NodeBounds(_lp, _size)
        );
        foreach (var row in _separator.Rows)
        {
            _lp.Add(row);
        }
    }

    /// <summary>What holds in every solution within the ceiling.</summary>
    public Fixings Fixings => _bounds.Everywhere;

    public double Bound => Math.Min(_open.LowestBound, _node?.Bound ?? double.PositiveInfinity);

    public bool Exhausted => _node is null;

    /// <summary>The root's point, once it has all its cuts.</summary>
    public double[]? RootPoint { get; private set; }

    /// <summary>
    /// The hazards' own cuts are all in, which is as far as a rough solution of the relaxation could get.
    /// </summary>
    public bool HasHullBound => _gomoryRoundsLeft < GomoryRounds || RootPoint is not null;

    public long Effort => _lp.Effort + _separator.Effort;

    public long RootEffort { get; private set; }

    /// <summary>
    /// Presolving again costs the tree and a new root, so the less is fixed, the longer the tree gets to finish first.
    /// </summary>
    public bool WantsRestart =>
        RootPoint is not null
        && Effort < 30 * RootEffort
        && (Fixings.Count > 0.6 * _size || (Fixings.Count > 0.25 * _size && Effort > 2 * RootEffort));

    public void Advance(long effort)
    {
        var start = Effort;
        _bounds.FixByRootProof(_incumbent.Ceiling);
        while (
            _node is { } node && !WantsRestart && Effort < start + effort && !_workspace.Cancel.IsCancellationRequested
        )
        {
            if (node.Bound > _incumbent.Ceiling || !_bounds.Load(node) || !Step(node))
            {
                (_node, _roundsLeft, _isNewNode) = (
                    _open.Take(_incumbent.Ceiling, near: Effort < DepthFirstEffort ? 1 : 0.5),
                    NodeRounds,
                    true
                );
            }

            _bounds.FixByRootProof(_incumbent.Ceiling);
        }

        if (_node == _root)
        {
            _root.Bound = Math.Max(_root.Bound, _lp.ProvedBound());
        }

        _workspace.Effort += Effort - start;
    }

    /// <summary>Solves once, and then cuts, fixes or branches. False if that is the end of the node.</summary>
    private bool Step(SearchNode node)
    {
        var result = _lp.Solve(_incumbent.Ceiling);
        if (result == SimplexResult.Unfinished || (result == SimplexResult.Optimal && AddCuts(node)))
        {
            return true;
        }

        var bound = result == SimplexResult.Excluded ? double.PositiveInfinity : _lp.ProvedBound();
        node.Bound = Math.Max(node.Bound, bound);
        if (_isNewNode)
        {
            Learn(node);
        }

        if (node.Bound > _incumbent.Ceiling)
        {
            return false;
        }

        _bounds.FixByReducedCost(bound, _incumbent.Ceiling);
        if (node == _root && WantsRestart)
        {
            return true;
        }

        var literal = _branching.Choose(_incumbent.Ceiling, _workspace.Cancel, out var forced);
        if (forced)
        {
            _bounds.Imply(literal);
            _roundsLeft = NodeRounds;
            return true;
        }

        literal = literal >= 0 ? literal : SettleWholePoint(node);
        if (literal >= 0)
        {
            Branch(node, literal);
        }

        return false;
    }

    private bool AddCuts(SearchNode node)
    {
        var whole = _branching.IsWhole();
        if (node == _root || _roundsLeft == NodeRounds)
        {
            _lp.DropIdleRows(_separator.Rows.Count, node == _root ? RootPatience : Patience);
        }

        // A whole point is checked however many rounds there have been: it may still be unsafe.
        _cuts.Clear();
        if (_roundsLeft-- > (whole ? -RootRounds : 0))
        {
            _separator.Separate(_lp.Point, thorough: whole || node == _root, _cuts);
            if (RootPoint is null && !whole && _cuts.Count == 0 && GomoryStillPays())
            {
                _gomory.Separate(_cuts);
            }
        }

        foreach (var cut in _cuts)
        {
            _lp.Add(cut);
        }

        return _cuts.Count > 0;
    }

    private bool GomoryStillPays()
    {
        var (round, gain) = (GomoryRounds - _gomoryRoundsLeft--, _lp.Objective - _objectiveBeforeGomory);
        if (round == 0)
        {
            _incumbent.OfferRounded(_lp.Point);
        }

        (_objectiveBeforeGomory, _firstGomoryGain) = (_lp.Objective, round == 1 ? gain : _firstGomoryGain);
        _gomoryRoundsLeft = round > 1 && gain < 0.002 * _firstGomoryGain ? -1 : _gomoryRoundsLeft;
        return _gomoryRoundsLeft >= 0;
    }

    /// <summary>Notes what the branch did to the bound, and now and then rounds the point to a solution.</summary>
    private void Learn(SearchNode node)
    {
        _isNewNode = false;
        var open = node.Bound <= _incumbent.Ceiling;
        if (node.Parent is { } parent && (open || double.IsFinite(_incumbent.Ceiling)))
        {
            _branching.Observe(
                node.Literal,
                node.Distance,
                (open ? _lp.Objective : _incumbent.Ceiling) - parent.Objective
            );
        }

        if (open && (++_nodes < 20 || _nodes % 32 == 0))
        {
            _incumbent.OfferRounded(_lp.Point);
        }

        if (node == _root)
        {
            (RootPoint, RootEffort) = (Arrays.Resized(_lp.Point, _size), Effort);
        }
    }

    /// <summary>
    /// Takes a whole point as a solution. Nearly always its bound then closes the node. Where rounding keeps it open,
    /// the search goes on by branching, so that the proof does not lean on the accuracy of the point.
    /// </summary>
    /// <returns>The literal to branch on, or -1 if the node is closed.</returns>
    private int SettleWholePoint(SearchNode node)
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

    private void Branch(SearchNode node, int literal)
    {
        _bounds.Keep();
        node.Objective = _lp.Objective;
        var distance = Math.Abs((literal & 1) - _lp.Point[literal >> 1]);
        _open.Add(new SearchNode(node, literal ^ 1, node.Bound) { Distance = 1 - distance });
        _open.Add(new SearchNode(node, literal, node.Bound) { Distance = distance });
    }
}

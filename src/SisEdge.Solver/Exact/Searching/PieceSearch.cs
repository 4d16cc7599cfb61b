using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Exact.Relaxation;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>
/// Searches one presolved piece. Once enough of it is fixed, it starts afresh on the smaller model that is left.
/// </summary>
internal sealed class PieceSearch : ModelSearch
{
    private const long EffortPerTurn = 1_000_000;
    private const int SmallestForNeighbourhoods = 150;

    /// <summary>A simplex that takes longer than this over its first bound may take very much longer.</summary>
    private const long SlowOpening = 250_000_000;

    private readonly Incumbent _incumbent;
    private readonly Workspace _workspace;
    private readonly ProofCache? _proofs;
    private readonly Fingerprint _fingerprint;
    private BranchAndCut? _tree;
    private Neighbourhoods? _neighbourhoods;
    private FirstOrderBound? _rough;
    private PiecewiseSearch? _rest;
    private PiecewiseSearch? _atAnyCost;

    public PieceSearch(Model model, bool[]? hint, Workspace workspace, ProofCache? proofs)
    {
        (_incumbent, _workspace, _proofs) = (new Incumbent(model), workspace, proofs);
        Bound = model.LeastCost();
        var hintHolds = hint is not null && _incumbent.Offer(hint);
        if (proofs is not null)
        {
            // An old proof only ever confirms the hint, so what was solved before cannot change the answer.
            _fingerprint = model.Fingerprint();
            Bound =
                hintHolds && proofs.OptimumOf(_fingerprint) is { } optimum && optimum > _incumbent.Ceiling
                    ? optimum
                    : Bound;
        }

        if (!hintHolds)
        {
            _incumbent.OfferTrimmed(hint ?? new bool[model.Size]);
        }

        if (proofs is not null && _incumbent.Values is null)
        {
            // With nothing to pay, presolve buys all that no rule is against, and what is left is small.
            _atAnyCost = new PiecewiseSearch(
                new Model(new double[model.Size], model.Constraints),
                new Fixings(model.Size),
                null,
                workspace
            );
        }

        Report(Bound, exhausted: false);
    }

    public override void Advance(double ceiling)
    {
        _incumbent.Limit(ceiling);
        if (_atAnyCost is not null)
        {
            SeekAnySolution(_atAnyCost);
        }
        else if (_rest is not null)
        {
            var ceilingAsked = _incumbent.Ceiling;
            _rest.Advance(ceilingAsked);
            if (_rest.Cost < _incumbent.Cost)
            {
                _incumbent.Offer(_rest.Best!);
            }

            Report(_rest.Bound, _rest.Done);
        }
        else
        {
            _tree ??= new BranchAndCut(_incumbent, _workspace);
            var (before, opening) = (
                _workspace.Effort,
                _proofs is not null && !_tree.HasHullBound && _rough is not { Done: true }
            );
            TakeTurn(_tree);
            _workspace.OpeningEffort += opening ? _workspace.Effort - before : 0;
        }

        if (Done)
        {
            (_tree, _neighbourhoods, _rough, _rest) = (null, null, null, null);
            if (Cost <= ceiling && Best is not null)
            {
                _proofs?.Remember(_fingerprint, Cost);
            }
        }
    }

    private void SeekAnySolution(PiecewiseSearch search)
    {
        search.Advance(double.PositiveInfinity);
        if (search.Best is { } found)
        {
            _incumbent.Offer(found);
            _incumbent.OfferTrimmed(found);
        }

        _atAnyCost = search.Done ? null : search;
        Report(Bound, exhausted: search is { Done: true, Best: null });
    }

    private void TakeTurn(BranchAndCut tree)
    {
        if (!tree.HasHullBound && tree.Effort > SlowOpening && _rough is not { Done: true })
        {
            _rough ??= new FirstOrderBound(_incumbent.Model, _workspace.Hull);
            _rough.Advance(_workspace.Cancel);
            _incumbent.OfferRounded(_rough.Point);
            _workspace.Effort += 5000L * _incumbent.Model.Size;
        }
        else if ((tree.RootPoint ?? _rough?.Point) is { } point && NeighbourhoodIsDue(tree))
        {
            (_neighbourhoods ??= new Neighbourhoods(_incumbent, _workspace)).Advance(point);
        }
        else
        {
            tree.Advance(EffortPerTurn);
        }

        Report(Math.Max(tree.Bound, _rough?.Bound ?? Bound), tree.Exhausted);
        if (!Done && tree.WantsRestart)
        {
            _rest = new PiecewiseSearch(_incumbent.Model, tree.Fixings, _incumbent.Values, _workspace);
            (_tree, _neighbourhoods, _rough) = (null, null, null);
        }
    }

    /// <summary>
    /// Neighbourhoods get a small share of the effort, and more for as long as they keep finding better solutions.
    /// </summary>
    private bool NeighbourhoodIsDue(BranchAndCut tree)
    {
        if (_workspace.InNeighbourhood || _incumbent.Model.Size < SmallestForNeighbourhoods)
        {
            return false;
        }

        var (spent, atLastGain) = (_neighbourhoods?.Effort ?? 0, _neighbourhoods?.EffortAtLastGain ?? 0);
        if (tree.RootPoint is null)
        {
            return spent < (tree.Effort / 4) + (2 * atLastGain);
        }

        return tree.Effort > 2 * tree.RootEffort
            && spent < (tree.Effort / 10) + Math.Min(2 * atLastGain, tree.Effort / 2);
    }

    /// <param name="bound">Holds for the solutions within the ceiling: the others may have been set aside.</param>
    private void Report(double bound, bool exhausted)
    {
        (Best, Cost) = (_incumbent.Values, _incumbent.Cost);
        var ceiling = _incumbent.Ceiling;
        bound = Math.Max(Bound, _incumbent.Grid.RoundUp(Math.Min(bound, ceiling)));
        Done = exhausted || bound > ceiling;
        Bound =
            !Done ? bound
            : Best is not null && _incumbent.Grid.Below(Cost) <= ceiling ? Cost
            : Math.Max(bound, ceiling);
    }
}

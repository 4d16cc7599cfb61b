using SisEdge.Core.Optimization.Exact.Models;

namespace SisEdge.Core.Optimization.Exact.Searching;

/// <summary>Searches one presolved piece. Once enough of it is fixed, it starts afresh on the smaller model that is left.</summary>
internal sealed class PieceSearch : Search
{
    private readonly Incumbent _incumbent;
    private readonly Workspace _workspace;
    private readonly ProofCache? _proofs;
    private readonly Fingerprint _fingerprint;
    private BranchAndCut? _tree;
    private PiecewiseSearch? _rest;

    public PieceSearch(Model model, bool[]? hint, Workspace workspace, ProofCache? proofs)
    {
        (_incumbent, _workspace, _proofs) = (new Incumbent(model), workspace, proofs);
        Bound = model.LeastCost();
        var hintHolds = hint is not null && _incumbent.Offer(hint);
        if (proofs is not null)
        {
            // An old proof only ever confirms the hint, so what was solved before cannot change the answer.
            _fingerprint = model.Fingerprint();
            Bound = hintHolds && proofs.OptimumOf(_fingerprint) is { } optimum && optimum > _incumbent.Ceiling ? optimum : Bound;
        }

        if (!hintHolds)
        {
            var point = new double[model.Size];
            for (var v = 0; v < hint?.Length; v++)
            {
                point[v] = hint[v] ? 1 : 0;
            }

            _incumbent.OfferRounded(point);
        }

        Report(Bound, exhausted: false);
    }

    public override void Advance(double ceiling)
    {
        _incumbent.Limit(ceiling);
        if (_rest is not null)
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
            _tree.Advance();
            Report(_tree.Bound, _tree.Exhausted);
            if (!Done && _tree.WantsRestart)
            {
                (_rest, _tree) = (new PiecewiseSearch(_incumbent.Model, _tree.Fixings, _incumbent.Values, _workspace), null);
            }
        }

        if (Done)
        {
            (_tree, _rest) = (null, null);
            if (Cost <= ceiling && Best is not null)
            {
                _proofs?.Remember(_fingerprint, Cost);
            }
        }
    }

    /// <param name="bound">Holds for the solutions within the ceiling: the others may have been set aside.</param>
    private void Report(double bound, bool exhausted)
    {
        (Best, Cost) = (_incumbent.Values, _incumbent.Cost);
        var ceiling = _incumbent.Ceiling;
        bound = Math.Max(Bound, _incumbent.Grid.RoundUp(Math.Min(bound, ceiling)));
        Done = exhausted || bound > ceiling;
        Bound = !Done ? bound : Best is not null && _incumbent.Grid.Below(Cost) <= ceiling ? Cost : Math.Max(bound, ceiling);
    }
}

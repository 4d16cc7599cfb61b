using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>Presolves a model under some fixings, and searches its independent pieces in turn.</summary>
internal sealed class PiecewiseSearch : ModelSearch
{
    private readonly Workspace _workspace;
    private readonly List<Piece> _pieces;
    private readonly PieceSearch[] _searches;
    private readonly bool[] _fixedValues;
    private readonly double _fixedCost;

    /// <param name="hint">Values to start from, which need not be a solution.</param>
    /// <param name="proofs">Where given, a piece that was solved before is not proved again.</param>
    public PiecewiseSearch(Model model, Fixings fixings, bool[]? hint, Workspace workspace, ProofCache? proofs = null)
    {
        _workspace = workspace;
        _pieces = Presolve.Split(model, fixings);
        _fixedValues = new bool[model.Size];
        for (var v = 0; v < model.Size; v++)
        {
            _fixedValues[v] = fixings.IsYes(v);
        }

        _fixedCost = model.CostOf(_fixedValues);
        _searches = new PieceSearch[_pieces.Count];
        for (var p = 0; p < _searches.Length; p++)
        {
            var variables = _pieces[p].Variables;
            var start = hint is null ? null : new bool[variables.Length];
            for (var i = 0; i < start?.Length; i++)
            {
                start[i] = hint![variables[i]];
            }

            _searches[p] = new PieceSearch(_pieces[p].Model, start, workspace, proofs);
        }

        workspace.Effort += 20_000 + (500L * model.Size) + (1000L * model.Constraints.Length);
        if (fixings.Contradictory)
        {
            (Bound, Done) = (double.PositiveInfinity, true);
        }
        else
        {
            Gather();
        }
    }

    public override void Advance(double ceiling)
    {
        // Small pieces first: each that is solved leaves the large ones a lower ceiling.
        var (bound, largest) = (Bound, Largest());
        for (
            var p = 0;
            p <= _searches.Length && bound <= ceiling && !Done && !_workspace.Cancel.IsCancellationRequested;
            p++
        )
        {
            var search = p < _searches.Length ? _searches[p] : largest;
            if (search is { Done: false } && (search != largest || p == _searches.Length))
            {
                var others = bound - search.Bound;
                var room = ceiling - others + (1e-13 * (Math.Abs(ceiling) + Math.Abs(others)));
                search.Advance(room);
                bound = others + search.Bound;
                Done = search.Done && (search.Best is null || search.Cost > room);
            }
        }

        if (!double.IsPositiveInfinity(Bound))
        {
            Gather();
        }

        Done |= Math.Max(bound, Bound) > ceiling;
    }

    private PieceSearch? Largest()
    {
        var largest = 0;
        for (var p = 1; p < _searches.Length; p++)
        {
            largest = _pieces[p].Model.Size > _pieces[largest].Model.Size ? p : largest;
        }

        return _searches.Length > 0 ? _searches[largest] : null;
    }

    private void Gather()
    {
        var (cost, bound, done) = (_fixedCost, _fixedCost, true);
        foreach (var search in _searches)
        {
            (cost, bound, done) = (cost + search.Cost, bound + search.Bound, done && search.Done);
        }

        (Bound, Done) = (bound, Done || done);
        if (cost < Cost)
        {
            var values = (bool[])_fixedValues.Clone();
            for (var p = 0; p < _searches.Length; p++)
            {
                for (var i = 0; i < _pieces[p].Variables.Length; i++)
                {
                    values[_pieces[p].Variables[i]] = _searches[p].Best![i];
                }
            }

            (Best, Cost) = (values, cost);
        }
    }
}

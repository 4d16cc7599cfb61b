using SisEdge.Solver.Exact.Inverses;
using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>
/// The same relaxation solved roughly, by primal-dual hybrid gradient steps (Chambolle and Pock) restarted from their
/// average. A step only multiplies by the rows, so it gives a bound where the simplex's inverse is too large.
/// </summary>
internal sealed class FirstOrderBound
{
    private const int StepsPerRound = 100;
    private const int Rounds = 40;

    private readonly Model _model;
    private readonly Separator _separator;
    private readonly DualBound _bound;
    private readonly double[] _zeros;
    private readonly double[] _ones;
    private readonly double _typicalCost;
    private readonly List<Inequality> _rows;
    private double[] _prices = [];
    private int _round;

    public FirstOrderBound(Model model, HullCuts hull)
    {
        (_model, _separator, _bound) = (model, new Separator(model, hull), new DualBound(model.Size));
        (Point, _zeros, _ones, _rows) = (
            new double[model.Size],
            new double[model.Size],
            new double[model.Size],
            [.. _separator.Rows]
        );
        Array.Fill(_ones, 1);
        _typicalCost = model.TypicalCost();
    }

    public double[] Point { get; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool Done => _round == Rounds;

    public void Advance(CancellationToken cancel)
    {
        _round++;
        DropUnusedCuts();
        _separator.Separate(Point, thorough: true, _rows);
        _prices = Arrays.Resized(_prices, _rows.Count);
        Iterate(cancel);
        _bound.Start(_model.Costs);
        for (var r = 0; r < _prices.Length; r++)
        {
            _bound.Price(_rows[r], _prices[r]);
        }

        Bound = Math.Max(Bound, _bound.Total(_zeros, _ones));
    }

    private void DropUnusedCuts()
    {
        var kept = _separator.Rows.Count;
        for (var r = kept; r < _prices.Length; r++)
        {
            if (_prices[r] > 1e-3 * _typicalCost || _rows[r].SlackAt(Point) < 0.02)
            {
                (_rows[kept], _prices[kept]) = (_rows[r], _prices[r]);
                kept++;
            }
        }

        _rows.RemoveRange(kept, _rows.Count - kept);
        _prices = Arrays.Resized(_prices, kept);
    }

    private void Iterate(CancellationToken cancel)
    {
        // Each step size is one over the sum of its row or column, which is what makes the method converge.
        var (size, count, costs) = (_model.Size, _rows.Count, _model.Costs);
        var (rowStep, columnSum) = (new double[count], new double[size]);
        for (var r = 0; r < count; r++)
        {
            for (var i = 0; i < _rows[r].Variables.Length; i++)
            {
                rowStep[r] += Math.Abs(_rows[r].Coefficients[i]);
                columnSum[_rows[r].Variables[i]] += Math.Abs(_rows[r].Coefficients[i]);
            }

            rowStep[r] = _typicalCost / Math.Max(rowStep[r], 1e-3);
        }

        var (point, prices, ahead, reduced) = (
            (double[])Point.Clone(),
            (double[])_prices.Clone(),
            (double[])Point.Clone(),
            _bound.ReducedCosts
        );
        for (var step = 1; step <= StepsPerRound && !cancel.IsCancellationRequested; step++)
        {
            var share = 1.0 / step;
            _bound.Start(costs);
            for (var r = 0; r < count; r++)
            {
                prices[r] = double.MaxNative(0, prices[r] - (rowStep[r] * _rows[r].SlackAt(ahead)));
                _prices[r] += share * (prices[r] - _prices[r]);
                _bound.Price(_rows[r], prices[r]);
            }

            for (var v = 0; v < size; v++)
            {
                var next = double.MinNative(
                    1,
                    double.MaxNative(0, point[v] - (reduced[v] / (_typicalCost * (columnSum[v] + 1e-3))))
                );
                (ahead[v], point[v]) = ((2 * next) - point[v], next);
                Point[v] += share * (next - Point[v]);
            }
        }
    }
}

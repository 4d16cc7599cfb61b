using SisEdge.Solver.Exact.Models;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>The best solution of a model so far, and what a solution may cost to be worth finding.</summary>
internal sealed class Incumbent(Model model)
{
    private double _ceiling = double.PositiveInfinity;

    public Model Model => model;

    public CostGrid Grid { get; } = new(model.Costs);

    public bool[]? Values { get; private set; }

    /// <summary>The last rounding of a point, which rules may have kept from being a solution.</summary>
    public bool[] Rounded { get; private set; } = new bool[model.Size];

    public double Cost { get; private set; } = double.PositiveInfinity;

    public double Ceiling => _ceiling;

    public void Limit(double ceiling) => _ceiling = Math.Min(_ceiling, ceiling);

    /// <summary>Keeps the values if they are a solution and the cheapest yet.</summary>
    public bool Offer(bool[] values)
    {
        var cost = model.CostOf(values);
        if (!(cost < Cost) || !model.Accepts(values))
        {
            return false;
        }

        (Values, Cost) = (values, cost);
        Limit(Grid.Below(cost));
        return true;
    }

    /// <summary>
    /// Offers values, which need not be a solution, with what they lack and without what they can spare.
    /// </summary>
    public bool OfferTrimmed(bool[] values)
    {
        var point = new double[values.Length];
        for (var v = 0; v < values.Length; v++)
        {
            point[v] = values[v] ? 1 : 0;
        }

        return OfferRounded(point);
    }

    /// <summary>
    /// Buys all that the point has any of, and then drops what it can, starting with what the point has least of.
    /// </summary>
    public bool OfferRounded(double[] point)
    {
        var values = new bool[model.Size];
        for (var v = 0; v < values.Length; v++)
        {
            values[v] = point[v] > 1e-6;
        }

        Mend(values, point);
        var (keys, order, count) = (new double[values.Length], new int[values.Length], 0);
        for (var v = 0; v < values.Length; v++)
        {
            if (values[v] && model.Costs[v] > 0)
            {
                (keys[count], order[count]) = (-model.Costs[v] * (1.001 - point[v]), v);
                count++;
            }
        }

        Ordering.Sort(keys.AsSpan(0, count), order.AsSpan(0, count));
        foreach (var v in order.AsSpan(0, count))
        {
            values[v] = false;
            foreach (var c in model.ConstraintsOf[v])
            {
                if (!model.Constraints[c].Holds(values))
                {
                    values[v] = true;
                    break;
                }
            }
        }

        return Offer(Rounded = values);
    }

    /// <summary>
    /// Changes variables of each broken constraint, those nearest to it first, until it holds. None changes twice.
    /// </summary>
    private void Mend(bool[] values, double[] point)
    {
        var changed = new bool[values.Length];
        for (var (pass, again) = (0, true); again && pass < 8; pass++)
        {
            again = false;
            foreach (var constraint in model.Constraints)
            {
                while (!constraint.Holds(values))
                {
                    var (best, least) = (-1, double.PositiveInfinity);
                    for (var i = 0; i < constraint.Variables.Length; i++)
                    {
                        var v = constraint.Variables[i];
                        var regret = values[v] ? 1e15 * point[v] : model.Costs[v];
                        if (!changed[v] && values[v] != constraint.IsHelpedBy(i) && regret < least)
                        {
                            (best, least) = (v, regret);
                        }
                    }

                    if (best < 0)
                    {
                        break;
                    }

                    (values[best], changed[best], again) = (!values[best], true, true);
                }
            }
        }
    }
}

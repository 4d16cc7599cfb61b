using SisEdge.Solver.Exact.Relaxation;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>
/// Picks the variable to branch on: the one that raises the bound most on both sides. It tries variables out until it
/// has seen enough of each to go by their averages (reliability branching).
/// </summary>
internal sealed class Branching(DualSimplex lp, int size)
{
    private const double Whole = 1e-6;

    private const int Reliable = 1;
    private const int MaxProbesWithoutGain = 4;
    private const int PivotsPerProbe = 10;

    // By literal (2 x variable + value): the rise of the bound for each unit moved. The last two are for all variables.
    private readonly double[] _rise = new double[(2 * size) + 2];
    private readonly int[] _seen = new int[(2 * size) + 2];
    private readonly double[] _keys = new double[size];
    private readonly int[] _order = new int[size];

    public void Observe(int literal, double distance, double rise)
    {
        if (distance > Whole)
        {
            var perUnit = Math.Max(rise, 0) / distance;
            _rise[literal] += perUnit;
            _seen[literal]++;
            _rise[(2 * size) + (literal & 1)] += perUnit;
            _seen[(2 * size) + (literal & 1)]++;
        }
    }

    /// <summary>The literal to try first, or -1 if the point is whole.</summary>
    /// <param name="forced">Its opposite is proved to be above the ceiling, so there is no need to branch.</param>
    public int Choose(double ceiling, CancellationToken cancel, out bool forced)
    {
        var count = 0;
        for (var v = 0; v < size; v++)
        {
            var at = lp.Point[v];
            if (IsFractional(v))
            {
                (_order[count], _keys[count]) = (v, -Score(Expected(2 * v) * at, Expected((2 * v) + 1) * (1 - at)));
                count++;
            }
        }

        Ordering.Sort(_keys.AsSpan(0, count), _order.AsSpan(0, count));
        var (best, bestScore, sinceGain) = (-1, double.NegativeInfinity, 0);
        forced = false;
        for (var i = 0; i < count && sinceGain < MaxProbesWithoutGain; i++)
        {
            var (v, at) = (_order[i], lp.Point[_order[i]]);
            var (down, up) = (Expected(2 * v) * at, Expected((2 * v) + 1) * (1 - at));
            if (Math.Min(_seen[2 * v], _seen[(2 * v) + 1]) < Reliable && !cancel.IsCancellationRequested)
            {
                down = Probe(2 * v, at, ceiling);
                up = double.IsPositiveInfinity(down) ? 0 : Probe((2 * v) + 1, 1 - at, ceiling);
                if (double.IsPositiveInfinity(down + up))
                {
                    forced = true;
                    return (2 * v) + (down > up ? 1 : 0);
                }
            }

            sinceGain++;
            if (best < 0 || Score(down, up) > bestScore)
            {
                (best, bestScore, sinceGain) = ((2 * v) + (up <= down ? 1 : 0), Score(down, up), 0);
            }
        }

        return best;
    }

    public bool IsWhole()
    {
        for (var v = 0; v < size; v++)
        {
            if (IsFractional(v))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsFractional(int v) => lp.Point[v] is > Whole and < 1 - Whole && lp.Lower[v] != lp.Upper[v];

    private static double Score(double down, double up) => (down + (1e-4 * up)) * (up + (1e-4 * down));

    private double Expected(int literal)
    {
        var known = _seen[literal] > 0 ? literal : (2 * size) + (literal & 1);
        return _seen[known] > 0 ? _rise[known] / _seen[known] : 1;
    }

    private double Probe(int literal, double distance, double ceiling)
    {
        var rise = Math.Max(0, lp.Probe(literal >> 1, literal & 1, ceiling, PivotsPerProbe) - lp.Objective);
        if (double.IsFinite(Math.Min(rise, ceiling)))
        {
            Observe(literal, distance, Math.Min(rise, ceiling - lp.Objective));
        }

        return rise;
    }
}

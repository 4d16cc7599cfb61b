using SisEdge.Core.Optimization;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Charts;

/// <summary>A run of the cross-entropy method: how its cost fell, and how each measure's probability settled.</summary>
internal static class ConvergenceChart
{
    public const int MostCurves = 30;

    /// <param name="proved">The proved least cost, if it is known.</param>
    public static Html Draw(IReadOnlyList<CrossEntropyIteration> rounds, double? proved)
    {
        var across = Axis.Linear("Iteration", rounds[^1].Iteration, leastStep: 1);
        return $"<div class='cards'><div>{Costs(across, rounds, proved)}</div><div>{Probabilities(across, rounds)}</div></div>";
    }

    private static Html Costs(Axis across, IReadOnlyList<CrossEntropyIteration> rounds, double? proved)
    {
        var plot = new Plot(
            across,
            Axis.Linear(
                "Cost",
                Math.Max(proved ?? 0, rounds.Max(round => Math.Max(round.EliteScore, round.BestSafeCost ?? 0)))
            )
        );
        var safe = rounds
            .Where(round => round.BestSafeCost is not null)
            .Select(round => (X: (double)round.Iteration, Y: round.BestSafeCost!.Value))
            .ToList();
        plot.Line(
            "thin",
            "worst sample kept, with penalties",
            rounds.Select(round => ((double)round.Iteration, round.EliteScore))
        );
        if (proved is { } least)
        {
            plot.Level("target", $"proved least cost, {Figures.Cost(least)}", least);
        }

        if (safe.Count > 0)
        {
            plot.Line("curve", "best safe set so far", safe);
            plot.Dot("dot", null, safe[^1].X, safe[^1].Y, Figures.Cost(safe[^1].Y));
        }

        return plot.Draw("Cost by iteration of the cross-entropy method");
    }

    private static Html Probabilities(Axis across, IReadOnlyList<CrossEntropyIteration> rounds)
    {
        var plot = new Plot(
            across,
            Axis.Linear(
                "Probability of being "
                    + $"chosen{(rounds[^1].Parameters.Count >= MostCurves ? $", for the first {MostCurves} measures" : "")}",
                1
            )
        );
        foreach (var (id, last) in rounds[^1].Parameters)
        {
            var (style, meaning) =
                last > 0.5 ? ("curve", "a measure that ends chosen") : ("thin", "one that ends left out");
            plot.Line(
                style,
                meaning,
                rounds.Select(round => ((double)round.Iteration, round.Parameters[id])).Prepend((0, 0.5))
            );
        }

        return plot.Draw("The probability of each measure, by iteration");
    }
}

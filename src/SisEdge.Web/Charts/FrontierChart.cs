using SisEdge.Core.Advising;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Charts;

/// <summary>What each sum of money does for the worst hazard, as a staircase and as a table.</summary>
internal static class FrontierChart
{
    /// <summary>Enough to show the shape, and few enough to read.</summary>
    public const int Steps = 16;

    public static Html Draw(PlantView view, Frontier frontier)
    {
        var currency = view.Plant.Currency;
        var steps = frontier.Steps;
        if (steps.Count == 0)
        {
            return $"<p class='quiet'>No step of the frontier was found in the time allowed.</p>";
        }

        var cost = Axis.Linear(
            currency is null ? "Cost" : $"Cost, {currency}",
            steps.Max(step => step.Cost),
            least: steps.Min(step => step.Cost)
        );
        var plot = new Plot(
            cost,
            Axis.Log("Worst hazard, times its target", [.. steps.Select(step => step.WorstRatio), 1]),
            height: 220
        );
        var cheapestSafe = steps.FirstOrDefault(step => Tolerance.Meets(step.WorstRatio, 1));
        plot.Level("target", "target", 1);
        plot.Line(
            "curve",
            null,
            steps.SelectMany(
                (step, i) => new[] { (step.Cost, steps[Math.Max(0, i - 1)].WorstRatio), (step.Cost, step.WorstRatio) }
            )
        );
        foreach (var step in steps)
        {
            var (style, meaning) =
                ReferenceEquals(step, cheapestSafe) ? ("dot advised", "first safe step")
                : step.Proved ? ("dot", "proved")
                : ("dot open", "not proved");
            plot.Dot(
                style,
                meaning,
                step.Cost,
                step.WorstRatio,
                $"{Figures.Cost(step.Cost, currency)}: {Figures.List(step.Add, 6)}"
            );
        }

        if (cheapestSafe is not null)
        {
            plot.Moment(cheapestSafe.Cost, $"safe at {Figures.Cost(cheapestSafe.Cost, currency)}");
        }

        var table = view.Layout(AdviceTables.Frontier(currency, frontier)).Draw();
        var more = Html.If(!frontier.Complete, Html.Quiet("There may be further steps between these."));
        return $"{plot.Draw("Cost against the worst ratio of frequency to target")}{table}{more}";
    }
}

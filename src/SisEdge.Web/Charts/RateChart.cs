using SisEdge.Core.Live;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Charts;

/// <summary>How a cause's rate and its interval have moved as operating hours went by.</summary>
internal static class RateChart
{
    public static Html Draw(CauseRate now, IEnumerable<TrendPoint> trend)
    {
        List<RatePoint> points =
        [
            .. trend
                .Where(point => point.Causes.ContainsKey(now.Id))
                .Select(point => point.Causes[now.Id])
                .OrderBy(point => point.OperatingHours),
            new(now.OperatingHours, now.Design, now.Estimate, now.Lower, now.Upper, now.Used),
        ];

        // A weak prior has a lower bound near zero, which would squash the rest of the chart.
        var rates = points.SelectMany(p => new[] { p.Design, p.Upper, p.Used, Math.Max(p.Lower, p.Estimate / 1000) });
        var plot = new Plot(
            Axis.Linear("Operating hours", points.Max(p => p.OperatingHours)),
            Axis.Log("Failures a year of operation", rates),
            height: 130
        );
        plot.Area(
            "band interval",
            "90 % interval",
            points
                .Select(p => (p.OperatingHours, p.Upper))
                .Concat(points.Select(p => (p.OperatingHours, p.Lower)).Reverse())
        );
        plot.Line("target", "design", points.Select(p => (p.OperatingHours, p.Design)).Prepend((0, points[0].Design)));
        plot.Line("thin", "estimate", points.Select(p => (p.OperatingHours, p.Estimate)));
        plot.Line("curve", "used", points.Select(p => (p.OperatingHours, p.Used)));
        plot.Upright("thin", null, now.OperatingHours, now.Lower, now.Upper);
        plot.Dot("dot", null, now.OperatingHours, now.Used, Figures.PerYear(now.Used));
        return plot.Draw(
            $"{now.Id}: {Figures.PerYear(now.Used)} is used, against a design rate of {Figures.PerYear(now.Design)}"
        );
    }
}

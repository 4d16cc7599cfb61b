using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Charts;

/// <summary>
/// A function's PFD over time, which climbs between tests and falls at each, against the bands of the SILs.
/// </summary>
internal static class PfdChart
{
    private const int HighestSil = 4;

    /// <summary>One tooth alone would not show that the curve falls again.</summary>
    private const int FewestTeeth = 3;

    public static Html Draw(MeasureAssessment measure, IReadOnlyList<PfdPoint> curve)
    {
        var highest = curve.Max(point => point.Pfd);
        var required = measure.RequiredPfd is < 1 and var pfd ? pfd : (double?)null;

        // Just after a test the PFD is next to zero, which would squash the rest.
        var up = Axis.Log("PFD", [highest, measure.Pfd / 20, required ?? measure.Pfd]);
        (double Years, double Pfd)[] points = [.. Repeated(curve).Select(at => (at.Hours / Rate.HoursPerYear, at.Pfd))];
        var across = Axis.Linear("Years since the common test day", points[^1].Years).EndingAt(points[^1].Years);
        var plot = new Plot(across, up, height: 150);
        foreach (var sil in Enumerable.Range(1, HighestSil))
        {
            var top = Math.Pow(10, -sil);
            if (up.Place(top) - up.Place(top / 10) > 1e-9)
            {
                plot.Band(sil % 2 == 0 ? "sil-band even" : "sil-band", $"SIL {sil}", top / 10, top);
            }
        }

        plot.Line("curve", "PFD at that time", points);
        plot.Level("average", $"achieved {Figures.Number(measure.Pfd)}", measure.Pfd);
        if (required is { } most)
        {
            plot.Level("target", $"required {Figures.Number(most)}", most);
        }

        return plot.Draw($"The PFD of {measure.Id} between its tests: {Figures.Number(highest)} at its highest");
    }

    /// <summary>A curve that ends at its first test starts again from there.</summary>
    private static IEnumerable<PfdPoint> Repeated(IReadOnlyList<PfdPoint> curve)
    {
        var cycle = curve[^1].Hours;
        var falls = curve.Zip(curve.Skip(1)).Any(pair => pair.Second.Pfd < pair.First.Pfd);

        // A straight rise is given by its ends alone, but is a curve on a log scale.
        const int Steps = 16;
        var points = curve is [var first, var last]
            ? Enumerable
                .Range(0, Steps + 1)
                .Select(step => new PfdPoint(
                    cycle * step / Steps,
                    double.Lerp(first.Pfd, last.Pfd, (double)step / Steps)
                ))
            : curve;
        return (
            from round in Enumerable.Range(0, falls ? 1 : FewestTeeth)
            from point in points
            select point with
            {
                Hours = point.Hours + (round * cycle),
            }
        );
    }
}

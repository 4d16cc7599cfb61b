using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Charts;

/// <summary>One hazard's frequency over time, with the events that bear on it.</summary>
internal static class RiskChart
{
    private const int MostEvents = 60;

    /// <summary>The share of the width that an event's number needs.</summary>
    private const double NumberWidth = 0.06;

    public static Html Draw(PlantView view, Hazard hazard, PeriodHistory past)
    {
        var points = past
            .Points.Where(point => point.Hazards.ContainsKey(hazard.Id))
            .Select(point => (X: Axis.Seconds(point.Time), Y: point.Hazards[hazard.Id], point.Degraded))
            .OrderBy(point => point.X)
            .ToList();
        if (points.Count == 0)
        {
            return $"<p class='quiet'>The ledger has no figures for this period.</p>";
        }

        var time = Axis.Time(past.Points.Min(point => point.Time), past.Points.Max(point => point.Time), view.Offset);
        var plot = new Plot(
            time,
            Axis.Log("Events a year", [.. points.Select(point => point.Y), hazard.Target.PerYear])
        );
        foreach (
            var (before, after) in points.Zip(points.Skip(1)).Where(pair => pair.First.Degraded || pair.Second.Degraded)
        )
        {
            plot.Stretch("band degraded", "signals missing", before.X, after.X);
        }

        AddEvents(plot, time, past.Events.Where(Concerns(view, hazard)).Where(e => !past.IsVoided(e)));
        plot.Line("curve", "frequency", points.Select(point => (point.X, point.Y)));
        MarkOverTarget(plot, [.. points.Select(point => (point.X, point.Y))], hazard.Target.PerYear);

        // Drawn over the curve, which would otherwise claim to know what happened meanwhile.
        foreach (
            var (from, to) in past
                .Downtime.Select(gap => (Axis.Seconds(gap.From), Axis.Seconds(gap.To)))
                .Where(gap => gap.Item2 > time.Low && gap.Item1 < time.High)
        )
        {
            plot.Stretch("band down", "gateway not running", from, to);
        }

        plot.Level("target", $"target {hazard.Target}", hazard.Target.PerYear);
        plot.Dot(
            Tolerance.Meets(points[^1].Y, hazard.Target.PerYear) ? "dot" : "dot over",
            null,
            points[^1].X,
            points[^1].Y,
            Figures.PerYear(points[^1].Y)
        );
        return plot.Draw(
            $"{hazard.Id} over time: highest {Figures.PerYear(points.Max(point => point.Y))}, "
                + $"last {Figures.PerYear(points[^1].Y)}"
        );
    }

    /// <summary>Draws each stretch of the curve that lies above the target again, from crossing to crossing.</summary>
    private static void MarkOverTarget(Plot plot, List<(double X, double Y)> points, double target)
    {
        // The curve is straight between its points on the log scale.
        (double X, double Y) Crossing((double X, double Y) under, (double X, double Y) over)
        {
            var share = under.Y > 0 ? Math.Log(target / under.Y) / Math.Log(over.Y / under.Y) : 1;
            return (under.X + (share * (over.X - under.X)), target);
        }

        List<(double X, double Y)> stretch = [];
        foreach (var (index, point) in points.Index().Where(pair => !Tolerance.Meets(pair.Item.Y, target)))
        {
            if (stretch.Count == 0 && index > 0)
            {
                stretch.Add(Crossing(points[index - 1], point));
            }

            stretch.Add(point);
            var isLast = index == points.Count - 1;
            if (isLast || Tolerance.Meets(points[index + 1].Y, target))
            {
                plot.Line(
                    "curve over",
                    "over target",
                    isLast ? stretch : [.. stretch, Crossing(points[index + 1], point)]
                );
                stretch = [];
            }
        }
    }

    private static void AddEvents(Plot plot, Axis time, IEnumerable<PlantEvent> events)
    {
        var numbered = double.NegativeInfinity;
        foreach (
            var happened in events
                .Where(e => Axis.Seconds(e.Time) >= time.Low)
                .TakeLast(MostEvents)
                .OrderBy(e => e.Time)
        )
        {
            var at = Axis.Seconds(happened.Time);
            var fits = time.Place(at) - numbered >= NumberWidth;
            numbered = fits ? time.Place(at) : numbered;
            plot.Moment(
                "event, by its number",
                at,
                fits ? $"#{happened.Sequence}" : null,
                $"#{happened.Sequence} {Figures.Time(happened.Time)}: {happened.Message}"
            );
        }
    }

    private static Func<PlantEvent, bool> Concerns(PlantView view, Hazard hazard) =>
        happened =>
            happened.Type is EventTypes.DeviceLost or EventTypes.DeviceRestored or EventTypes.ModelLoaded
            || (view.Find(happened.Subject) is { } entry && view.HazardsOf(entry).Contains(hazard));
}

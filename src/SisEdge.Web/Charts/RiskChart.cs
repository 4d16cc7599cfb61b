using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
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

    public static Html Draw(Plant plant, Hazard hazard, PeriodHistory past)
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

        var time = Axis.Time(past.Points.Min(point => point.Time), past.Points.Max(point => point.Time));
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

        AddEvents(plot, time, past.Events.Where(Concerns(plant, hazard)).Where(e => !past.Voided.Contains(e.Sequence)));
        plot.Line("curve", "frequency", points.Select(point => (point.X, point.Y)));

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
        plot.Dot("dot", null, points[^1].X, points[^1].Y, Figures.PerYear(points[^1].Y));
        return plot.Draw(
            $"{hazard.Id} over time: highest {Figures.PerYear(points.Max(point => point.Y))}, last {Figures.PerYear(points[^1].Y)}"
        );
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

    private static Func<PlantEvent, bool> Concerns(Plant plant, Hazard hazard)
    {
        var subjects = hazard
            .Scenarios.SelectMany(scenario =>
                scenario
                    .Measures.SelectMany(id => plant.Measures[id].DependsOn.Append(id))
                    .Append(scenario.Cause)
                    .Append(plant.Causes[scenario.Cause].Equipment)
            )
            .ToHashSet();
        return happened =>
            happened.Type is EventTypes.DeviceLost or EventTypes.DeviceRestored or EventTypes.ModelLoaded
            || subjects.Contains(happened.Subject);
    }
}

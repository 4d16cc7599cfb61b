using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>What the ledger holds of a period. Lists are oldest first.</summary>
/// <param name="Voided">The sequences of events that were voided, also after the period.</param>
internal sealed record PeriodHistory(
    IReadOnlyList<TrendPoint> Points,
    IReadOnlyList<PlantEvent> Events,
    IReadOnlySet<long> Voided,
    IReadOnlyList<(DateTimeOffset From, DateTimeOffset To)> Downtime
)
{
    /// <summary>A point holds a figure for every hazard and cause, so a large plant gets fewer points.</summary>
    private const int MostFigures = 40_000;
    private const int MostRestarts = 200;

    public static int MostPoints(Plant? plant, int wanted) =>
        Math.Min(
            wanted,
            Math.Max(24, MostFigures / Math.Max(1, plant?.Hazards.Count + plant?.Causes.Count ?? MostFigures))
        );

    public static PeriodHistory Read(IHistory history, HistoryQuery period, int points)
    {
        var trend = points == 0 ? [] : history.Trend(period.From, period.To, points);
        var events = history.Events(period);
        var voids = period.To is null ? events : history.Events(new(Type: EventTypes.Void));
        return new(
            trend,
            events,
            voids.Select(e => e.Voids).OfType<long>().ToHashSet(),
            points == 0 ? [] : [.. Gaps(history, period, trend)]
        );
    }

    /// <summary>Ends the trend on the figures of this moment, which the ledger may not have yet.</summary>
    public PeriodHistory EndingOn(DateTimeOffset time, Evidence evidence, IEnumerable<HazardAssessment> hazards) =>
        this with
        {
            Points =
            [
                .. Points,
                new(
                    time,
                    evidence.Hours,
                    !evidence.Stale.IsEmpty,
                    hazards.ToDictionary(h => h.Id, h => h.Current),
                    new Dictionary<string, RatePoint>()
                ),
            ],
        };

    public Html EventTable(IEnumerable<PlantEvent> events, string otherwise = "There are no events.") =>
        Table
            .Of(events)
            .Figure("No.", e => $"#{e.Sequence}")
            .Cell("Time", e => $"<time>{Figures.Time(e.Time)}</time>")
            .Cell("What happened", Describe)
            .Or(otherwise);

    // After a power cut there is no record of the stop, and the gateway is taken to have been down since its last figures.
    private static IEnumerable<(DateTimeOffset, DateTimeOffset)> Gaps(
        IHistory history,
        HistoryQuery period,
        IReadOnlyList<TrendPoint> trend
    )
    {
        var stops = history.Events(period with { Type = EventTypes.Stopped, Last = MostRestarts });
        PlantEvent? previous = null;
        foreach (var start in history.Events(period with { Type = EventTypes.Started, Last = MostRestarts }))
        {
            var stop = stops.LastOrDefault(e => e.Sequence < start.Sequence && e.Sequence > (previous?.Sequence ?? 0));
            if (
                (stop?.Time ?? trend.LastOrDefault(point => point.Time < start.Time)?.Time) is { } from
                && start.Hours > 0
            )
            {
                yield return (previous?.Time > from ? previous.Time : from, start.Time);
            }

            previous = start;
        }
    }

    private Html Describe(PlantEvent happened)
    {
        var message = happened.Message.Length > 0 ? happened.Message : $"{happened.Type} {happened.Subject}";
        Html text =
            $"{message}{Html.If(!string.IsNullOrEmpty(happened.Note), $" <q>{happened.Note}</q>")}{Html.If(happened.By is not null, $" <span class='quiet'>by {happened.By}</span>")}";
        return Voided.Contains(happened.Sequence) ? Html.Of($"<s>{text}</s> (voided)") : text;
    }
}

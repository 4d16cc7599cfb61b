using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;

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
    private const int FewestPoints = 24;
    private const int MostRestarts = 200;

    public static int MostPoints(Plant? plant, int wanted)
    {
        var figuresInPoint = Math.Max(1, plant?.Hazards.Count + plant?.Causes.Count ?? MostFigures);
        return Math.Min(wanted, Math.Max(FewestPoints, MostFigures / figuresInPoint));
    }

    public static PeriodHistory Read(IHistory history, HistoryQuery period, int points)
    {
        var trend = points == 0 ? [] : history.Trend(period.From, period.To, points);
        var events = history.Events(period);

        // A void is entered after its event, so the newest events hold the voids of each other.
        var voids = period is { From: null, To: null, Subject: null }
            ? events
            : history.Events(new(Type: EventTypes.Void));
        var voided = voids.Select(happened => happened.Voids).OfType<long>().ToHashSet();
        return new(trend, events, voided, points == 0 ? [] : [.. Gaps(history, period, trend)]);
    }

    public static bool Mentions(PlantEvent happened, string words)
    {
        string?[] texts =
        [
            happened.Message,
            happened.Subject,
            happened.Type,
            happened.By,
            happened.Note,
            happened.Reference,
        ];
        return texts.Any(text => text?.Contains(words, StringComparison.OrdinalIgnoreCase) == true);
    }

    public bool IsVoided(PlantEvent happened) =>
        Voided.Contains(happened.Sequence) || (happened.Batch is { } batch && Voided.Contains(batch));

    /// <summary>Ends the trend on the figures of this moment, which the ledger may not have yet.</summary>
    public PeriodHistory EndingOn(DateTimeOffset time, Evidence evidence, IEnumerable<HazardAssessment> hazards)
    {
        var frequencies = hazards.ToDictionary(hazard => hazard.Id, hazard => hazard.Current);
        TrendPoint last = new(
            time,
            evidence.Hours,
            !evidence.Stale.IsEmpty,
            frequencies,
            new Dictionary<string, RatePoint>()
        );
        return this with { Points = [.. Points, last] };
    }

    /// <summary>In the order of their entry, so that a late record is seen at once.</summary>
    public Table<PlantEvent> NewestFirst() =>
        EventTables.Events("Events", Events.OrderByDescending(happened => happened.Sequence), IsVoided);

    // After a power cut there is no record of the stop, and the gateway is taken to have been down since its last
    // figures.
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
}

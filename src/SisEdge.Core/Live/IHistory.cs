using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.Core.Live;

/// <summary>
/// The past, which lets Web read the ledger without knowing it. Any thread may call it. Lists are oldest first.
/// </summary>
/// <remarks>A ledger that cannot be read throws <see cref="IOException"/>.</remarks>
public interface IHistory
{
    IReadOnlyList<PlantEvent> Events(HistoryQuery query);

    /// <summary>Stored advice; the query's type and subject do not apply.</summary>
    IReadOnlyList<Advice> Advice(HistoryQuery query);

    /// <summary>At most <paramref name="most"/> points, spread over the whole period.</summary>
    IReadOnlyList<TrendPoint> Trend(DateTimeOffset? from, DateTimeOffset? to, int most);
}

/// <param name="From">Inclusive.</param>
/// <param name="To">Exclusive.</param>
/// <param name="Last">Keep only this many, the newest.</param>
public sealed record HistoryQuery(
    DateTimeOffset? From = null,
    DateTimeOffset? To = null,
    string? Type = null,
    string? Subject = null,
    int? Last = null
)
{
    /// <summary>Only events whose work order, id, maker, note or message holds this text, in either case.</summary>
    public string? Search { get; init; }

    /// <summary>Only events of this work order, in either case.</summary>
    public string? WorkOrder { get; init; }

    /// <summary>Only events that were entered at or after this time.</summary>
    public DateTimeOffset? RecordedFrom { get; init; }

    /// <summary>Only events that were entered before this time.</summary>
    public DateTimeOffset? RecordedTo { get; init; }

    /// <summary>Whether it selects by any of the four members above.</summary>
    public bool LooksInside => Search is not null || WorkOrder is not null || (RecordedFrom ?? RecordedTo) is not null;

    /// <summary>
    /// Whether an event passes those four. One that does not say when it was entered counts by its time.
    /// </summary>
    public bool Finds(PlantEvent item)
    {
        const StringComparison eitherCase = StringComparison.OrdinalIgnoreCase;
        string?[] texts = [item.WorkOrder, item.Id, item.By, item.Note, item.Subject, item.Message];
        var recorded = item.Recorded ?? item.Time;
        return (Search is null || Array.Exists(texts, text => text?.Contains(Search, eitherCase) == true))
            && (
                WorkOrder is null
                || WorkOrder.Equals(item.WorkOrder, eitherCase)
                || WorkOrder.Equals(item.Id, eitherCase)
            )
            && !(recorded < RecordedFrom)
            && !(recorded >= RecordedTo);
    }
}

/// <param name="Hours">The plant clock, which in a simulation runs faster than <paramref name="Time"/>.</param>
/// <param name="Hazards">Each hazard's frequency per year.</param>
public sealed record TrendPoint(
    DateTimeOffset Time,
    double Hours,
    bool Degraded,
    IReadOnlyDictionary<string, double> Hazards,
    IReadOnlyDictionary<string, RatePoint> Causes
);

/// <summary>Rates are per year of operation.</summary>
public readonly record struct RatePoint(
    double OperatingHours,
    double Design,
    double Estimate,
    double Lower,
    double Upper,
    double Used
);

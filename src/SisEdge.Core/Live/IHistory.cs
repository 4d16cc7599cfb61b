using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.Core.Live;

/// <summary>The past, which lets Web read the ledger without knowing it. Any thread may call it. Lists are oldest first.</summary>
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
);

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

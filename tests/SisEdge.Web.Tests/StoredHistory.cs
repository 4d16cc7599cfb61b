using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.Web.Tests;

/// <summary>A past that the test writes.</summary>
internal sealed class StoredHistory : IHistory
{
    public List<PlantEvent> Happened { get; } = [];

    public List<TrendPoint> Points { get; } = [];

    public bool Unreadable { get; set; }

    public IReadOnlyList<PlantEvent> Events(HistoryQuery query) =>
        Readable(
            Happened
                .Where(e =>
                    Within(e.Time, query.From, query.To)
                    && e.Type == (query.Type ?? e.Type)
                    && e.Subject == (query.Subject ?? e.Subject)
                )
                .TakeLast(query.Last ?? int.MaxValue)
        );

    public IReadOnlyList<Advice> Advice(HistoryQuery query) => [];

    public IReadOnlyList<TrendPoint> Trend(DateTimeOffset? from, DateTimeOffset? to, int most) =>
        Readable(Points.Where(p => Within(p.Time, from, to)).Take(most));

    private static bool Within(DateTimeOffset time, DateTimeOffset? from, DateTimeOffset? to) =>
        !(time < from || time >= to);

    private List<T> Readable<T>(IEnumerable<T> items) =>
        Unreadable ? throw new IOException("The ledger cannot be read.") : [.. items];
}

using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.App.DesignStudy;

/// <summary>The past of a plant that exists only on paper.</summary>
internal sealed class NoHistory : IHistory
{
    public IReadOnlyList<PlantEvent> Events(HistoryQuery query) => [];

    public IReadOnlyList<Advice> Advice(HistoryQuery query) => [];

    public IReadOnlyList<TrendPoint> Trend(DateTimeOffset? from, DateTimeOffset? to, int most) => [];
}

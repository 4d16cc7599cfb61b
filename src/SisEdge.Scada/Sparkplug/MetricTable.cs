using SisEdge.Core.Live;

namespace SisEdge.Scada.Sparkplug;

/// <summary>The live metrics as the host last heard them. A part is worked out again only when its version moves, or on the heartbeat.</summary>
internal sealed class MetricTable(TimeSpan heartbeat, TimeProvider time)
{
    private readonly Part advice = new();
    private readonly Part measures = new();
    private readonly Part rates = new();
    private readonly Part signals = new();
    private readonly Part outbox = new();
    private (string Model, bool Stalled)? basis;
    private long refreshedAt;

    public IEnumerable<Metric> All =>
        [.. advice.Metrics, .. measures.Metrics, .. rates.Metrics, .. signals.Metrics, .. outbox.Metrics];

    /// <summary>Those that a birth has declared.</summary>
    public IEnumerable<Metric> Declared(IEnumerable<Metric> pastAdvice)
    {
        var names = advice.Metrics.Select(metric => metric.Name).ToHashSet();
        return pastAdvice.Where(metric => names.Contains(metric.Name));
    }

    /// <returns>The metrics that changed; null if names or units did, which takes a new birth.</returns>
    public List<Metric>? Update(LiveState state, long dropped, bool stalled)
    {
        var everything = basis != (state.Plant.Hash, stalled) || time.GetElapsedTime(refreshedAt) >= heartbeat;
        if (everything)
        {
            (basis, refreshedAt) = ((state.Plant.Hash, stalled), time.GetTimestamp());
        }

        var changed = new List<Metric>();
        var sequence = state.Advice.Sequence ?? 0;
        var sameShape =
            Refresh(advice, sequence, () => PlantMetrics.Of(state.Advice, state.Plant.Currency))
            & Refresh(measures, sequence + state.RatesVersion, () => PlantMetrics.Of(state.Assessment.Measures))
            & Refresh(rates, state.RatesVersion, () => PlantMetrics.Rates(state.Assessment))
            & Refresh(signals, state.SignalsVersion, () => PlantMetrics.Of(state.Signals))
            & Refresh(outbox, dropped, () => PlantMetrics.Dropped(dropped));
        return sameShape ? changed : null;

        bool Refresh(Part part, long version, Func<IEnumerable<Metric>> make)
        {
            if (!everything && part.Version == version)
            {
                return true;
            }

            var before = part.Metrics;
            (part.Version, part.Metrics) = (version, [.. make().Select(metric => metric.StaleIf(stalled))]);
            changed.AddRange(part.Metrics.Where((metric, at) => at < before.Length && metric != before[at]));
            return part.Metrics.Select(Shape).SequenceEqual(before.Select(Shape));
        }
    }

    private static (string, string?) Shape(Metric metric) => (metric.Name, metric.Units);

    private sealed class Part
    {
        public long Version { get; set; }

        public Metric[] Metrics { get; set; } = [];
    }
}

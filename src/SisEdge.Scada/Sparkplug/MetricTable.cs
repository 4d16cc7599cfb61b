using SisEdge.Core.Advising;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// The live metrics as the host last heard them. A part is worked out again only when its version moves, or on the
/// heartbeat.
/// </summary>
internal sealed class MetricTable(MqttSettings settings, TimeProvider time)
{
    private readonly PlantMetrics metrics = new(settings.Sparkplug?.Names ?? SparkplugNames.Plain);
    private readonly SignalPacing pacing = new(settings, time);
    private readonly Part advice = new();
    private readonly Part measures = new();
    private readonly Part rates = new();
    private readonly Part signals = new();
    private readonly Part gateway = new();
    private (string Model, bool Stalled, bool Clash)? basis;
    private long refreshedAt;

    public IEnumerable<Metric> All =>
        [.. advice.Metrics, .. measures.Metrics, .. rates.Metrics, .. signals.Metrics, .. gateway.Metrics];

    /// <summary>Those metrics of an earlier advice that the birth has declared.</summary>
    public IEnumerable<Metric> OfPast(Advice past, LiveState state)
    {
        var declared = advice.Metrics.Select(metric => metric.Name).ToHashSet();
        return metrics.Of(past, state.Plant.Currency).Where(metric => declared.Contains(metric.Name));
    }

    /// <summary>How long until signals that were held back may go out; null if none were.</summary>
    public TimeSpan? HeldFor(LiveState state) => pacing.DueIn(state);

    /// <returns>The metrics that changed; null if names or units did, which takes a new birth.</returns>
    public List<Metric>? Update(LiveState state, long dropped, bool stalled, bool clash)
    {
        var everything =
            basis != (state.Plant.Hash, stalled, clash) || time.GetElapsedTime(refreshedAt) >= settings.Heartbeat;
        if (everything)
        {
            basis = (state.Plant.Hash, stalled, clash);
            refreshedAt = time.GetTimestamp();
        }

        var signalsVersion = signals.Version;
        if (everything || pacing.DueIn(state) == TimeSpan.Zero || pacing.QualityChanged(state))
        {
            signalsVersion = state.SignalsVersion;
            pacing.Sent(state);
        }

        var changed = new List<Metric>();
        var sequence = state.Advice.Sequence ?? 0;
        var sameShape =
            Refresh(advice, sequence, () => metrics.Of(state.Advice, state.Plant.Currency))
            & Refresh(measures, sequence + state.RatesVersion, () => metrics.Of(state.Assessment.Measures))
            & Refresh(rates, state.RatesVersion, () => metrics.Rates(state.Assessment))
            & Refresh(signals, signalsVersion, () => metrics.Of(state.Signals))
            & Refresh(gateway, dropped, () => [.. PlantMetrics.Dropped(dropped), PlantMetrics.Clash(clash)]);
        return sameShape ? changed : null;

        bool Refresh(Part part, long version, Func<IEnumerable<Metric>> make)
        {
            if (!everything && part.Version == version)
            {
                return true;
            }

            var before = part.Metrics;
            part.Version = version;
            part.Metrics = [.. make().Select(metric => metric.StaleIf(stalled || (clash && part != gateway)))];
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

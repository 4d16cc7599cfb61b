using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada.Subscribing;

/// <summary>An edge node's own metrics, or those of one device behind it, from a birth to the next death.</summary>
internal sealed class MetricSource(string name, SignalSlot[] slots, ReadingBuffer buffer)
{
    private readonly Dictionary<string, SignalSlot[]> byMetric = slots
        .GroupBy(slot => ((SparkplugSignal)slot.Signal).Metric)
        .ToDictionary(same => same.Key, same => same.ToArray());

    private readonly Dictionary<ulong, string> aliases = [];

    /// <summary>Those of the wanted metrics that the birth declared, with their types.</summary>
    private readonly Dictionary<string, DataType?> declared = [];

    public string Name => name;

    public bool Born { get; private set; }

    /// <summary>Its node has been born, and its own birth should be next. Its values are left as they were.</summary>
    public bool AwaitsBirth { get; private set; }

    public void AwaitBirth()
    {
        Born = false;
        AwaitsBirth = true;
    }

    public void TakeBirth(List<ReceivedMetric> metrics)
    {
        Born = true;
        AwaitsBirth = false;
        aliases.Clear();
        declared.Clear();
        Apply(metrics, folder: "", birth: true, inHistorical: false);
        foreach (var (metric, readers) in byMetric.Where(wanted => !declared.ContainsKey(wanted.Key)))
        {
            var problem = $"The birth of {name} has no metric '{metric}'; 'sisedge probe' lists those that it has.";
            Array.ForEach(readers, slot => buffer.Put(slot, slot.Signal.Bad(problem)));
        }
    }

    /// <returns>False if it holds what the birth did not declare, so that the birth is out of date.</returns>
    public bool TakeData(List<ReceivedMetric> metrics) => Apply(metrics, folder: "", birth: false, inHistorical: false);

    public void Lose(string problem)
    {
        Born = false;
        AwaitsBirth = false;
        Array.ForEach(slots, slot => buffer.Lose(slot, problem));
    }

    private static bool IsDoubtful(ReceivedMetric metric) =>
        metric.IsNull || (metric.Quality is { } code && SignalValues.QualityOf(code) != Quality.Good);

    private static Reading Read(BrokerSignal signal, ReceivedMetric metric, DataType? type)
    {
        if (metric.Quality is { } code && SignalValues.QualityOf(code) is not Quality.Good and var quality)
        {
            return new(signal.Id, 0, quality, $"Its node gives it quality {code}; check the device behind that node.");
        }

        return metric.IsNull ? signal.Bad("Its node gives it no value; check the device behind that node.")
            : metric.ToNumber(type) is { } number ? signal.FromNumber(number)
            : metric.Text is { } text ? signal.FromText(text)
            : signal.Bad("Its metric holds no number or state; name another.");
    }

    /// <param name="inHistorical">They are the members of a template's instance that is historical.</param>
    private bool Apply(List<ReceivedMetric> metrics, string folder, bool birth, bool inHistorical)
    {
        var understood = true;
        foreach (var metric in metrics)
        {
            var path = metric.Name is null ? null : folder + metric.Name;
            if (metric.Alias is { } alias && path is null)
            {
                path = aliases.GetValueOrDefault(alias);
            }
            else if (metric.Alias is { } given && birth)
            {
                aliases[given] = path!;
            }

            understood &= path is not null && Apply(metric, path, birth, inHistorical);
        }

        return understood;
    }

    private bool Apply(ReceivedMetric metric, string path, bool birth, bool inHistorical)
    {
        var historical = metric.Historical || inHistorical;
        var understood = metric.Members is null || Apply(metric.Members, path + "/", birth, historical);
        if (!historical && IsDoubtful(metric) && (metric.Members is not null || metric.Type == DataType.Template))
        {
            DoubtMembers(metric, path + "/");
        }

        if (!byMetric.TryGetValue(path, out var readers))
        {
            return understood;
        }

        if (birth)
        {
            declared[path] = metric.Type;
        }

        if (!declared.TryGetValue(path, out var type))
        {
            return false;
        }

        foreach (var slot in readers)
        {
            if (!historical)
            {
                buffer.Put(slot, Read(slot.Signal, metric, type));
            }
            else if (birth)
            {
                buffer.Lose(slot, $"The birth of {name} gave it only a historical value.");
            }
        }

        return understood;
    }

    private void DoubtMembers(ReceivedMetric instance, string folder)
    {
        foreach (var (_, readers) in byMetric.Where(wanted => wanted.Key.StartsWith(folder, StringComparison.Ordinal)))
        {
            Array.ForEach(readers, slot => buffer.Put(slot, Read(slot.Signal, instance, type: null)));
        }
    }
}

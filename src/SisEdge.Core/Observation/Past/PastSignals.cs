using SisEdge.Core.Gateways;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Past;

/// <summary>
/// The signals' values as a file goes by. The watchers see a new value only when it changes the truth of a condition,
/// since nothing else can matter to them, and most rows of an export change none.
/// </summary>
internal sealed class PastSignals
{
    private readonly Dictionary<string, int> places;
    private readonly double[] latest;
    private readonly double[] shown;
    private readonly TrackedCondition[][] readers;
    private readonly List<TrackedCondition> listed = [];
    private readonly List<TrackedCondition> changed = [];
    private int goodCount;

    public PastSignals(Plant plant, IReadOnlyList<SignalSettings> signals)
    {
        Ids = [.. signals.Select(signal => signal.Id)];
        places = Ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        latest = [.. signals.Select(_ => double.NaN)];
        shown = [.. latest];
        Conditions =
        [
            .. plant
                .Conditions()
                .Select(entry => new TrackedCondition(plant, entry.Owner, entry.Condition, places, latest)),
        ];
        var bySignal = Conditions
            .SelectMany(condition => condition.Signals, (condition, signal) => (condition, signal))
            .ToLookup(entry => entry.signal, entry => entry.condition);
        readers = [.. signals.Select((_, signal) => bySignal[signal].ToArray())];
    }

    public string[] Ids { get; }

    public TrackedCondition[] Conditions { get; }

    /// <summary>While the historian was silent, no value is known.</summary>
    public bool IsSilent { get; set; }

    public bool AnyGood => goodCount > 0;

    public int PlaceOf(string signal) => places[signal];

    public double Latest(int signal) => latest[signal];

    /// <summary>
    /// The value that the watchers see. An hour meter, which no condition reads, gives none: it would count the hours
    /// of a silence, and another file may yet fill that.
    /// </summary>
    public double? ValueOf(string signal) =>
        places[signal] is var place && !IsSilent && readers[place].Length > 0 && !double.IsNaN(shown[place])
            ? shown[place]
            : null;

    public void Set(int signal, double value)
    {
        var before = latest[signal];
        if (before.Equals(value))
        {
            return;
        }

        goodCount += (double.IsNaN(before) ? 1 : 0) - (double.IsNaN(value) ? 1 : 0);
        latest[signal] = value;
        foreach (var condition in readers[signal])
        {
            if (!condition.IsListed)
            {
                condition.IsListed = true;
                listed.Add(condition);
            }
        }
    }

    /// <summary>The conditions whose truth has changed since the last call. The list is reused.</summary>
    public List<TrackedCondition> TakeChanges()
    {
        changed.Clear();
        foreach (var condition in listed)
        {
            condition.IsListed = false;
            if (condition.HasChanged())
            {
                changed.Add(condition);
            }
        }

        listed.Clear();
        return changed;
    }

    /// <summary>Lets the watchers see the latest values.</summary>
    public void Show() => latest.CopyTo(shown, 0);
}

using SisEdge.Core.Gateways;

namespace SisEdge.Core.Signals;

/// <summary>
/// Applies <c>good_when</c> and <c>debounce</c> to the readings of one device, whatever its kind, and
/// withholds a signal whose quality chatters.
/// </summary>
public sealed class ReadingFilter
{
    private readonly QualityChatter chatter = new();
    private readonly SignalSettings[] qualified;
    private readonly Dictionary<string, Debouncer> debouncers;

    /// <summary>
    /// The latest reading of each signal that is filtered or that a filter reads, as the device gave it.
    /// </summary>
    private readonly Dictionary<string, Reading?> latest = [];

    public ReadingFilter(IEnumerable<SignalSettings> signals)
    {
        SignalSettings[] all = [.. signals];
        qualified = Array.FindAll(all, signal => signal.GoodWhen is not null);
        debouncers = all.Where(signal => signal.SteadyFor > TimeSpan.Zero)
            .ToDictionary(signal => signal.Id, signal => new Debouncer(signal.SteadyFor));
        foreach (var id in qualified.SelectMany(signal => signal.GoodWhen!.Signals.Append(signal.Id)))
        {
            latest[id] = null;
        }

        foreach (var id in debouncers.Keys)
        {
            latest[id] = null;
        }
    }

    /// <summary>
    /// The readings as they count, followed by those of any filtered signals that the batch leaves out.
    /// </summary>
    /// <param name="now">On any clock that never goes back.</param>
    public Reading[] Apply(Reading[] readings, TimeSpan now)
    {
        var result = chatter.Apply(Qualify(readings), now);
        return debouncers.Count == 0
            ? result
            : Array.ConvertAll(result, reading =>
                debouncers.GetValueOrDefault(reading.Signal)?.Apply(reading, now) ?? reading
            );
    }

    /// <summary>As <see cref="Apply"/>, without the debounce, for a single look at a device.</summary>
    public Reading[] Qualify(Reading[] readings)
    {
        if (latest.Count == 0)
        {
            return readings;
        }

        HashSet<string> given = [];
        foreach (var reading in readings.Where(reading => latest.ContainsKey(reading.Signal)))
        {
            latest[reading.Signal] = reading;
            given.Add(reading.Signal);
        }

        var refused = Refused();
        return
        [
            .. readings
                .Concat(latest.Values.OfType<Reading>().Where(reading => !given.Contains(reading.Signal)))
                .Select(reading => refused.GetValueOrDefault(reading.Signal, reading)),
        ];
    }

    /// <summary>The device is no longer believed, so nothing that it has said may be said again.</summary>
    public void Forget()
    {
        chatter.Forget();
        foreach (var id in latest.Keys)
        {
            latest[id] = null;
            debouncers.GetValueOrDefault(id)?.Apply(new(id, 0, Quality.Stale), default);
        }
    }

    private Dictionary<string, Reading> Refused()
    {
        Dictionary<string, Reading> refused = [];
        double? ValueOf(string id) =>
            latest[id] is { Quality: Quality.Good } reading && !refused.ContainsKey(id) ? reading.Value : null;

        // A status word may have a condition of its own, so this goes on until nothing more is refused.
        var before = -1;
        while (before < refused.Count)
        {
            before = refused.Count;
            foreach (var signal in qualified)
            {
                if (ValueOf(signal.Id) is not null && signal.GoodWhen!.Evaluate(ValueOf) is var holds and not true)
                {
                    var why = holds is null ? "cannot be told" : "does not hold";
                    var problem = $"Its good_when, '{signal.GoodWhen}', {why}. Check the instrument and its status.";
                    refused[signal.Id] = new(signal.Id, 0, Quality.Bad, problem);
                }
            }
        }

        return refused;
    }
}

using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Core.Observation.Past;

/// <summary>
/// Does to past values what the gateway file asks for live ones: <c>range</c>, <c>good_when</c> and <c>debounce</c>.
/// </summary>
internal sealed class PastFilter
{
    private readonly SignalSettings[] settings;
    private readonly ValueRange?[] ranges;
    private readonly bool[] isFiltered;
    private readonly PastSignals signals;
    private readonly ReadingFilter filter;
    private readonly Dictionary<string, Reading> waiting = [];
    private readonly PriorityQueue<long, long> settling = new();

    public PastFilter(IReadOnlyList<SignalSettings> settings, PastSignals signals)
    {
        this.settings = [.. settings];
        this.signals = signals;
        filter = new(settings);
        ranges = [.. settings.Select(signal => (signal as ModbusSignal)?.Range ?? (signal as BrokerSignal)?.Range)];
        var statusWords = settings.SelectMany(signal => signal.GoodWhen?.Signals ?? []).ToHashSet();
        isFiltered =
        [
            .. settings.Select(signal =>
                signal.GoodWhen is not null || signal.SteadyFor > TimeSpan.Zero || statusWords.Contains(signal.Id)
            ),
        ];
    }

    public long OutOfRange { get; private set; }

    /// <summary>When a debounce time next runs out, in UTC ticks.</summary>
    public long NextDue => settling.Count > 0 ? settling.Peek() : long.MaxValue;

    public void Take(PastValue past)
    {
        var value = past.Value;
        if (ranges[past.Signal] is { } range && (value < range.Low || value > range.High))
        {
            OutOfRange++;
            value = double.NaN;
        }

        if (!isFiltered[past.Signal])
        {
            signals.Set(past.Signal, value);
            return;
        }

        var signal = settings[past.Signal];
        if (signal.SteadyFor > TimeSpan.Zero && !signals.Latest(past.Signal).Equals(value))
        {
            var due = past.Ticks + signal.SteadyFor.Ticks;
            settling.Enqueue(due, due);
        }
        else if (
            signal.GoodWhen is null
            && NextDue == long.MaxValue
            && waiting.Count == 0
            && signals.Latest(past.Signal).Equals(value)
        )
        {
            return;
        }

        waiting[signal.Id] = new(signal.Id, value, double.IsNaN(value) ? Quality.Bad : Quality.Good);
    }

    /// <summary>Passes on the filtered values of one instant, once all of them have been taken.</summary>
    public void PassOn(long ticks)
    {
        if (waiting.Count == 0 && NextDue > ticks)
        {
            return;
        }

        while (NextDue <= ticks)
        {
            settling.Dequeue();
        }

        // The first look tells the filter that the earlier values have stood until now.
        filter.Apply([], new(ticks));
        foreach (var reading in filter.Apply([.. waiting.Values], new(ticks)))
        {
            signals.Set(signals.PlaceOf(reading.Signal), reading.Quality == Quality.Good ? reading.Value : double.NaN);
        }

        waiting.Clear();
    }
}

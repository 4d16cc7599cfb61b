namespace SisEdge.Core.Signals;

/// <summary>
/// Passes on only what has lasted. The value moves just as far as it must to lie within the readings of the latest
/// debounce time, so a bit changes once it has been steady, and an analogue value loses its spikes and nothing else.
/// </summary>
internal sealed class Debouncer(TimeSpan steadyFor)
{
    /// <summary>
    /// A bit that has not settled in this many debounce times, and in <see cref="LeastPatience"/>, is stale.
    /// </summary>
    private const int Patience = 10;

    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(5);

    /// <summary>The readings that have given way to another within the debounce time.</summary>
    private readonly Queue<(double Value, TimeSpan Until)> earlier = new();
    private double latest;
    private double? passed;
    private TimeSpan settledAt;

    public Reading Apply(Reading reading, TimeSpan now)
    {
        if (reading.Quality != Quality.Good)
        {
            earlier.Clear();
            passed = null;
            return reading;
        }

        if (passed is not null && reading.Value != latest)
        {
            earlier.Enqueue((latest, now));
        }

        latest = reading.Value;
        while (earlier.TryPeek(out var oldest) && now - oldest.Until >= steadyFor)
        {
            earlier.Dequeue();
        }

        var low = latest;
        var high = latest;
        var isBit = latest is 0 or 1;
        foreach (var (value, _) in earlier)
        {
            low = Math.Min(low, value);
            high = Math.Max(high, value);
            isBit &= value is 0 or 1;
        }

        passed = Math.Clamp(passed ?? latest, low, high);
        settledAt = isBit && low != high ? settledAt : now;
        return now - settledAt > Patience * steadyFor && now - settledAt > LeastPatience
            ? new(
                reading.Signal,
                0,
                Quality.Stale,
                "It keeps changing faster than its debounce time. Check its contact."
            )
            : reading with
            {
                Value = passed.Value,
            };
    }
}

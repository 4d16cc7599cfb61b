namespace SisEdge.Core.Reliability.Dependence;

/// <summary>
/// Turns streams of failures into basic events. A shock strikes several channels at once, and each stays down until
/// its own next test. So at any moment a recent shock holds all of them down and an older one only those tested longest
/// ago. Shocks in these separate spans are independent, and each set of devices becomes one event.
/// </summary>
internal sealed class Shocks(IReadOnlyList<Device> devices, TestCalendar calendar)
{
    /// <summary>Keeps the curves of one tree within 16 MB.</summary>
    private const int MostValues = 2_000_000;

    private const int MostEvents = 1000;
    private const double Negligible = 1e-12;

    private readonly Dictionary<string, RandomFailure> events = [];
    private readonly Dictionary<DownTime, double[]> downTimes = [];
    private readonly List<BasicEvent>[] byDevice = [.. devices.Select(_ => new List<BasicEvent>())];

    public bool IsTooLarge => events.Count > MostEvents || (long)events.Count * calendar.Weights.Length > MostValues;

    public IEnumerable<BasicEvent> Striking(int device) => byDevice[device];

    /// <summary>
    /// Adds shocks that each cause one failure in every channel, shared out over the channel's devices and modes in
    /// proportion to their rates. Like channels fail in the same part and the same mode.
    /// </summary>
    /// <param name="kept">The share of the shocks on these devices that is to count.</param>
    public void Add(double rate, int[][] channels, bool hidden, Func<int[], double>? kept = null)
    {
        if (!(rate > 0))
        {
            return;
        }

        var modes = Array.ConvertAll(channels, channel => ModesOf(channel, hidden));
        var start = 0.0;
        foreach (var end in modes.SelectMany(channel => channel).Select(mode => mode.UpTo).Order())
        {
            if (end - start > Negligible && !IsTooLarge)
            {
                var middle = (start + end) / 2;
                var struck = Array.ConvertAll(modes, channel => channel.First(mode => mode.UpTo >= middle));
                var share = (end - start) * (kept?.Invoke(Array.ConvertAll(struck, mode => mode.Device)) ?? 1);
                if (share > Negligible)
                {
                    Strike(rate * share, struck, hidden);
                }

                start = end;
            }
        }
    }

    private List<Mode> ModesOf(int[] channel, bool hidden)
    {
        List<Mode> modes = [];
        var sum = 0.0;
        foreach (var index in channel)
        {
            var device = devices[index];
            foreach (var (share, downTime) in hidden ? device.Tests.Modes() : [(1, DownTime.Repair(device.Tests.Mttr))])
            {
                sum += share * (hidden ? device.Undetected : device.Detected);
                modes.Add(new(index, downTime, sum));
            }
        }

        return modes.ConvertAll(mode => mode with { UpTo = mode.UpTo / sum });
    }

    private void Strike(double rate, Mode[] struck, bool hidden)
    {
        var curves = Array.ConvertAll(struck, mode => Read(mode.DownTime));
        int[] longestFirst = [.. Enumerable.Range(0, struck.Length)];
        var reaching = new RandomFailure?[struck.Length];
        for (var point = 0; point < calendar.Weights.Length && !IsTooLarge; point++)
        {
            if (Reorder(longestFirst, curves, point))
            {
                Array.Clear(reaching);
            }

            for (var rank = 0; rank < struck.Length; rank++)
            {
                var shorter = rank + 1 < struck.Length ? curves[longestFirst[rank + 1]][point] : 0;
                var span = curves[longestFirst[rank]][point] - shorter;
                if (span > 0)
                {
                    reaching[rank] ??= EventOf(longestFirst[..(rank + 1)], struck, hidden);
                    reaching[rank]!.Exposures[point] += rate * span;
                }
            }
        }
    }

    // An insertion sort, since the order changes only at a test. It tells whether anything moved.
    private static bool Reorder(int[] order, double[][] curves, int point)
    {
        var moved = false;
        for (var next = 1; next < order.Length; next++)
        {
            for (var place = next; place > 0 && curves[order[place]][point] > curves[order[place - 1]][point]; place--)
            {
                order.AsSpan(place - 1, 2).Reverse();
                moved = true;
            }
        }

        return moved;
    }

    private RandomFailure EventOf(int[] reached, Mode[] struck, bool hidden)
    {
        int[] down = [.. reached.Select(index => struck[index].Device).Distinct().Order()];
        int[] types = hidden ? [.. struck.Select(mode => devices[mode.Device].Type).Distinct().Order()] : [];
        var key = string.Join(',', down) + "/" + string.Join(',', types);
        if (!events.TryGetValue(key, out var failure))
        {
            failure = new(types, calendar.Weights.Length);
            events[key] = failure;
            Array.ForEach(down, device => byDevice[device].Add(failure));
        }

        return failure;
    }

    private double[] Read(DownTime downTime)
    {
        if (!downTimes.TryGetValue(downTime, out var curve))
        {
            curve = calendar.Read(downTime);
            downTimes[downTime] = curve;
        }

        return curve;
    }

    /// <param name="UpTo">The share of its channel's failures that fall in this mode or an earlier one.</param>
    private readonly record struct Mode(int Device, DownTime DownTime, double UpTo);
}

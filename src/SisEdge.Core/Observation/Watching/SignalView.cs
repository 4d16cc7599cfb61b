using SisEdge.Core.Conditions;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// The signals' values as the watchers see them, and the plant hour at which each device's were read.
/// </summary>
internal sealed class SignalView(Journal journal, Func<string, string?> deviceOf, Func<string, double?> valueOf)
{
    private readonly Dictionary<string, ReadTime> times = [];

    /// <summary>Every change is sampled, so nothing can pass unseen between two samples, however far apart.</summary>
    public bool SeesEveryChange { get; set; }

    public Func<string, double?> ValueOf => valueOf;

    /// <param name="hours">Null if its values hold at every present moment.</param>
    public void NoteRead(string device, double? hours) => TimeOf(device).Hours = hours;

    public ConditionTimer Follow(Condition condition) =>
        new(condition, valueOf, journal, [.. condition.Signals.Select(deviceOf).Distinct().Select(TimeOf)]);

    private ReadTime TimeOf(string? device)
    {
        times.TryAdd(device ?? "", new());
        return times[device ?? ""];
    }
}

/// <summary>When one device was last read. That lags the plant clock while its readings wait for a heartbeat.</summary>
internal sealed class ReadTime
{
    public double? Hours { get; set; }
}

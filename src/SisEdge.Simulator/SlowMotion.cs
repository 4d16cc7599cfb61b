namespace SisEdge.Simulator;

/// <summary>
/// Slows a fast plant down for a quick fault, and holds the fault back until the polls before it have been close.
/// </summary>
internal sealed class SlowMotion
{
    /// <summary>
    /// Any faster, and a poll that caught a valve on its way would time the stroke as one whole polling period.
    /// </summary>
    public const double Speed = 30;

    /// <summary>
    /// Longer than a trip's response time, all of which must be watched for the trip to be called spurious.
    /// </summary>
    private static readonly TimeSpan LeadIn = TimeSpan.FromSeconds(90);

    private static readonly TimeSpan Length = TimeSpan.FromMinutes(3);

    /// <summary>The plant hour at which each fault that is held back begins.</summary>
    private readonly Dictionary<string, double> onsets = [];
    private double? until;

    public bool IsOn => until is not null;

    /// <summary>The plant hour at which a fault begins or the slow motion ends.</summary>
    public double? NextChange => onsets.Count > 0 ? onsets.Values.Min() : until;

    public bool HoldsBack(string fault) => onsets.ContainsKey(fault);

    public void HoldBack(string fault, double hours)
    {
        onsets.TryAdd(fault, hours + LeadIn.TotalHours);
        until = hours + Length.TotalHours;
    }

    public void Cancel(string fault) => onsets.Remove(fault);

    /// <summary>Returns the faults that begin at this hour.</summary>
    public string[] Reach(double hours)
    {
        string[] due = [.. onsets.Where(onset => onset.Value <= hours).Select(onset => onset.Key)];
        Array.ForEach(due, Cancel);
        until = until <= hours ? null : until;
        return due;
    }
}

using SisEdge.Core.Conditions;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Follows one condition from sample to sample, and times its <c>for</c>.</summary>
internal sealed class ConditionTimer(
    Condition condition,
    Func<string, double?> valueOf,
    Journal journal,
    ReadTime[] devices
)
{
    /// <summary>A microsecond, in hours: more than a difference of plant hours is off by, even after decades.</summary>
    public const double Rounding = 1e-6 / 3600;

    private readonly double hold = condition.Hold.TotalHours;

    /// <summary>When it became true, moved on by the gaps since.</summary>
    private double? trueSince;
    private double lastTrueAt;
    private bool seenFalse;

    public IReadOnlyList<string> Signals => condition.Signals;

    /// <summary>The condition at the last sample, without its hold. Null if that could not be told.</summary>
    public bool? Truth { get; private set; }

    /// <summary>Whether it was true at the last sample, and had been for its hold.</summary>
    public bool Held { get; private set; }

    /// <summary>
    /// It is true and its hold is running, but it was not seen to begin, so it may have held already.
    /// </summary>
    public bool MayHaveHeld => Truth == true && !Held && !seenFalse;

    /// <summary>The plant hour of the newest value in the last sample. A change has happened by then.</summary>
    public double Newest { get; private set; }

    /// <summary>
    /// The plant hour of the oldest value in the last sample. Only up to then has anything been seen to last.
    /// </summary>
    public double Oldest { get; private set; }

    /// <summary>A hold is only ever completed by a later sample, never by time passing without one.</summary>
    /// <param name="standing">
    /// It had held before a dropout or a restart, and so need not wait out its hold again.
    /// </param>
    public bool? Sample(bool standing = false)
    {
        var afterGap = Truth is null;
        ReadClocks();
        Truth = condition.Evaluate(valueOf);
        seenFalse = Truth == false || (seenFalse && Truth == true);
        if (Truth == true)
        {
            // A gap no longer than the hold only pauses it, or a poor link could keep it from ever completing.
            if (afterGap)
            {
                var gap = Math.Max(0, Newest - lastTrueAt);
                trueSince = gap <= hold ? trueSince + gap : null;
            }

            trueSince ??= Newest;
            lastTrueAt = Newest;
        }
        else if (Truth == false)
        {
            trueSince = null;
        }

        Held = Truth == true && (hold == 0 || Oldest - trueSince + Rounding >= hold);
        return Truth == true ? standing || Held : Truth;
    }

    private void ReadClocks()
    {
        Newest = double.NegativeInfinity;
        Oldest = double.PositiveInfinity;
        foreach (var device in devices)
        {
            var hours = device.Hours ?? journal.Hours;
            Newest = Math.Max(Newest, hours);
            Oldest = Math.Min(Oldest, hours);
        }
    }
}

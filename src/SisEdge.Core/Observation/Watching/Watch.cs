using SisEdge.Core.Conditions;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Follows one condition from sample to sample, and applies its hold.</summary>
internal sealed class Watch(Condition condition, Func<string, double?> valueOf)
{
    /// <summary>A microsecond, in hours: more than a difference of plant hours is off by, even after decades.</summary>
    public const double Rounding = 1e-6 / 3600;

    private double? trueSince;

    public IReadOnlyList<string> Signals => condition.Signals;

    /// <summary>Whether the last sample could tell.</summary>
    public bool Known { get; private set; }

    public static Watch? Of(Condition? condition, Func<string, double?> valueOf) =>
        condition is null ? null : new(condition, valueOf);

    /// <summary>A hold is only ever completed by a later sample, never by time passing without one.</summary>
    /// <param name="standing">It had held before a dropout or a restart, and so need not wait out its hold again.</param>
    public bool? Sample(double hours, bool standing)
    {
        var truth = condition.Evaluate(valueOf);
        Known = truth is not null;
        trueSince = truth == true ? trueSince ?? hours : null;
        return truth == true ? standing || hours - trueSince + Rounding >= condition.Hold.TotalHours : truth;
    }
}

/// <summary>Something that looks at signals whenever a device of theirs has been read, or has gone quiet.</summary>
internal interface IWatcher
{
    IEnumerable<string> Signals { get; }

    void Sample();
}

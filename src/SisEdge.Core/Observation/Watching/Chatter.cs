namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Tells a state that changes faster than anyone could mean it to, and when it has become steady again.
/// </summary>
internal sealed class Chatter
{
    private const double Second = 1.0 / 3600;
    private const double LeastSteadyHours = 5 * Second;

    /// <summary>It is steady once it has lasted this many times as long as its states did while it chattered.</summary>
    private const double SteadyFactor = 3;

    /// <summary>So many changes within so many hours are chatter. The second catches it through a slow poll.</summary>
    private static readonly (int Changes, double Hours)[] Limits = [(6, 3 * Second), (20, 60 * Second)];

    private readonly List<double> changes = [];
    private bool? last;
    private double? steadySince;
    private double steadyHours = LeastSteadyHours;

    /// <summary>Whether the last sample was a change that went over a limit.</summary>
    public bool TooFast { get; private set; }

    public bool IsSteady { get; private set; }

    public void Sample(bool? state, double hours)
    {
        var changed = state is not null && last is not null && state != last;
        last = state ?? last;
        TooFast = changed && NoteChange(hours);
        steadySince =
            state is null ? null
            : changed ? hours
            : steadySince ?? hours;
        IsSteady = hours - steadySince >= steadyHours;
    }

    private bool NoteChange(double hours)
    {
        changes.Add(hours);
        if (changes.Count > Limits[^1].Changes)
        {
            changes.RemoveAt(0);
        }

        foreach (var limit in Limits)
        {
            if (changes.Count >= limit.Changes && hours - changes[^limit.Changes] is var span && span <= limit.Hours)
            {
                steadyHours = Math.Max(LeastSteadyHours, SteadyFactor * span / (limit.Changes - 1));
                return true;
            }
        }

        return false;
    }
}

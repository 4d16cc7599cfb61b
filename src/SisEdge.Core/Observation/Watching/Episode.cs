namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Makes one thing of a condition that ripples: it lasts from when the condition has held until the condition has been
/// seen false for the rearm time. The journal remembers that it is under way, so a restart does not count it again.
/// </summary>
internal sealed class Episode(ConditionTimer condition, string name, TimeSpan rearm, Journal journal)
{
    private double falseHours;

    /// <summary>The time of the last sample, if the condition was false at it.</summary>
    private double? falseAt;

    public ConditionTimer Condition => condition;

    public bool UnderWay => journal.Episodes.Contains(name);

    /// <summary>Samples the condition, and ends the episode if it is over.</summary>
    /// <returns>Whether a further episode is ready to <see cref="Begin"/>.</returns>
    public bool Sample()
    {
        condition.Sample();

        // A value holds until the next sample. Time in which the condition could not be told counts for nothing.
        if (condition.Truth is not null && falseAt is { } since)
        {
            falseHours += Math.Max(0, condition.Oldest - since);
        }

        var seenFalse = condition.Truth == false || falseAt is not null;
        if (seenFalse && falseHours + ConditionTimer.Rounding >= rearm.TotalHours)
        {
            journal.Episodes.Remove(name);
        }

        falseHours = condition.Truth == true ? 0 : falseHours;
        falseAt = condition.Truth == false ? condition.Oldest : null;
        return condition.Held && !UnderWay;
    }

    public void Begin() => journal.Episodes.Add(name);
}

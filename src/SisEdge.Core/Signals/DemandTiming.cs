namespace SisEdge.Core.Signals;

/// <summary>How closely a measure must be watched for a trip without a demand to be called spurious.</summary>
public static class DemandTiming
{
    private const int PollsInResponseTime = 4;

    /// <summary>Polls come a little early or late.</summary>
    private const double Jitter = 1.2;

    /// <summary>At a slower poll, a demand that is long enough to trip the measure could pass unseen.</summary>
    public static TimeSpan LongestPoll(TimeSpan responseTime) => responseTime / PollsInResponseTime;

    internal static TimeSpan LongestGap(TimeSpan responseTime) => LongestPoll(responseTime) * Jitter;
}

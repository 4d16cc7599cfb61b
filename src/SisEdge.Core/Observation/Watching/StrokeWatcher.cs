using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Times a valve from its command to its limit switch, to within one poll.</summary>
internal sealed class StrokeWatcher(Measure measure, StrokeCheck check, Journal journal, SignalView view) : IWatcher
{
    private readonly ConditionTimer commanded = view.Follow(check.CommandedWhen);
    private readonly ConditionTimer arrived = view.Follow(check.ArrivedWhen);
    private bool? wasCommanded;
    private double sampledAt;
    private double? startedAt;
    private bool reportedSlow;

    /// <summary>The seconds between the last sample without the command and the first with it.</summary>
    private double startGap;

    public IEnumerable<string> Signals => commanded.Signals.Concat(arrived.Signals);

    public void Sample()
    {
        var isCommanded = commanded.Sample();
        var hasArrived = arrived.Sample();
        var now = arrived.Oldest;
        if (isCommanded != true || hasArrived is null)
        {
            startedAt = null;
        }
        else if (wasCommanded == false && hasArrived == false)
        {
            startedAt = commanded.Newest;
            reportedSlow = false;
            startGap = Seconds(now - sampledAt);
        }
        else if (startedAt is { } start)
        {
            Time(Seconds(Math.Max(0, now - start)), hasArrived.Value, sinceLastSample: Seconds(now - sampledAt));
        }

        wasCommanded = isCommanded;
        sampledAt = now;
    }

    private static double Seconds(double hours) => Math.Round(hours * 3600, 3);

    private void Time(double taken, bool hasArrived, double sinceLastSample)
    {
        // Samples further apart than the limit would time the poll, not the valve.
        var timed = hasArrived && Math.Max(startGap, sinceLastSample) <= check.Limit.TotalSeconds;
        if (timed)
        {
            journal.Add(MeasureEvents.Stroke(measure, taken));
        }

        if (taken > check.Limit.TotalSeconds && !reportedSlow && (timed || !hasArrived))
        {
            reportedSlow = true;
            journal.Add(MeasureEvents.SlowStroke(measure));
        }

        startedAt = hasArrived ? null : startedAt;
    }
}

using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Times a valve from its command to its limit switch, to within one poll.</summary>
internal sealed class StrokeWatcher(Measure measure, StrokeCheck check, Journal journal, Func<string, double?> valueOf)
    : IWatcher
{
    private readonly Watch commanded = new(check.CommandedWhen, valueOf);
    private readonly Watch arrived = new(check.ArrivedWhen, valueOf);
    private bool? wasCommanded;
    private double sampledAt;
    private double? startedAt;
    private bool reportedSlow;

    public IEnumerable<string> Signals => commanded.Signals.Concat(arrived.Signals);

    public void Sample()
    {
        var now = journal.Hours;
        var (isCommanded, hasArrived) = (commanded.Sample(now, standing: false), arrived.Sample(now, standing: false));
        if (isCommanded != true || hasArrived is null)
        {
            startedAt = null;
        }
        else if (wasCommanded == false && hasArrived == false)
        {
            (startedAt, reportedSlow) = (now, false);
        }
        else if (startedAt is { } start)
        {
            Time(Seconds(now - start), hasArrived.Value, sinceLastSample: Seconds(now - sampledAt));
        }

        (wasCommanded, sampledAt) = (isCommanded, now);
    }

    private static double Seconds(double hours) => Math.Round(hours * 3600, 3);

    private void Time(double taken, bool hasArrived, double sinceLastSample)
    {
        // Samples further apart than the limit would time the poll, not the valve.
        var timed = hasArrived && sinceLastSample <= check.Limit.TotalSeconds;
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

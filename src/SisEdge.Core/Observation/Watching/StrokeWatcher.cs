using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Times a valve from its command to its limit switch, to within one poll.</summary>
internal sealed class StrokeWatcher(Measure measure, StrokeCheck check, Journal journal, Func<string, double?> valueOf) : IWatcher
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
            Time(TimeSpan.FromHours(now - start), hasArrived.Value, sinceLastSample: TimeSpan.FromHours(now - sampledAt));
        }

        (wasCommanded, sampledAt) = (isCommanded, now);
    }

    private void Time(TimeSpan taken, bool hasArrived, TimeSpan sinceLastSample)
    {
        // Samples further apart than the limit would time the poll, not the valve.
        var timed = hasArrived && sinceLastSample <= check.Limit;
        if (timed)
        {
            journal.Add(MeasureEvents.Stroke(measure, Math.Round(taken.TotalSeconds, 3)));
        }

        if (taken > check.Limit && !reportedSlow && (timed || !hasArrived))
        {
            reportedSlow = true;
            journal.Add(MeasureEvents.SlowStroke(measure));
        }

        startedAt = hasArrived ? null : startedAt;
    }
}

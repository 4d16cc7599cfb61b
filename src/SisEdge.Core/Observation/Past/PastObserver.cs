using SisEdge.Core.Gateways;

namespace SisEdge.Core.Observation.Past;

/// <summary>
/// Runs past values through the watchers that live ones go through. It polls them as a gateway would have, but only
/// where a poll could make a difference: around each change of a condition, and when a hold or a limit runs out.
/// </summary>
public sealed class PastObserver
{
    internal const int MostEvents = 200_000;

    private readonly PastLedger ledger;
    private readonly PastSignals signals;
    private readonly PastFilter filter;
    private readonly long longestSilence;
    private readonly PriorityQueue<TrackedCondition, long> waits = new();
    private readonly List<ObservedPast> added = [];
    private readonly List<ObservedPast> repeated = [];
    private PastStretch? stretch;
    private long first;
    private long now;
    private long nextDay;
    private bool inTouch;
    private bool loggingStopped;

    public PastObserver(PastLedger ledger, IReadOnlyList<SignalSettings> signals)
    {
        this.ledger = ledger;
        this.signals = new(ledger.Plant, signals);
        filter = new(signals, this.signals);
        longestSilence = ledger.LongestSilence.Ticks;
    }

    /// <summary>Values must come in time order.</summary>
    public void Take(PastValue value)
    {
        if (value.Ticks != now)
        {
            GoOnTo(value.Ticks);
        }

        loggingStopped = value.Signal == PastValue.LoggingStopped;
        if (value.Signal >= 0)
        {
            filter.Take(value);
        }
    }

    /// <summary>Ends at the last value, since the file says nothing of the time after it.</summary>
    public PastFindings Finish()
    {
        if (stretch is not null)
        {
            PollChanges();
            PollAll(now);
            EndStretch();
        }

        return new(
            new(Date(first), Date(now)),
            [.. added.Select(ledger.WithoutRepeats)],
            repeated,
            ledger.Lacking(repeated),
            filter.OutOfRange
        );
    }

    private static DateTimeOffset Date(long ticks) => new(ticks, TimeSpan.Zero);

    private void GoOnTo(long ticks)
    {
        if (stretch is null)
        {
            first = ticks;
            stretch = ledger.StretchFrom(ticks, signals, underWay: null);
        }
        else
        {
            PollChanges();
            if (loggingStopped || ticks - now > longestSilence)
            {
                FallSilent();
            }

            while (filter.NextDue < ticks && !signals.IsSilent)
            {
                now = filter.NextDue;
                PassTimeUntil(now);
                PollChanges();
            }

            PassTimeUntil(ticks);
        }

        now = ticks;
    }

    /// <summary>Polls for the values that have come at the present instant.</summary>
    private void PollChanges()
    {
        filter.PassOn(now);
        var changes = signals.TakeChanges();
        if (changes.Count == 0 && inTouch == signals.AnyGood && !signals.IsSilent)
        {
            return;
        }

        stretch!.MoveTo(now - TrackedCondition.Poll, inTouch);
        changes.ForEach(stretch.Sample);
        stretch.MoveTo(now, inTouch);
        signals.Show();
        inTouch = signals.AnyGood;
        stretch.MoveTo(now, inTouch);
        if (signals.IsSilent)
        {
            signals.IsSilent = false;
            Resume(now);
        }

        foreach (var condition in changes)
        {
            stretch.Sample(condition);
            StartWaits(condition, now);
        }
    }

    private void StartWaits(TrackedCondition condition, long from)
    {
        foreach (var wait in condition.Waits)
        {
            waits.Enqueue(condition, from + wait);
        }
    }

    private void Resume(long at)
    {
        stretch!.SampleAll();
        foreach (var condition in signals.Conditions)
        {
            StartWaits(condition, at);
        }
    }

    private void FallSilent()
    {
        PollAll(now);
        signals.IsSilent = true;
        inTouch = false;
        PollAll(now);
    }

    private void PassTimeUntil(long ticks)
    {
        while (stretch!.End < ticks)
        {
            var boundary = stretch.End;
            PollWaitsBefore(boundary);
            PollAll(boundary);
            stretch = ledger.StretchFrom(boundary, signals, EndStretch().End.Counters.Episodes);
            stretch.MoveTo(boundary, inTouch);
            Resume(boundary);
        }

        PollWaitsBefore(ticks);

        // Hours are kept month by month, so equipment that runs on unchanged is looked at now and then.
        if (ticks >= nextDay)
        {
            nextDay = ticks + TimeSpan.TicksPerDay;
            PollAll(ticks - TrackedCondition.Poll);
        }
    }

    private void PollWaitsBefore(long ticks)
    {
        while (waits.TryPeek(out var condition, out var due) && due < ticks)
        {
            waits.Dequeue();
            stretch!.MoveTo(due - TrackedCondition.Poll, inTouch);
            stretch.Sample(condition);
            stretch.MoveTo(due, inTouch);
            stretch.Sample(condition);
        }
    }

    private void PollAll(long ticks)
    {
        stretch!.MoveTo(ticks, inTouch);
        stretch.SampleAll();
    }

    private ObservedPast EndStretch()
    {
        var seen = stretch!.Finish();
        (stretch.IsNew ? added : repeated).Add(seen);
        return seen;
    }
}

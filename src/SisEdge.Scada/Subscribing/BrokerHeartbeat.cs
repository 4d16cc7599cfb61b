using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Scada.Subscribing;

/// <summary>What a batch of readings shows of the PLC's program.</summary>
internal enum Beat
{
    None,

    /// <summary>The program runs, but it may have stopped since the beat before.</summary>
    AfterPause,

    /// <summary>The program has run ever since the beat before.</summary>
    InRhythm,
}

/// <summary>Follows a heartbeat that comes through a broker, and learns its rhythm so that a pause shows.</summary>
internal sealed class BrokerHeartbeat(Heartbeat heartbeat, SignalSlot[] slots, TimeProvider time)
{
    private const int Remembered = 16;

    /// <summary>No PLC stops and starts again within this, so a pause this short is only jitter.</summary>
    private static readonly TimeSpan Jitter = TimeSpan.FromMilliseconds(300);

    /// <summary>Beats that come closer than this have queued on their way, and say nothing of the rhythm.</summary>
    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(20);

    private readonly Queue<TimeSpan> intervals = new(Remembered);
    private TimeSpan longestUsual = heartbeat.Within;
    private double? lastValue;
    private long? movedAt;
    private bool vouches;
    private bool paused;
    private bool othersWereSet;

    /// <summary>It has fallen to zero with every other signal, as in STOP.</summary>
    private bool blank;

    public bool Beating => vouches && time.GetElapsedTime(movedAt!.Value) <= Patience;

    private TimeSpan Patience => blank ? longestUsual : heartbeat.Within;

    private bool OthersAreSet =>
        Array.Exists(slots, slot => slot.Signal.Id != heartbeat.Signal && slot.IsGood && slot.Latest.Value != 0);

    public Beat Take(ReadingBatch batch)
    {
        var previous = lastValue;
        var at = Array.FindIndex(batch.Readings, reading => reading.Signal == heartbeat.Signal);
        if (at >= 0)
        {
            lastValue = batch.Readings[at] is { Quality: Quality.Good } reading ? reading.Value : null;
        }

        var moved = previous is not null && lastValue is not null && lastValue != previous;
        if (moved)
        {
            NoteMove(batch.Timestamp, from: previous!.Value);
        }

        blank = lastValue == 0 && (blank || (othersWereSet && !OthersAreSet));
        paused |= blank || (lastValue is null && movedAt is not null);

        // A fall to zero keeps the rhythm of a counter that wraps, but vouches for nothing.
        if (!moved || lastValue == 0)
        {
            return Beat.None;
        }

        var beat = paused ? Beat.AfterPause : Beat.InRhythm;
        vouches |= beat == Beat.InRhythm;
        othersWereSet = OthersAreSet;
        paused = false;
        return beat;
    }

    private void NoteMove(long timestamp, double from)
    {
        if (movedAt is { } last)
        {
            var interval = time.GetElapsedTime(last, timestamp);
            vouches &= interval <= Patience;
            paused |= interval > longestUsual;
            Learn(interval);
        }
        else
        {
            // A count that leaves zero may have only just started, ahead of the values on other topics.
            paused = from == 0;
        }

        movedAt = timestamp;
    }

    private void Learn(TimeSpan interval)
    {
        if (interval < Burst || interval > heartbeat.Within)
        {
            return;
        }

        if (intervals.Count == Remembered)
        {
            intervals.Dequeue();
        }

        intervals.Enqueue(interval);

        // The upper quartile: a few pauses do not raise it, and a short pulse with a long rest is measured by its rest.
        var usual = intervals.Order().ElementAt((((3 * intervals.Count) + 3) / 4) - 1);
        var longest = (1.5 * usual) + Jitter;
        longestUsual = longest < heartbeat.Within ? longest : heartbeat.Within;
    }
}

using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus;

/// <summary>
/// A stopped PLC goes on answering, with its last values or with zeros. So each poll is held back until it lies between
/// two beats that came in their usual rhythm, which shows that the program was running when it was read.
/// </summary>
internal sealed class HeartbeatWatch
{
    /// <summary>Beyond this many, the held polls are thinned out.</summary>
    private const int MostHeld = 1000;

    /// <summary>So few polls, or so short a time, can be thrown away without leaving a gap in the evidence.</summary>
    private const int ShortGapPolls = 3;
    private static readonly TimeSpan ShortGap = TimeSpan.FromSeconds(1);

    private readonly ModbusDevice device;
    private readonly TimeSpan within;
    private readonly HeartbeatReader reader;
    private readonly HeartbeatRhythm rhythm;
    private readonly TroubleLog stop;
    private readonly string stopped;
    private readonly string awaited;
    private readonly List<ReadingBatch> held = [];

    /// <summary>The latest beat, or else the first poll after an outage.</summary>
    private TimeSpan? silentSince;

    /// <summary>The polls since the latest beat, that poll included.</summary>
    private int polls;

    /// <summary>The held polls began with a beat, and nothing has spoilt them since.</summary>
    private bool afterBeat;

    /// <summary>In one of the held polls, every other signal had just fallen to zero.</summary>
    private bool holdsZeros;
    private int droppedPolls;
    private int addressesTried;

    public HeartbeatWatch(ModbusDevice device, ModbusPoint[] points, Log log)
    {
        var signal = device.Heartbeat!.Signal;
        this.device = device;
        within = device.Heartbeat.Within;
        var beat = points.First(point => point.Signal.Id == signal);
        reader = new(beat, Array.FindAll(points, point => point != beat));
        rhythm = new(device.Poll);
        stop = new($"Device {device.Id}", "its heartbeat is changing again.", log);
        awaited = $"Waiting for the heartbeat {signal} to change.";
        stopped =
            $"The heartbeat {signal} is not changing. "
            + $"Check that the PLC is in RUN, and that its program updates {beat.Address}.";
    }

    /// <summary>Whether the latest polls that were given out were good.</summary>
    public bool Vouches { get; private set; }

    public bool HasStopped { get; private set; }

    /// <summary>
    /// Whether the beat is so late that a standby would be the better PLC to read. Once every address has seemed late,
    /// the rhythm may be at fault, and each gets the whole of 'within'.
    /// </summary>
    public bool HasPaused =>
        rhythm.MostPolls is { } most && addressesTried <= device.Standbys.Count
            ? polls > most + 2
            : polls * device.Poll >= within;

    private bool IsLongGap => droppedPolls > ShortGapPolls && droppedPolls * device.Poll > ShortGap;

    /// <summary>
    /// After an outage, a different value shows that the PLC ran at some time, but not that it runs now.
    /// </summary>
    public void NoteOutage()
    {
        StartAfresh();
        silentSince = null;
        Vouches = false;
    }

    /// <summary>
    /// Each PLC of a pair may count for itself, so the step from one's count to the other's is no beat.
    /// </summary>
    public void NoteOtherAddress()
    {
        StartAfresh();
        addressesTried++;
    }

    /// <summary>
    /// Takes the poll that the points hold, and gives the polls to be used: good ones, this one stale, or none.
    /// </summary>
    /// <param name="severalReads">The poll took several requests, of which the heartbeat's was the last.</param>
    public IReadOnlyList<ReadingBatch> Take(ReadingBatch polled, TimeSpan now, bool severalReads)
    {
        silentSince ??= now;
        ReadingBatch[] vouched = [];
        var usable = true;
        if (Beats())
        {
            var regular = IsRegular(now - silentSince.Value);
            vouched = EndInterval(regular);
            silentSince = now;

            // If the program has only just started, the poll's first reads may have come before that.
            usable = !severalReads || regular;
        }

        polls++;
        holdsZeros |= reader.OthersHaveFallen;
        Hold(polled, usable && afterBeat);
        if (vouched.Length > 0)
        {
            Vouches = true;
            addressesTried = 0;
            stop.Clear();
            return vouched;
        }

        var blanked = reader.IsBlank && polls > rhythm.MostPolls && addressesTried >= device.Standbys.Count;
        HasStopped = blanked || now - silentSince >= within;
        if (HasStopped)
        {
            stop.Report(stopped);
            Vouches = false;
            Spoil();
        }

        return Vouches ? [] : [Stale(polled, HasStopped ? stopped : awaited)];
    }

    private static ReadingBatch Stale(ReadingBatch polled, string problem) =>
        polled with
        {
            Readings = Array.ConvertAll(polled.Readings, reading =>
                reading.Quality == Quality.Good ? new Reading(reading.Signal, 0, Quality.Stale, problem) : reading
            ),
        };

    private bool Beats()
    {
        var wasBlank = reader.IsBlank;
        var beats = reader.Beats();
        if (reader.IsBlank && !wasBlank)
        {
            // A toggling bit may fall just as the last other signal does, so the next beat gets its usual time.
            Spoil();
            polls = 0;
        }

        return beats;
    }

    /// <summary>
    /// Lost replies make the polls few while the time is long. That matters where the polls look like a STOP.
    /// </summary>
    private bool IsRegular(TimeSpan interval) =>
        afterBeat
        && interval < within
        && !(polls > rhythm.MostPolls)
        && !(holdsZeros && interval > (rhythm.MostPolls + 1) * device.Poll);

    private ReadingBatch[] EndInterval(bool regular)
    {
        if (afterBeat)
        {
            rhythm.Add(polls);
        }

        if (!regular)
        {
            Spoil();
        }

        // Polls that have been given out as stale are not given again, except for the latest.
        ReadingBatch[] vouched = Vouches ? [.. held] : [.. held.TakeLast(1)];
        if (vouched.Length > 0)
        {
            vouched[0] = vouched[0] with { AfterGap = IsLongGap };
            droppedPolls = 0;
        }

        held.Clear();
        polls = 0;
        afterBeat = true;
        holdsZeros = false;
        return vouched;
    }

    private void Hold(ReadingBatch polled, bool usable)
    {
        if (!usable)
        {
            droppedPolls++;
            return;
        }

        if (held.Count == MostHeld)
        {
            var place = 0;
            held.RemoveAll(_ => place++ % 2 == 1);
        }

        held.Add(polled);
    }

    private void Spoil()
    {
        droppedPolls += held.Count;
        held.Clear();
        afterBeat = false;
    }

    private void StartAfresh()
    {
        Spoil();
        reader.Forget();
        polls = 0;
    }
}

using SisEdge.Core.Observation;
using SisEdge.Core.Units;

namespace SisEdge.App.Service.Watching;

/// <summary>
/// Counts plant hours on the monotonic clock. The wall clock, which on a board without a battery can be anything, is
/// asked only how long the gateway was off. That time makes things older and tests due, and never earns credit.
/// </summary>
internal sealed class PlantClock
{
    /// <summary>A longer time is that of a clock which stood at 1970 or 2000, or has run wild.</summary>
    private static readonly TimeSpan LongestDowntime = TimeSpan.FromDays(25 * 365);

    private static readonly TimeSpan SmallestStep = TimeSpan.FromMinutes(1);

    /// <summary>A step this soon after the start is taken for a time server setting a clock that stood still.</summary>
    private static readonly TimeSpan Booting = TimeSpan.FromHours(1);

    /// <summary>A date before this is that of a clock which has never been set.</summary>
    private static readonly DateTimeOffset Earliest = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TimeProvider time;
    private readonly long started;
    private readonly DateTimeOffset lastSaved;
    private (long Timestamp, double Hours) anchor;
    private (long Timestamp, DateTimeOffset Wall) lastLook;
    private TimeSpan downtime;
    private string? unreported;

    /// <summary>
    /// The clock was plainly wrong at the start, so its setting is waited for however long that takes.
    /// </summary>
    private bool downtimeUnknown;

    public PlantClock(Evidence? saved, TimeProvider time)
    {
        var now = time.GetUtcNow();
        this.time = time;
        started = time.GetTimestamp();
        lastLook = (started, now);
        lastSaved = saved?.Time ?? now;
        Origin = saved?.Origin ?? now;
        anchor = (started, saved?.Hours ?? 0);
        if (!CountDowntime(now - lastSaved) && (now - lastSaved).Duration() > SmallestStep)
        {
            downtimeUnknown = true;
            unreported =
                $"The clock says {Figures.Time(now)}, but the ledger was last saved at {Figures.Time(lastSaved)}, "
                + "so the time for which the gateway was off is not known";
        }
    }

    public DateTimeOffset Origin { get; private set; }

    /// <summary>Plant seconds for each real second; 1 unless the plant is simulated.</summary>
    public double Speed { get; private set; } = 1;

    /// <summary>Set while the wall clock cannot be right.</summary>
    public string? Doubt =>
        lastLook.Wall < Earliest || lastLook.Wall < lastSaved - SmallestStep
            ? "The gateway's clock looks wrong, so dates are doubtful. Operating hours do not depend on it."
            : null;

    public double HoursAt(long timestamp) =>
        anchor.Hours + (time.GetElapsedTime(anchor.Timestamp, timestamp).TotalHours * Speed);

    public void SetSpeed(double speed, long timestamp)
    {
        if (speed != Speed)
        {
            anchor = (timestamp, HoursAt(timestamp));
            Speed = speed;
        }
    }

    /// <summary>Compares the two clocks.</summary>
    /// <param name="beforeJump">Called before missed downtime is added, so that it is not taken as observed.</param>
    /// <returns>What to report, once for each step.</returns>
    public string? Check(Action beforeJump)
    {
        var timestamp = time.GetTimestamp();
        var now = time.GetUtcNow();
        var step = now - lastLook.Wall - time.GetElapsedTime(lastLook.Timestamp, timestamp);
        var report = unreported;
        lastLook = (timestamp, now);
        unreported = null;
        if (step.Duration() > SmallestStep)
        {
            var direction = step > TimeSpan.Zero ? "forward" : "back";
            var size = Figures.Hours(step.Duration().TotalHours);
            report = $"The clock stepped {direction} by {size}; operating hours are unchanged";
            var running = time.GetElapsedTime(started, timestamp);
            var off = now - lastSaved - running;
            if ((running < Booting || downtimeUnknown) && IsMoreDowntime(off))
            {
                beforeJump();
                CountDowntime(off);
            }
        }

        if (Origin < Earliest && now >= Earliest && Speed == 1 && HoursAt(timestamp) < (now - Earliest).TotalHours)
        {
            Origin = now.AddHours(-HoursAt(timestamp));
        }

        return report;
    }

    private bool IsMoreDowntime(TimeSpan off) => off >= downtime && off <= LongestDowntime;

    private bool CountDowntime(TimeSpan off)
    {
        if (!IsMoreDowntime(off))
        {
            return false;
        }

        anchor.Hours += (off - downtime).TotalHours;
        downtime = off;
        downtimeUnknown = false;
        return true;
    }
}

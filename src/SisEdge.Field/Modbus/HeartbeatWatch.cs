using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus;

/// <summary>A stopped PLC goes on serving its last values. Only its heartbeat shows that they are alive.</summary>
internal sealed class HeartbeatWatch(string device, Heartbeat heartbeat, ModbusPoint beat, Log log)
{
    private readonly TroubleLog stop = new($"Device {device}", "its heartbeat is changing again.", log);
    private readonly string stopped =
        $"The heartbeat {heartbeat.Signal} is not changing. Check that the PLC is in RUN, and that its program updates {beat.Address}.";
    private readonly string awaited = $"Waiting for the heartbeat {heartbeat.Signal} to change.";
    private double? previous;
    private TimeSpan? firstLook;
    private TimeSpan? lastChange;

    public bool HasChanged => lastChange is not null;

    /// <summary>After an outage, a different value shows that the PLC ran at some time, but not that it runs now.</summary>
    public void Forget() => (previous, firstLook) = (null, null);

    /// <summary>Turns good readings stale unless the heartbeat has changed lately.</summary>
    public void Apply(Span<Reading> readings, TimeSpan now)
    {
        firstLook ??= now;
        if (beat.Reading is { Quality: Quality.Good, Value: var value })
        {
            lastChange = previous is not null && previous != value ? now : lastChange;
            previous = value;
        }

        if (now - lastChange < heartbeat.Within)
        {
            stop.Clear();
            return;
        }

        // The PLC is not blamed until it has been watched for long enough.
        var overdue = now - firstLook >= heartbeat.Within;
        if (overdue)
        {
            stop.Report(stopped);
        }

        foreach (ref var reading in readings)
        {
            if (reading.Quality == Quality.Good)
            {
                reading = new Reading(reading.Signal, 0, Quality.Stale, overdue ? stopped : awaited);
            }
        }
    }
}

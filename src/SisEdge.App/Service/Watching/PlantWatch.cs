using SisEdge.Core.Gateways;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Watching;

/// <summary>Turns readings, and the lack of them, into evidence. It belongs to the service's loop.</summary>
internal sealed class PlantWatch
{
    /// <summary>
    /// A simulator that has gone quiet may have been stopped, and a fast-forward must not then run on for centuries.
    /// </summary>
    private const double FastestUnheard = 3600;

    private readonly TimeProvider time;
    private readonly Dictionary<string, WatchedDevice> devices;
    private readonly long started;

    /// <summary>The devices that show the plant to be watched: those that prove contact, or else all.</summary>
    private readonly WatchedDevice[] contactDevices;

    /// <summary>The device whose speed the plant clock follows.</summary>
    private WatchedDevice? simulator;
    private long lastSequence;

    /// <param name="history">Every event that the ledger holds.</param>
    public PlantWatch(
        Gateway gateway,
        Plant plant,
        SavedState saved,
        TimeProvider time,
        Func<IReadOnlyList<PlantEvent>>? history = null
    )
    {
        this.time = time;
        started = time.GetTimestamp();
        lastSequence = saved.LastEventSequence;
        Provenance = new(gateway, saved.Kind);
        Clock = new(saved.Evidence, time);
        Signals = new(gateway.Signals);
        var signalsOf = gateway.Signals.ToLookup(signal => signal.Device);
        devices = gateway
            .Devices.Where(device => signalsOf.Contains(device.Id))
            .ToDictionary(device => device.Id, device => new WatchedDevice(device, [.. signalsOf[device.Id]]));
        contactDevices = devices.Values.Any(device => device.Settings.ProvesContact)
            ? [.. devices.Values.Where(device => device.Settings.ProvesContact)]
            : [.. devices.Values];
        Observer = new(
            plant,
            saved.Evidence ?? Evidence.None(Clock.Origin),
            lastSequence,
            Signals.DeviceOf,
            Signals.ValueOf,
            history ?? (() => [])
        );
        Advance(started);
    }

    public Provenance Provenance { get; }

    public PlantClock Clock { get; }

    public SignalTable Signals { get; }

    public Observer Observer { get; private set; }

    /// <summary>Rises with each event taken, and when a signal becomes good or stops being so.</summary>
    public long Version => lastSequence + Signals.QualityVersion;

    /// <summary>Whether every device has been polled once, with or without success.</summary>
    public bool AllPolled => devices.Values.All(device => device.Polled);

    public void Take(ReadingBatch batch)
    {
        if (!devices.TryGetValue(batch.Device, out var device))
        {
            return;
        }

        // After a stall of this process, the time since the last batch was not observed.
        Expire(device, batch.Timestamp);
        if (batch.AfterGap && device.GoodAt is not null)
        {
            Forget(device, batch.Timestamp, "Its heartbeat has paused.", report: false);
        }

        var good = Array.Exists(batch.Readings, reading => reading.Quality == Quality.Good);
        var refusal = good && device.Settings.ProvesContact ? Provenance.Refusal(batch) : null;
        var readings = batch.Readings;
        if (refusal is null)
        {
            readings = device.Filter.Apply(readings, time.GetElapsedTime(started, batch.Timestamp));
            Signals.Apply(readings, time.GetUtcNow() - time.GetElapsedTime(batch.Timestamp));
        }
        else
        {
            device.Filter.Forget();
            Signals.Drop(batch.Device, refusal);
        }

        device.Polled = true;
        device.GoodAt = Signals.AnyGood(batch.Device) ? batch.Timestamp : null;
        FollowSimulatorSpeed(device, batch);

        // A device whose every signal fails its good_when has not been lost.
        ReportContact(device, batch.Timestamp, refusal ?? (good ? null : readings.FirstOrDefault().Problem));
        if (device.GoodAt is null)
        {
            Observer.Sample(batch.Device);
        }
        else
        {
            Observer.Sample(batch.Device, Clock.HoursAt(batch.Timestamp), ToSample(device, readings, batch.Timestamp));
        }
    }

    /// <summary>Brings the evidence up to now, and stops believing devices that have gone quiet.</summary>
    public void CatchUp()
    {
        var step = Clock.Check(beforeJump: () =>
        {
            foreach (var device in devices.Values.Where(device => device.GoodAt is not null))
            {
                Forget(device, time.GetTimestamp(), "The clock has just been set.", report: false);
            }
        });
        var now = time.GetTimestamp();
        foreach (var device in devices.Values)
        {
            Expire(device, now);
        }

        Advance(now);
        if (step is not null)
        {
            Observer.Note(EventTypes.ClockDoubtful, Observer.Plant.Id, step);
        }
    }

    /// <summary>Goes on with another model and the same evidence. Take the events first.</summary>
    public void Load(Plant plant, Func<IReadOnlyList<PlantEvent>> history)
    {
        Observer = new(plant, Snapshot(), lastSequence, Signals.DeviceOf, Signals.ValueOf, history);
        Advance(time.GetTimestamp());
        foreach (var (id, device) in devices)
        {
            if (device.GoodAt is { } readAt)
            {
                Observer.Sample(id, Clock.HoursAt(readAt));
            }
            else
            {
                Observer.Sample(id);
            }
        }
    }

    public PlantEvent[] TakeEvents()
    {
        var events = Observer.TakeEvents();
        lastSequence = events.Count > 0 ? events[^1].Sequence : lastSequence;
        if (
            events.Any(item => EventTypes.Recordable.Contains(item.Type) || item.Type == EventTypes.Ingested)
            || (contactDevices is [{ Settings.ProvesContact: false }, ..] && InTouch)
        )
        {
            Provenance.NoteOtherEvidence();
        }

        return [.. events.Select(item => item with { Simulated = Provenance.Simulated })];
    }

    public Evidence Snapshot() => Observer.Snapshot() with { Origin = Clock.Origin, Stale = Signals.Stale };

    private bool InTouch => Array.Exists(contactDevices, device => device.GoodAt is not null);

    private void Advance(long timestamp) => Observer.Advance(Clock.HoursAt(timestamp), time.GetUtcNow(), InTouch);

    private void Expire(WatchedDevice device, long now)
    {
        if (device.GoodAt is { } goodAt && time.GetElapsedTime(goodAt, now) > device.Settings.StaleAfter)
        {
            Forget(
                device,
                goodAt,
                $"Nothing has been read from it for {Figures.Hours(device.Settings.StaleAfter.TotalHours)}.",
                report: true
            );
        }
    }

    private void Forget(WatchedDevice device, long timestamp, string problem, bool report)
    {
        device.GoodAt = null;
        device.Filter.Forget();
        Signals.Drop(device.Settings.Id, problem);
        ReportContact(device, timestamp, report ? problem : null);
        Observer.Sample(device.Settings.Id);
    }

    private void FollowSimulatorSpeed(WatchedDevice device, ReadingBatch batch)
    {
        simulator = device.GoodAt is not null && batch.SimulatedSpeed is not null ? device : simulator;
        if (device == simulator)
        {
            Clock.SetSpeed(
                device.GoodAt is null ? Math.Min(Clock.Speed, FastestUnheard) : batch.SimulatedSpeed ?? 1,
                batch.Timestamp
            );
        }
    }

    /// <summary>
    /// A batch that holds only what has changed costs only its own watchers. All of them look at least once in each
    /// poll, which completes their timers; that is null.
    /// </summary>
    private IEnumerable<string>? ToSample(WatchedDevice device, Reading[] readings, long timestamp)
    {
        var recently = time.GetElapsedTime(device.AllSampledAt, timestamp) < device.Settings.Poll / 2;
        if (recently && readings.Length > 0 && readings.Length < device.SignalCount)
        {
            return readings.Select(reading => reading.Signal);
        }

        device.AllSampledAt = timestamp;
        return null;
    }

    /// <summary>Moves the plant clock on, and reports a device that is lost or back.</summary>
    private void ReportContact(WatchedDevice device, long timestamp, string? problem)
    {
        var id = device.Settings.Id;
        Advance(timestamp);
        if (device.GoodAt is not null)
        {
            if (device.ReportedLost)
            {
                Observer.Note(EventTypes.DeviceRestored, id, $"Device {id} is being read again");
            }

            device.ReportedLost = false;
            device.WasGood = true;
        }
        else if (
            problem is not null
            && !device.ReportedLost
            && (device.WasGood || time.GetElapsedTime(started) > device.Settings.StaleAfter)
        )
        {
            // At the start a device is given time, since its heartbeat has to be seen moving first.
            device.ReportedLost = true;
            Observer.Note(EventTypes.DeviceLost, id, $"Device {id} gives no good reading. {problem}");
        }
    }
}

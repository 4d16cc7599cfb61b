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
    /// <summary>A simulator that has gone quiet may have been stopped, and a fast-forward must not then run on for centuries.</summary>
    private const double FastestUnheard = 3600;

    private readonly TimeProvider time;
    private readonly Dictionary<string, Device> devices;
    private readonly long started;

    /// <summary>The devices that show the plant to be watched: those that prove contact, or else all.</summary>
    private readonly Device[] witnesses;

    private Device? pacemaker;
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
        (this.time, started, lastSequence) = (time, time.GetTimestamp(), saved.LastEventSequence);
        (Provenance, Clock, Signals) = (new(gateway, saved.Kind), new(saved.Evidence, time), new(gateway.Signals));
        devices = gateway
            .Devices.Where(device => Signals.HasSignals(device.Id))
            .ToDictionary(device => device.Id, device => new Device(device));
        witnesses = devices.Values.Any(device => device.Settings.ProvesContact)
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
        var good = Array.Exists(batch.Readings, reading => reading.Quality == Quality.Good);
        var refusal = good && device.Settings.ProvesContact ? Provenance.Refusal(batch) : null;
        if (refusal is null)
        {
            Signals.Apply(batch.Readings, time.GetUtcNow() - time.GetElapsedTime(batch.Timestamp));
        }
        else
        {
            Signals.Drop(batch.Device, refusal);
        }

        device.Polled = true;
        device.GoodAt = Signals.AnyGood(batch.Device) ? batch.Timestamp : null;
        pacemaker = device.GoodAt is not null && batch.SimulatedSpeed is not null ? device : pacemaker;
        if (device == pacemaker)
        {
            Clock.SetSpeed(
                device.GoodAt is null ? Math.Min(Clock.Speed, FastestUnheard) : batch.SimulatedSpeed ?? 1,
                batch.Timestamp
            );
        }

        Sample(device, batch.Timestamp, refusal ?? batch.Readings.FirstOrDefault().Problem);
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
        foreach (var id in devices.Keys)
        {
            Observer.Sample(id);
        }
    }

    public PlantEvent[] TakeEvents()
    {
        var events = Observer.TakeEvents();
        lastSequence = events.Count > 0 ? events[^1].Sequence : lastSequence;
        if (
            events.Any(item => EventTypes.Recordable.Contains(item.Type) || item.Type == EventTypes.Ingested)
            || (witnesses is [{ Settings.ProvesContact: false }, ..] && InTouch)
        )
        {
            Provenance.NoteOtherEvidence();
        }

        return [.. events.Select(item => item with { Simulated = Provenance.Simulated })];
    }

    public Evidence Snapshot() => Observer.Snapshot() with { Origin = Clock.Origin, Stale = Signals.Stale };

    private bool InTouch => Array.Exists(witnesses, device => device.GoodAt is not null);

    private void Advance(long timestamp) => Observer.Advance(Clock.HoursAt(timestamp), time.GetUtcNow(), InTouch);

    private void Expire(Device device, long now)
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

    private void Forget(Device device, long timestamp, string problem, bool report)
    {
        device.GoodAt = null;
        Signals.Drop(device.Settings.Id, problem);
        Sample(device, timestamp, report ? problem : null);
    }

    private void Sample(Device device, long timestamp, string? problem)
    {
        var id = device.Settings.Id;
        Advance(timestamp);
        if (device.GoodAt is not null)
        {
            if (device.ReportedLost)
            {
                Observer.Note(EventTypes.DeviceRestored, id, $"Device {id} is being read again");
            }

            (device.ReportedLost, device.WasGood) = (false, true);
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

        Observer.Sample(id);
    }

    private sealed class Device(DeviceSettings settings)
    {
        public DeviceSettings Settings => settings;

        public bool Polled { get; set; }

        /// <summary>The timestamp of its latest batch, if that had a good reading and is not too old.</summary>
        public long? GoodAt { get; set; }

        public bool WasGood { get; set; }

        public bool ReportedLost { get; set; }
    }
}

using SisEdge.Core.Conditions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Every watcher that one version of the plant needs, found by the device or the signal that feeds it.
/// </summary>
internal sealed class Watchers
{
    private readonly Plant plant;
    private readonly Journal journal;
    private readonly SignalView view;

    /// <summary>In the order in which they sample: each comes after those that it asks.</summary>
    private readonly List<IWatcher> all = [];
    private readonly List<CauseWatcher> unsignalled = [];
    private readonly Dictionary<string, int[]> byDevice;
    private readonly Dictionary<string, int[]> bySignal;

    /// <summary>The watchers that can take each measure or instrument out of service.</summary>
    private readonly List<(Entry Subject, StateWatcher[] States)> guards = [];

    public Watchers(Plant plant, Journal journal, Func<string, string?> deviceOf, Func<string, double?> valueOf)
    {
        this.plant = plant;
        this.journal = journal;
        view = new(journal, deviceOf, valueOf);
        FollowCauses();
        var faults = plant.Equipment.ToDictionary(equipment => equipment.Id, Follow);
        foreach (var instrument in plant.Instruments)
        {
            Follow(instrument);
        }

        foreach (var measure in plant.Measures)
        {
            Follow(measure, faults);
        }

        bySignal = PlacesBy(watcher => watcher.Signals);
        byDevice = PlacesBy(watcher => watcher.Signals.Select(deviceOf).OfType<string>());
    }

    public SignalView View => view;

    /// <summary>Measures and instruments that are in service, and could be out of it unseen.</summary>
    public IEnumerable<string> Unknown
    {
        get
        {
            var fitted = new Lazy<HashSet<string>>(() => [.. plant.Measures.SelectMany(FittedTags)]);
            return guards
                .Where(guard => !Array.TrueForAll(guard.States, state => state.Known))
                .Select(guard => guard.Subject)
                .Where(subject =>
                    subject is Measure measure ? Installed(measure) is not null : fitted.Value.Contains(subject.Id)
                )
                .Select(subject => subject.Id);
        }
    }

    /// <param name="readAt">The plant hour of the device's values; null if they hold now.</param>
    /// <param name="changed">The only signals whose watchers need to look; null for all of the device's.</param>
    public void Sample(string device, double? readAt, IEnumerable<string>? changed)
    {
        view.NoteRead(device, readAt);
        var places = changed is null
            ? byDevice.GetValueOrDefault(device, [])
            : [.. changed.SelectMany(signal => bySignal.GetValueOrDefault(signal, [])).Distinct().Order()];
        foreach (var place in places)
        {
            all[place].Sample();
        }
    }

    /// <summary>Gives hours to the causes that have no signal of their own.</summary>
    public void CreditUnsignalled(double hours) => unsignalled.ForEach(cause => cause.Credit(hours));

    private Dictionary<string, int[]> PlacesBy(Func<IWatcher, IEnumerable<string>> keysOf) =>
        all.SelectMany((watcher, place) => keysOf(watcher).Distinct().Select(key => (Key: key, Place: place)))
            .GroupBy(use => use.Key, use => use.Place)
            .ToDictionary(group => group.Key, group => group.ToArray());

    private MeasureTally TallyOf(Measure measure) =>
        journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);

    private MeasureOption? Installed(Measure measure) =>
        TallyOf(measure).InstalledOption(measure) is { } option ? measure.Options[option] : null;

    private IEnumerable<string> FittedTags(Measure measure) =>
        Installed(measure)?.Subsystems.SelectMany(part => part.Tags()) ?? [];

    private T Add<T>(T watcher)
        where T : IWatcher
    {
        all.Add(watcher);
        return watcher;
    }

    private void FollowCauses()
    {
        var running = plant
            .Equipment.Where(equipment => equipment.RunningWhen is not null)
            .ToDictionary(equipment => equipment.Id, equipment => Add(new RunningWatcher(equipment, journal, view)));
        foreach (var cause in plant.Causes)
        {
            var source = plant.Equipment.Find(cause.Equipment);
            var runs = source is null ? null : running.GetValueOrDefault(source.Id);
            var watcher = new CauseWatcher(cause, runs, runs is null ? source?.Duty ?? 1 : 1, journal, view);
            if (cause.OccursWhen is null)
            {
                // An edit of the plant may have taken the condition away, and nothing else could end its episode.
                journal.Episodes.Remove(CauseWatcher.EpisodeOf(cause));
            }

            if (watcher.Signals.Any())
            {
                all.Add(watcher);
            }
            else
            {
                unsignalled.Add(watcher);
            }
        }
    }

    /// <summary>Returns the watcher of its faults.</summary>
    private StateWatcher? Follow(Equipment equipment)
    {
        EquipmentTally Tally() => journal.Tallies.Equipment.GetValueOrDefault(equipment.Id, EquipmentTally.None);

        FollowCover(equipment, "stopped_when", equipment.StoppedWhen, () => Tally().Stopped.BySignal);
        return FollowFault(equipment, equipment.FailedWhen, () => Tally().Failed.BySignal);
    }

    private void Follow(Instrument instrument)
    {
        InstrumentTally Tally() => journal.Tallies.Instruments.GetValueOrDefault(instrument.Id, InstrumentTally.None);

        Guard(
            instrument,
            [
                FollowBypass(instrument, instrument.BypassedWhen, () => Tally().Bypassed.BySignal),
                FollowFault(instrument, instrument.FailedWhen, () => Tally().Failed.BySignal),
            ]
        );
        FollowTests(instrument, instrument.TestPassedWhen, instrument.TestFailedWhen, type =>
            MeasureEvents.Trial(type, instrument)
        );
    }

    private void Follow(Measure measure, Dictionary<string, StateWatcher?> faults)
    {
        Guard(
            measure,
            [
                FollowCover(measure, "applied_when", measure.AppliedWhen, () => TallyOf(measure).Applied.BySignal),
                FollowBypass(measure, measure.BypassedWhen, () => TallyOf(measure).Bypassed.BySignal),
                FollowFault(measure, measure.FailedWhen, () => TallyOf(measure).Failed.BySignal),
                .. measure.DependsOn.Select(id => faults[id]),
            ]
        );
        FollowTests(measure, measure.TestPassedWhen, measure.TestFailedWhen, type =>
            Installed(measure) is { } option ? MeasureEvents.Trial(type, measure, option) : null
        );
        var test = measure.TestingWhen is null ? null : Add(new TestMode(measure, journal, view));
        if (measure.ActedWhen is not null)
        {
            var demand = measure.DemandWhen is null ? null : Add(new DemandWatcher(measure, test, journal, view));
            all.Add(new TripWatcher(measure, demand, test, journal, view));
        }

        if (measure.Stroke is { } check)
        {
            all.Add(new StrokeWatcher(measure, check, journal, view));
        }
    }

    private void Guard(Entry subject, StateWatcher?[] states)
    {
        if (Array.Exists(states, state => state is not null))
        {
            guards.Add((subject, [.. states.OfType<StateWatcher>()]));
        }
    }

    private StateWatcher? FollowBypass(Entry entry, Condition? condition, Func<bool> onRecord) =>
        FollowState(new(entry, "bypassed_when", condition, onRecord, on => MeasureEvents.Bypass(entry, on)));

    private StateWatcher? FollowFault(Entry entry, Condition? condition, Func<bool> onRecord) =>
        FollowState(new(entry, "failed_when", condition, onRecord, on => MeasureEvents.Fault(entry, on)));

    private StateWatcher? FollowCover(Entry entry, string key, Condition? condition, Func<bool> onRecord) =>
        FollowState(new(entry, key, condition, onRecord, on => MeasureEvents.Cover(entry, on)) { Worse = false });

    private StateWatcher? FollowState(SignalledState state)
    {
        if (state.Condition is not null)
        {
            return Add(new StateWatcher(state, journal, view));
        }

        // An edit of the plant has taken the condition away, and nothing else could ever end its state.
        if (state.OnRecord())
        {
            journal.Add(state.Event(false) with { Note = $"Its condition is no longer in plant {plant.Id}" });
        }

        return null;
    }

    private void FollowTests(Entry entry, Condition? passed, Condition? failed, Func<string, PlantEvent?> describe)
    {
        var rearm = (entry as Measure)?.Rearm ?? PlantDefaults.Rearm;
        foreach (var (type, condition) in new[] { (EventTypes.TestPassed, passed), (EventTypes.TestFailed, failed) })
        {
            if (condition is not null)
            {
                all.Add(
                    new TestResultWatcher(type, entry.Id, view.Follow(condition), rearm, journal, () => describe(type))
                );
            }
        }
    }
}

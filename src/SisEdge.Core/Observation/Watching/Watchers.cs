using SisEdge.Core.Conditions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>Every watcher that one version of the plant needs, found by the device that feeds it.</summary>
internal sealed class Watchers
{
    private readonly Plant plant;
    private readonly Journal journal;
    private readonly Func<string, double?> valueOf;
    private readonly List<IWatcher> all = [];
    private readonly List<CauseWatcher> unsignalled = [];
    private readonly Dictionary<string, IWatcher[]> byDevice;

    /// <summary>The watchers that can take each measure out of service.</summary>
    private readonly List<(Measure Measure, StateWatcher[] States)> guards = [];

    public Watchers(
        Plant plant,
        Journal journal,
        Dictionary<string, EquipmentCounter> equipment,
        Dictionary<string, CauseCounter> causes,
        Func<string, string?> deviceOf,
        Func<string, double?> valueOf
    )
    {
        (this.plant, this.journal, this.valueOf) = (plant, journal, valueOf);
        var running = plant
            .Equipment.Where(e => e.RunningWhen is not null)
            .ToDictionary(e => e.Id, e => new RunningWatcher(e, journal, equipment, valueOf));
        all.AddRange(running.Values);
        foreach (var cause in plant.Causes)
        {
            var source = plant.Equipment.Find(cause.Equipment);
            var runs = source is null ? null : running.GetValueOrDefault(source.Id);
            var watcher = new CauseWatcher(cause, runs, runs is null ? source?.Duty ?? 1 : 1, journal, causes, valueOf);
            if (watcher.Signals.Any())
            {
                all.Add(watcher);
            }
            else
            {
                unsignalled.Add(watcher);
            }
        }

        var faults = plant.Equipment.ToDictionary(
            e => e.Id,
            e =>
                State(
                    e.FailedWhen,
                    () => journal.Tallies.Equipment.GetValueOrDefault(e.Id, EquipmentTally.None).Failed.BySignal,
                    began => MeasureEvents.Fault(e, began)
                )
        );
        foreach (var measure in plant.Measures)
        {
            Follow(measure, faults);
        }

        byDevice = all.SelectMany(
                watcher => watcher.Signals.Select(deviceOf).OfType<string>().Distinct(),
                (watcher, device) => (watcher, device)
            )
            .GroupBy(pair => pair.device, pair => pair.watcher)
            .ToDictionary(group => group.Key, group => group.ToArray());
    }

    /// <summary>Installed measures that could be out of service unseen.</summary>
    public IEnumerable<string> Unknown =>
        guards
            .Where(guard =>
                !Array.TrueForAll(guard.States, state => state.Known)
                && TallyOf(guard.Measure).InstalledOption(guard.Measure) is not null
            )
            .Select(guard => guard.Measure.Id);

    public void Sample(string device)
    {
        foreach (var watcher in byDevice.GetValueOrDefault(device, []))
        {
            watcher.Sample();
        }
    }

    /// <summary>Gives hours to the causes that have no signal of their own.</summary>
    public void CreditUnsignalled(double hours) => unsignalled.ForEach(cause => cause.Credit(hours));

    private MeasureTally TallyOf(Measure measure) =>
        journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);

    private void Follow(Measure measure, Dictionary<string, StateWatcher?> faults)
    {
        StateWatcher?[] states =
        [
            State(
                measure.BypassedWhen,
                () => TallyOf(measure).Bypassed.BySignal,
                started => MeasureEvents.Bypass(measure, started)
            ),
            State(
                measure.FailedWhen,
                () => TallyOf(measure).Failed.BySignal,
                began => MeasureEvents.Fault(measure, began)
            ),
            .. measure.DependsOn.Select(id => faults[id]),
        ];
        if (Array.Exists(states, state => state is not null))
        {
            guards.Add((measure, [.. states.OfType<StateWatcher>()]));
        }

        // "Passed" must first be seen false: a bit left on from a test of long ago is not a test of today.
        Test(measure, measure.TestPassedWhen, EventTypes.TestPassed, mustSeeFalse: true);
        Test(measure, measure.TestFailedWhen, EventTypes.TestFailed, mustSeeFalse: false);
        if (measure.ActedWhen is not null)
        {
            all.Add(new DemandWatcher(measure, journal, valueOf));
        }

        if (measure.Stroke is { } check)
        {
            all.Add(new StrokeWatcher(measure, check, journal, valueOf));
        }
    }

    private StateWatcher? State(Condition? condition, Func<bool> standing, Func<bool, PlantEvent> describe)
    {
        if (condition is null)
        {
            // An edit of the plant has taken the condition away, and nothing else could ever end its state.
            if (standing())
            {
                journal.Add(describe(false) with { Note = $"Its condition is no longer in plant {plant.Id}" });
            }

            return null;
        }

        var watcher = new StateWatcher(new(condition, valueOf), journal, standing, holds =>
            journal.Add(describe(holds))
        );
        all.Add(watcher);
        return watcher;
    }

    private void Test(Measure measure, Condition? condition, string type, bool mustSeeFalse)
    {
        if (condition is null)
        {
            return;
        }

        var episode = $"{type}:{(mustSeeFalse ? "armed" : "seen")}:{measure.Id}";
        all.Add(
            new StateWatcher(
                new(condition, valueOf),
                journal,
                () => journal.Episodes.Contains(episode) != mustSeeFalse,
                holds =>
                {
                    journal.Begins(episode, holds != mustSeeFalse);
                    if (holds && TallyOf(measure).InstalledOption(measure) is { } option)
                    {
                        journal.Add(MeasureEvents.Trial(type, measure, measure.Options[option]));
                    }
                }
            )
        );
    }
}

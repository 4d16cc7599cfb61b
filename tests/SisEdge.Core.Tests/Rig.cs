using System.Text.Json;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Past;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tests;

/// <summary>
/// An observer, driven as the service drives it, on one device whose signals and clock the test sets.
/// </summary>
internal sealed class Rig
{
    private const string Device = "plc";

    private readonly Dictionary<string, double?> values = [];
    private readonly List<PlantEvent> events = [];
    private Observer observer;
    private double hours;

    /// <summary>No signal is good until it has been set.</summary>
    public Rig(Plant plant) => observer = Observe(plant, Sample.Nothing);

    public Plant Plant => observer.Plant;

    public DateTimeOffset Now => Sample.Start.AddHours(hours);

    public Evidence Evidence =>
        observer.Snapshot() with
        {
            Stale = [.. Plant.Signals().Where(id => values.GetValueOrDefault(id) is null)],
        };

    public Assessment Figures => Assessor.Assess(Plant, Evidence);

    /// <summary>Of the plant's first measure.</summary>
    public FollowUp Life => Figures.Measures[0].FollowUp!;

    public Advice Advice => new Advisor().Advise(Plant, Evidence, new() { Live = true });

    public IReadOnlyList<PlantEvent> Events
    {
        get
        {
            events.AddRange(observer.TakeEvents());
            return events;
        }
    }

    public string[] Types => [.. Events.Select(e => e.Type)];

    public static Evidence Stored(Evidence evidence) =>
        JsonSerializer.Deserialize(
            JsonSerializer.Serialize(evidence, CoreJson.Compact.Evidence),
            CoreJson.Compact.Evidence
        )!;

    /// <summary>One poll, at once. Null is a signal that is not good.</summary>
    public Rig Set(params (string Signal, double? Value)[] changes) => After(0, changes);

    public Rig Set(string signal, double? value) => After(0, (signal, value));

    /// <summary>Every signal of the plant reads zero.</summary>
    public Rig AtRest() => Set([.. Plant.Signals().Select(id => (id, (double?)0))]);

    /// <summary>The next poll comes so many hours on, and finds these changes.</summary>
    public Rig After(double elapsed, params (string Signal, double? Value)[] changes)
    {
        Array.ForEach(changes, change => values[change.Signal] = change.Value);
        hours += elapsed;
        observer.Advance(hours, Now, inTouch: values.Values.Any(value => value is not null));
        observer.Sample(Device);
        return this;
    }

    /// <summary>So many seconds on, a broker sends one signal, and only its watchers look.</summary>
    public Rig Sent(double seconds, string signal, double? value)
    {
        values[signal] = value;
        hours += seconds / 3600;
        observer.Advance(hours, Now, inTouch: true);
        observer.Sample(Device, hours, [signal]);
        return this;
    }

    /// <summary>A poll every second; the first of them finds these changes.</summary>
    public Rig Seconds(int polls, params (string Signal, double? Value)[] changes)
    {
        for (var poll = 0; poll < polls; poll++)
        {
            After(1.0 / 3600, changes);
        }

        return this;
    }

    public Rig Dropout(double lasting) => Set([.. values.Keys.Select(id => (id, (double?)null))]).After(lasting);

    /// <summary>Goes on from what a ledger would hold, with no signal read yet.</summary>
    public Rig Restart(double down = 0, Plant? edited = null)
    {
        var saved = Stored(observer.Snapshot());
        values.Clear();
        observer = Observe(edited ?? Plant, saved);
        return After(down);
    }

    public PlantEvent Record(string type, string subject, Command? details = null)
    {
        var command = (details ?? new()) with { Type = type, Subject = subject };
        return observer.Record(command with { By = command.By ?? "tester" }, "cli", () => events);
    }

    /// <summary>A record of what happened so many days ago.</summary>
    public PlantEvent RecordLate(double days, string type, string subject, Command? details = null) =>
        Record(type, subject, (details ?? new()) with { At = Now.AddDays(-days) });

    public BatchResult Record(Batch batch) => observer.Record(batch, "cli", Events);

    public Evidence StartOfPast(DateTimeOffset date) => observer.StartOfPast(date, Events);

    /// <summary>What a file of past values joins on to.</summary>
    public PastLedger Past(TimeSpan longestSilence) =>
        new(observer, Events, Evidence.Unobserved(new(Sample.Start.AddYears(-20), Now)), longestSilence);

    public PlantEvent Void(PlantEvent wrong) => Record(EventTypes.Void, $"{wrong.Sequence}", new(Note: "a mistake"));

    public Rig Review()
    {
        observer.Review(Figures);
        return this;
    }

    private Observer Observe(Plant plant, Evidence start) =>
        new(
            plant,
            start,
            observer is null ? 0 : Events.Count,
            _ => Device,
            id => values.GetValueOrDefault(id),
            () => events
        );
}

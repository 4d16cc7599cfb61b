using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;
using SisEdge.Files;

namespace SisEdge.Web.Tests;

/// <summary>A plant whose life the test tells, step by step. Its figures come from Core, as the service's do.</summary>
internal sealed class Story
{
    public static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Observer observer;
    private double hours;
    private long revision;

    public Story(Plant plant)
    {
        observer = new(plant, Evidence.None(Start), lastSequence: 0, deviceOf: _ => null, valueOf: _ => null);
        Pass(0);
    }

    public StoredHistory History { get; } = new();

    public static Story FuelSupply() => new(PlantFile.Load(Repository.File("examples/fuel-supply/plant.yaml")));

    public static Story TankFarm() => new(PlantFile.Load(Repository.File("examples/tank-farm/plant.yaml")));

    public static Story Of(string yaml) => new(PlantFile.Parse(yaml, "plant.yaml").Plant);

    public Story Pass(double span)
    {
        hours += span;
        observer.Advance(hours, Start.AddHours(hours), inTouch: true);
        History.Happened.AddRange(observer.TakeEvents());
        var risk = Assessor.Assess(observer.Plant, observer.Snapshot() with { Unknown = [] });
        History.Points.Add(
            new(
                Start.AddHours(hours),
                hours,
                Degraded: false,
                risk.Hazards.ToDictionary(h => h.Id, h => h.Current),
                risk.Causes.ToDictionary(
                    c => c.Id,
                    c => new RatePoint(c.OperatingHours, c.Design, c.Estimate, c.Lower, c.Upper, c.Used)
                )
            )
        );
        return this;
    }

    public Story Record(string type, string subject, string by = "night shift", string? note = null)
    {
        observer.Record(new(Type: type, Subject: subject, By: by, Note: note), "cli", () => History.Happened);
        return Pass(0);
    }

    public Story Note(string type)
    {
        observer.Note(type, observer.Plant.Id, type);
        History.Happened.AddRange(observer.TakeEvents());
        return this;
    }

    /// <param name="blind">No signal can be read.</param>
    public LiveState State(bool blind = false)
    {
        var (plant, seen) = (observer.Plant, observer.Snapshot());
        var evidence = blind ? seen with { Stale = [.. plant.Signals()] } : seen with { Unknown = [] };
        var advice = new Advisor().Advise(plant, evidence, new() { Live = true }) with { Revision = ++revision };
        SignalState[] signals =
        [
            .. plant
                .Signals()
                .Select(id => new SignalState(id, 1, blind ? Quality.Stale : Quality.Good, evidence.Time)),
        ];
        return new(evidence.Time, plant, evidence, Assessor.Assess(plant, evidence), advice, signals, 0, 0);
    }
}

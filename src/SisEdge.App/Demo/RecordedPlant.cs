using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.App.Demo;

/// <summary>
/// A plant without signals, on a clock of its own: records go in and advice comes out, as in a gateway.
/// </summary>
internal sealed class RecordedPlant(Plant plant, DateTimeOffset start)
{
    private readonly Observer observer = new(plant, Evidence.None(start), lastSequence: 0, _ => null, _ => null);
    private readonly Advisor advisor = new();
    private readonly List<PlantEvent> events = [];

    public Plant Plant => plant;

    public double Hours { get; private set; }

    public Evidence Evidence => observer.Snapshot();

    public Advice Advise(CancellationToken cancel) => advisor.Advise(plant, Evidence, cancel: cancel);

    public void Wait(double hours)
    {
        Hours += hours;
        observer.Advance(Hours, start.AddHours(Hours), inTouch: true);
    }

    public void Record(string type, string subject, string? interval = null)
    {
        var command = new Command(Type: type, Subject: subject, By: "demo") { Interval = interval };
        observer.Record(command, "demo", () => events);
        events.AddRange(observer.TakeEvents());
    }
}

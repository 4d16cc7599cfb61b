using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>Tests, demands and strokes as events, the same whether a signal or a person reports them.</summary>
internal static class MeasureEvents
{
    /// <param name="named">The subsystems concerned, if someone said which.</param>
    /// <param name="failedChannels">How many channels of each had failed, if someone said.</param>
    public static PlantEvent Trial(
        string type,
        Measure measure,
        MeasureOption option,
        IReadOnlyList<string>? named = null,
        int? failedChannels = null,
        double? seconds = null
    )
    {
        var unassigned = EventTypes.IsFailedTrial(type) && named is null && option.Subsystems.Count > 1;
        var detail =
            named is not null ? $" ({Figures.List(named)})"
            : unassigned ? "; no part was named, so it counts against every device type in it"
            : "";

        // Naming every part changes nothing, except that it makes a demand a test of them.
        var namesSome = named?.Count < option.Subsystems.Count || type == EventTypes.Demand;
        return About(measure, type, Outcome(type, seconds) + detail) with
        {
            Option = option.Id,
            Parts = namesSome ? named : null,
            FailedChannels = failedChannels,
            Seconds = seconds,
        };
    }

    /// <summary>A test of one instrument, which counts for every measure that uses it.</summary>
    public static PlantEvent Trial(string type, Instrument instrument) =>
        About(instrument, type, Outcome(type, seconds: null));

    /// <summary>A temporary measure, or a stop of equipment, comes into force or ends.</summary>
    public static PlantEvent Cover(Entry entry, bool applied) =>
        About(
            entry,
            applied ? EventTypes.Applied : EventTypes.Lifted,
            (entry is Equipment, applied) switch
            {
                (true, true) => "is stopped for safety",
                (true, false) => "is no longer stopped for safety",
                (false, true) => "is in force",
                (false, false) => "is no longer in force",
            }
        );

    /// <param name="predicate">What follows the entry's label in the message.</param>
    public static PlantEvent About(Entry entry, string type, string predicate) =>
        new()
        {
            Type = type,
            Subject = entry.Id,
            Equipment = entry is Equipment ? true : null,
            Instrument = entry is Instrument ? true : null,
            Message = $"{entry.Label} {predicate}",
        };

    public static PlantEvent Stroke(Measure measure, double seconds) =>
        new()
        {
            Type = EventTypes.Stroke,
            Subject = measure.Id,
            Seconds = seconds,
            Message = $"{measure.Label} stroked in {Figures.Number(seconds)} s",
        };

    public static PlantEvent SlowStroke(Measure measure) =>
        new()
        {
            Type = EventTypes.StrokeSlow,
            Subject = measure.Id,
            Message =
                $"{measure.Label} took longer to stroke than its limit of "
                + $"{Figures.Number(measure.Stroke!.Limit.TotalSeconds)} s",
        };

    public static PlantEvent SpuriousTrip(Measure measure) =>
        new()
        {
            Type = EventTypes.SpuriousTrip,
            Subject = measure.Id,
            Message = $"{measure.Label} tripped without a demand",
        };

    /// <param name="entry">A measure or an instrument.</param>
    public static PlantEvent Bypass(Entry entry, bool started) =>
        started
            ? About(entry, EventTypes.BypassStarted, "is bypassed")
            : About(entry, EventTypes.BypassEnded, "") with
            {
                Message = $"The bypass of {entry.Label} has ended",
            };

    /// <param name="entry">A measure, an instrument or equipment.</param>
    public static PlantEvent Fault(Entry entry, bool began) =>
        began
            ? About(entry, EventTypes.Fault, "is out of order")
            : About(entry, EventTypes.FaultCleared, "no longer signals a fault");

    public static PlantEvent Failure(Cause cause) => About(cause, EventTypes.Failure, "occurred");

    private static string Outcome(string type, double? seconds) =>
        type switch
        {
            EventTypes.TestPassed => "passed its proof test",
            EventTypes.TestFailed => "failed its proof test",
            EventTypes.PartialTestPassed => "passed its partial test",
            EventTypes.PartialTestFailed => "failed its partial test",
            EventTypes.Demand when seconds is { } taken => $"acted on a demand in {Figures.Number(taken)} s",
            EventTypes.Demand => "acted on a demand",
            EventTypes.DemandFailed => "did not act in time on a demand",
            _ => throw new ArgumentOutOfRangeException(nameof(type), type, "It is neither a test nor a demand."),
        };
}

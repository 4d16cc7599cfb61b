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
        var failed = type is EventTypes.TestFailed or EventTypes.DemandFailed;

        // A demand that succeeds shows little of a redundant channel, so it counts as a test only where that is declared.
        var parts = option.Subsystems.Where(part =>
            named?.Contains(part.Id) ?? (type != EventTypes.Demand || part.DemandIsTest)
        );
        PartFinding[] findings =
        [
            .. parts.Select(part => new PartFinding(
                part.Id,
                part.Type,
                part.Voting.Channels,
                part.TestCoverage,
                !failed ? 0 : failedChannels ?? (type == EventTypes.DemandFailed ? part.Voting.FaultTolerance + 1 : 1)
            )),
        ];
        var message = type switch
        {
            EventTypes.TestPassed => $"{measure.Label} passed its proof test",
            EventTypes.TestFailed => $"{measure.Label} failed its proof test",
            EventTypes.Demand =>
                $"{measure.Label} acted on a demand{(seconds is { } taken ? $" in {Figures.Number(taken)} s" : "")}",
            _ => $"{measure.Label} did not act in time on a demand",
        };
        return new()
        {
            Type = type,
            Subject = measure.Id,
            Message =
                message
                + (
                    named is not null ? $" ({Figures.List(named)})"
                    : failed && findings.Length > 1
                        ? "; no part was named, so it counts against every device type in it"
                    : ""
                ),
            Parts = named?.Count < option.Subsystems.Count ? named : null,
            Findings = option.Subsystems.Count > 0 ? findings : null,
            Seconds = seconds,
        };
    }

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
                $"{measure.Label} took longer to stroke than its limit of {Figures.Number(measure.Stroke!.Limit.TotalSeconds)} s",
        };

    public static PlantEvent SpuriousTrip(Measure measure) =>
        new()
        {
            Type = EventTypes.SpuriousTrip,
            Subject = measure.Id,
            Message = $"{measure.Label} tripped without a demand",
        };

    public static PlantEvent Bypass(Measure measure, bool started) =>
        new()
        {
            Type = started ? EventTypes.BypassStarted : EventTypes.BypassEnded,
            Subject = measure.Id,
            Message = started ? $"{measure.Label} is bypassed" : $"The bypass of {measure.Label} has ended",
        };

    public static PlantEvent Fault(Entry entry, bool began) =>
        new()
        {
            Type = began ? EventTypes.Fault : EventTypes.FaultCleared,
            Subject = entry.Id,
            Equipment = entry is Equipment ? true : null,
            Message = began ? $"{entry.Label} is out of order" : $"{entry.Label} no longer signals a fault",
        };

    public static PlantEvent Failure(Cause cause) =>
        new()
        {
            Type = EventTypes.Failure,
            Subject = cause.Id,
            Message = $"{cause.Label} occurred",
        };
}

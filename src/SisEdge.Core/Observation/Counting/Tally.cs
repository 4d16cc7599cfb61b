namespace SisEdge.Core.Observation.Counting;

/// <summary>
/// What one event does to the tallies of all those that happened before it. It does not read the plant.
/// </summary>
internal static class Tally
{
    private const int FailureTimesKept = 64;

    /// <param name="counters">Say since when each measure and instrument has been in service.</param>
    public static Tallies Add(Tallies tallies, PlantEvent item, Counters counters)
    {
        var after = item.Type switch
        {
            EventTypes.Failure => AddFailure(tallies, item),
            EventTypes.IntervalSet => AddInterval(tallies, item),
            EventTypes.Accepted when item.Section == PlantSection.Hazard => AddAcceptance(tallies, item),
            EventTypes.Accepted or EventTypes.Deferred or EventTypes.Rejected => AddAnswer(tallies, item),
            EventTypes.TargetRelaxed => AddRelaxation(tallies, item),
            EventTypes.Renamed => Renaming.Of(item).Apply(tallies),
            EventTypes.Retired => new Renaming(item.Section!.Value, item.Subject, To: null).Apply(tallies),
            _ when !Counts(item) || item.Type == EventTypes.Ingested => tallies,
            _ when item.Equipment == true => AddToEquipment(tallies, item),
            _ when item.Instrument == true => InstrumentTallies.Add(tallies, item, counters),
            _ => MeasureTallies.Add(tallies, item, counters),
        };
        return Counts(item) ? after with { LatestAt = Latest(tallies.LatestAt, item.Hours) } : after;
    }

    /// <summary>Whether the event can change the tallies. A void acts by taking another event out.</summary>
    public static bool Counts(PlantEvent item) =>
        item.Type
            is EventTypes.DemandUnjudged
                or EventTypes.FaultCleared
                or EventTypes.TargetRelaxed
                or EventTypes.Renamed
                or EventTypes.Ingested
        || (item.Type != EventTypes.Void && EventTypes.Recordable.Contains(item.Type));

    public static double Latest(double? earlier, double hours) => Math.Max(earlier ?? hours, hours);

    /// <summary>Whether something is failed after this event about it.</summary>
    public static Declared Failed(Declared failed, PlantEvent item) =>
        item.Type switch
        {
            EventTypes.Fault when item.By is null => failed with { BySignal = true },
            EventTypes.FaultCleared => failed with { BySignal = false },
            EventTypes.Fault => failed.Recorded(item.Hours),
            EventTypes.Repair => failed.Withdrawn(item.Hours),

            // Work on some of the parts may have missed the one that failed.
            EventTypes.TestPassed or EventTypes.Replacement when item.Parts is null => failed.Withdrawn(item.Hours),
            _ when EventTypes.IsFailedTrial(item.Type) => failed.Recorded(item.Hours),
            _ => failed,
        };

    /// <summary>Whether a state holds after this event, given the types that start and end it.</summary>
    public static Declared Switched(Declared state, PlantEvent item, string starts, string ends) =>
        item.Type != starts && item.Type != ends ? state
        : item.By is null ? state with { BySignal = item.Type == starts }
        : state with { ByRecord = item.Type == starts };

    /// <summary>Adds the hours that a look has closed, and the failures that it found, to its device type.</summary>
    public static Tallies AddToDeviceType(Tallies tallies, PartFinding finding, double hours, bool firstLook)
    {
        var type = tallies.DeviceTypes.GetValueOrDefault(finding.DeviceType) ?? new();
        var reach = firstLook ? finding.IntervalHours ?? 0 : 0;
        type = type with
        {
            Hours = type.Hours + (hours * finding.Channels * finding.Coverage),
            Failures = type.Failures + finding.Failed,
            LeastHours = type.LeastHours + (reach * finding.Channels * finding.Coverage),
        };
        return tallies with { DeviceTypes = tallies.DeviceTypes.SetItem(finding.DeviceType, type) };
    }

    private static Tallies AddFailure(Tallies tallies, PlantEvent item)
    {
        var earlier = tallies.Reported.GetValueOrDefault(item.Subject);
        var times = tallies.FailedAt.GetValueOrDefault(item.Subject, []).Add(item.Hours);
        var reported = new ReportedFailures((earlier?.Count ?? 0) + 1, HourSpan.Including(earlier?.When, item.Hours));
        return tallies with
        {
            Failures = tallies.Failures.SetItem(item.Subject, tallies.Failures.GetValueOrDefault(item.Subject) + 1),
            FailedAt = tallies.FailedAt.SetItem(item.Subject, [.. times.TakeLast(FailureTimesKept)]),
            Reported = item.By is null ? tallies.Reported : tallies.Reported.SetItem(item.Subject, reported),
        };
    }

    private static Tallies AddToEquipment(Tallies tallies, PlantEvent item)
    {
        var before = tallies.Equipment.GetValueOrDefault(item.Subject, EquipmentTally.None);
        var after = before with
        {
            Failed = Failed(before.Failed, item),
            Stopped = Switched(before.Stopped, item, EventTypes.Applied, EventTypes.Lifted),
            Replaced = item.AgedHours is { } aged ? before.Replaced.Add(aged).Sort() : before.Replaced,
        };
        var spans = new SpanKeeper(PlantSection.Equipment, item.Subject, item.Hours);
        tallies = spans.Follow(tallies, SpanKind.Fault, before.Failed.Holds, after.Failed.Holds);
        tallies = spans.Follow(tallies, SpanKind.Stopped, before.Stopped.Holds, after.Stopped.Holds);
        return tallies with { Equipment = tallies.Equipment.SetItem(item.Subject, after) };
    }

    private static Tallies AddInterval(Tallies tallies, PlantEvent item) =>
        tallies with
        {
            Intervals = tallies.Intervals.SetItem(
                item.Subject,
                new(item.IntervalHours!.Value, item.By, item.Note, item.Time)
            ),
        };

    private static Tallies AddRelaxation(Tallies tallies, PlantEvent item)
    {
        var earlier = tallies.RelaxedTargets.GetValueOrDefault(item.Subject)?.Relaxation;
        var relaxed = new RelaxedTarget(item.Hours, item.Time, item.Message, item.Relaxation?.After(earlier));
        return tallies with { RelaxedTargets = tallies.RelaxedTargets.SetItem(item.Subject, relaxed) };
    }

    private static Tallies AddAcceptance(Tallies tallies, PlantEvent item) =>
        tallies with
        {
            Acceptances = tallies.Acceptances.SetItem(
                item.Subject,
                new(item.Hours, item.Time, item.By, item.Note, item.PastYearRatio ?? 0)
                {
                    OutageRatio = item.OutageRatio ?? 0,
                }
            ),
            RelaxedTargets = tallies.RelaxedTargets.Remove(item.Subject),
        };

    /// <summary>An answer that names no interval takes the place of all earlier ones to its step.</summary>
    private static Tallies AddAnswer(Tallies tallies, PlantEvent item)
    {
        var id = new Plants.MeasureReference(item.Subject, item.Option).ToString();
        var others = tallies.Answers.RemoveAll(answer =>
            answer.Id == id && (item.IntervalHours is null || answer.IntervalHours == item.IntervalHours)
        );
        return tallies with
        {
            Answers = others.Add(new(id, item.Type, item.IntervalHours, item.By, item.Note, item.Time, item.Until)),
        };
    }
}

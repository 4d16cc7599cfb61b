namespace SisEdge.Core.Observation.Records;

/// <summary>Tells the maker of a late record when it has not done what its words suggest.</summary>
internal static class Remarks
{
    /// <param name="tallies">With the record counted.</param>
    public static string? On(PlantEvent record, Tallies tallies)
    {
        var section =
            record.Equipment == true ? PlantSection.Equipment
            : record.Instrument == true ? PlantSection.Instrument
            : PlantSection.Measure;
        bool IsOwn(StateSpan span, SpanKind kind) =>
            span.Kind == kind && span.Section == section && span.Id == record.Subject;
        bool Stands(SpanKind kind) => tallies.OpenSpans.Exists(span => IsOwn(span, kind));

        return record.Type switch
        {
            EventTypes.TestPassed or EventTypes.Replacement when Stands(SpanKind.Fault) => StillFailed(record),
            _ when !record.IsLate => null,
            EventTypes.Repair when Stands(SpanKind.Fault) => StillFailed(record),
            EventTypes.BypassStarted or EventTypes.BypassEnded when Stands(SpanKind.Bypass) =>
                $"{record.Subject} counts as bypassed until the end of its latest bypass is on record.",
            EventTypes.Installed when Stands(SpanKind.Removed) =>
                $"{record.Subject} stays removed, since a later removal is on record.",
            _ when EventTypes.IsFailedTrial(record.Type) && !Stands(SpanKind.Fault) =>
                "The failure counts, and a later record has mended it.",
            _ => null,
        };
    }

    private static string StillFailed(PlantEvent record) =>
        $"{record.Subject} still counts as failed, until a later repair or a later passed test of all of it.";
}

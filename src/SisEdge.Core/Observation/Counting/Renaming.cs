using System.Collections.Immutable;

namespace SisEdge.Core.Observation.Counting;

/// <summary>Moves what is kept under one id to another.</summary>
/// <param name="To">Null lets it go instead.</param>
internal sealed record Renaming(PlantSection Section, string From, string? To)
{
    public static Renaming Of(PlantEvent renamed) => new(renamed.Section!.Value, renamed.Was!, renamed.Subject);

    /// <summary>
    /// Where both ids have a tally, that of the old id is left as an orphan: only a recount can join them.
    /// </summary>
    public Tallies Apply(Tallies tallies)
    {
        ImmutableList<StateSpan> Spans(ImmutableList<StateSpan> spans) =>
            [
                .. from span in spans
                let id = Id(span.Section, span.Id)
                where id is not null
                select span with
                {
                    Id = id,
                },
            ];

        return tallies with
        {
            Failures = Move(tallies.Failures, PlantSection.Cause),
            FailedAt = Move(tallies.FailedAt, PlantSection.Cause),
            Reported = Move(tallies.Reported, PlantSection.Cause),
            Equipment = Move(tallies.Equipment, PlantSection.Equipment),
            Measures = Move(tallies.Measures, PlantSection.Measure),
            Instruments = Move(tallies.Instruments, PlantSection.Instrument),
            DeviceTypes = Move(tallies.DeviceTypes, PlantSection.DeviceType),
            OpenSpans = Spans(tallies.OpenSpans),
            EndedSpans = Spans(tallies.EndedSpans),
            Intervals = ImmutableDictionary<string, AdoptedInterval>.Empty.SetItems(
                from pair in tallies.Intervals
                let id = StepId(pair.Key)
                where id is not null
                select KeyValuePair.Create(id, pair.Value)
            ),
            Answers =
            [
                .. from answer in tallies.Answers
                let id = StepId(answer.Id)
                where id is not null
                select answer with
                {
                    Id = id,
                },
            ],
        };
    }

    /// <summary>An earlier event as it would read had the entry always had its present id.</summary>
    public PlantEvent Apply(PlantEvent item) =>
        item with
        {
            Subject = SubjectOf(item),
            Instruments = item.Instruments?.Select(tag => Id(PlantSection.Instrument, tag)!).ToArray(),
            Findings = item
                .Findings?.Select(finding =>
                    finding with
                    {
                        DeviceType = Id(PlantSection.DeviceType, finding.DeviceType)!,
                        Instrument = finding.Instrument is { } tag ? Id(PlantSection.Instrument, tag) : null,
                    }
                )
                .ToArray(),
            Observed = item.Observed is not { } hours
                ? null
                : hours with
                {
                    Equipment = Move(hours.Equipment.ToImmutableDictionary(), PlantSection.Equipment),
                    Causes = Move(hours.Causes.ToImmutableDictionary(), PlantSection.Cause),
                    Unwatched = hours.Unwatched is { } unwatched
                        ? Move(unwatched.ToImmutableDictionary(), PlantSection.Cause)
                        : null,
                },
        };

    private string SubjectOf(PlantEvent item) =>
        item switch
        {
            { Section: { } section } => Id(section, item.Subject)!,
            { Type: EventTypes.TargetRelaxed } => item.Subject,
            { Type: EventTypes.IntervalSet or EventTypes.Accepted or EventTypes.Deferred or EventTypes.Rejected } =>
                StepId(item.Subject)!,
            { Type: EventTypes.Failure } => Id(PlantSection.Cause, item.Subject)!,
            { Equipment: true } => Id(PlantSection.Equipment, item.Subject)!,
            { Instrument: true } => Id(PlantSection.Instrument, item.Subject)!,
            _ => Id(PlantSection.Measure, item.Subject)!,
        };

    private string? Id(PlantSection section, string id) => section == Section && id == From ? To : id;

    /// <summary>The id of a step or an interval begins with that of its entry: "S2:redundant", "F3/valve".</summary>
    private string? StepId(string id)
    {
        var isOwn = id == From || (id.StartsWith(From, StringComparison.Ordinal) && id[From.Length] is ':' or '/');
        return !isOwn || Section is PlantSection.Cause or PlantSection.DeviceType ? id
            : To is null ? null
            : To + id[From.Length..];
    }

    private ImmutableDictionary<string, T> Move<T>(ImmutableDictionary<string, T> entries, PlantSection section) =>
        section != Section || !entries.TryGetValue(From, out var value) ? entries
        : To is null ? entries.Remove(From)
        : entries.ContainsKey(To) ? entries
        : entries.Remove(From).Add(To, value);
}

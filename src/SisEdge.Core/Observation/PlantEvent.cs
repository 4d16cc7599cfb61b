using System.Text.Json.Serialization;

namespace SisEdge.Core.Observation;

/// <summary>
/// Something that happened. Events are never changed or deleted: a wrong one is voided by a later one.
/// </summary>
public sealed record PlantEvent
{
    /// <summary>From 1, without gaps.</summary>
    public long Sequence { get; init; }

    /// <summary>When it happened.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>When it was entered. Events of the first release do not say.</summary>
    public DateTimeOffset? Recorded { get; init; }

    /// <summary>One of <see cref="EventTypes"/>.</summary>
    public required string Type { get; init; }

    /// <summary>The id of a cause, measure, equipment, device type, device or the plant.</summary>
    public required string Subject { get; init; }

    /// <summary>What happened, in plain words.</summary>
    public string Message { get; init; } = "";

    /// <summary>When it happened on the plant clock; see <see cref="Evidence.Hours"/>.</summary>
    public double Hours { get; init; }

    /// <summary>Who recorded it; null if the gateway saw it.</summary>
    public string? By { get; init; }

    /// <summary>How the record came: cli, mqtt or web.</summary>
    public string? Source { get; init; }

    public string? Note { get; init; }

    /// <summary>
    /// The id of the command that recorded it. The same id with the same content never records twice.
    /// </summary>
    public string? Id { get; init; }

    /// <summary>The work order that it belongs to. One work order may cover many records.</summary>
    public string? WorkOrder { get; init; }

    /// <summary>True where the subject is equipment, since a measure may have the same id.</summary>
    public bool? Equipment { get; init; }

    /// <summary>True where the subject is a tagged instrument.</summary>
    public bool? Instrument { get; init; }

    /// <summary>The kind of entry that was renamed or retired, or whose caution was accepted.</summary>
    public PlantSection? Section { get; init; }

    /// <summary>
    /// The instruments that an installation fitted, a replacement renewed, or a failure of their measure put in doubt.
    /// </summary>
    public IReadOnlyList<string>? Instruments { get; init; }

    /// <summary>How many channels had failed, if the record said.</summary>
    public int? FailedChannels { get; init; }

    /// <summary>
    /// The id before a renaming. For an installation, what the plant file had as installed. For a void, the work order
    /// by which it named its event.
    /// </summary>
    public string? Was { get; init; }

    /// <summary>The proof test interval that was adopted, or that an answer is about.</summary>
    public double? IntervalHours { get; init; }

    /// <summary>The date up to which a step is deferred.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>The hazard's past year as a multiple of its target, when its caution was accepted.</summary>
    public double? PastYearRatio { get; init; }

    /// <summary>The part of <see cref="PastYearRatio"/> that fell in outages.</summary>
    public double? OutageRatio { get; init; }

    /// <summary>
    /// What a model that was loaded changed, and the hazards that this affected; the first 100 of each.
    /// </summary>
    public Changes.ModelChange? Change { get; init; }

    /// <summary>What a hazard was relaxed from.</summary>
    public Changes.Relaxation? Relaxation { get; init; }

    /// <summary>True where the record's date was questioned, and its maker insisted.</summary>
    public bool? Forced { get; init; }

    /// <summary>The sequence of the <c>ingested</c> event whose batch it came in.</summary>
    public long? Batch { get; init; }

    /// <summary>The time that a batch observed, and what ran in it.</summary>
    public IngestedHours? Observed { get; init; }

    /// <summary>The subsystems that a test, demand or replacement covered, if not all of them.</summary>
    public IReadOnlyList<string>? Parts { get; init; }

    /// <summary>The subsystems without tags that the measure had at a test or a demand, covered or not.</summary>
    public IReadOnlyList<string>? UntaggedParts { get; init; }

    /// <summary>Every subsystem that a replacement renewed.</summary>
    public IReadOnlyList<string>? Renewed { get; init; }

    /// <summary>
    /// What it proved about each device type, fixed at the time so that a later edit of the plant cannot change it.
    /// </summary>
    public IReadOnlyList<PartFinding>? Findings { get; init; }

    /// <summary>The option that was installed, removed, tested or called on.</summary>
    public string? Option { get; init; }

    /// <summary>The time that a stroke, or the response to a demand, took.</summary>
    public double? Seconds { get; init; }

    /// <summary>The hours that replaced equipment had aged since the ledger first saw it.</summary>
    public double? AgedHours { get; init; }

    /// <summary>The sequence of the event that this one voids.</summary>
    public long? Voids { get; init; }

    public bool Simulated { get; init; }

    /// <summary>Whether it was entered with an earlier date.</summary>
    [JsonIgnore]
    public bool IsLate => Recorded > Time;

    /// <summary>The work order, or else the id of the command if a person chose it.</summary>
    [JsonIgnore]
    public string? Reference => WorkOrder ?? (Guid.TryParse(Id, out _) ? null : Id);

    /// <summary>The events that no void among them has taken back.</summary>
    public static List<PlantEvent> NotVoided(IReadOnlyList<PlantEvent> events)
    {
        var voided = events.Select(item => item.Voids).OfType<long>().ToHashSet();
        return [.. events.Where(item => !voided.Contains(item.Sequence) && !voided.Contains(item.Batch ?? 0))];
    }

    /// <summary>Whether this is a void of that event, or of its batch.</summary>
    public bool TakesBack(PlantEvent other) =>
        Voids is { } voided && (voided == other.Sequence || voided == other.Batch);
}

/// <summary>A look inside one subsystem, by test or by demand.</summary>
/// <param name="Coverage">The share of hidden failures that the look could find.</param>
/// <param name="Failed">How many channels had failed.</param>
public sealed record PartFinding(string Part, string DeviceType, int Channels, double Coverage, int Failed)
{
    /// <summary>The tag, where the look was at one instrument.</summary>
    public string? Instrument { get; init; }

    /// <summary>The proof test interval, which is how far back a first look is taken to reach.</summary>
    public double? IntervalHours { get; init; }
}

/// <summary>A section of the plant file. Ids are unique within a section only.</summary>
[JsonConverter(typeof(SnakeCaseConverter<PlantSection>))]
public enum PlantSection
{
    Measure,
    Instrument,
    Equipment,
    Cause,
    DeviceType,
    Hazard,
}

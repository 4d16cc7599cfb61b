namespace SisEdge.Core.Observation;

/// <summary>Something that happened. Events are never changed or deleted: a wrong one is voided by a later one.</summary>
public sealed record PlantEvent
{
    /// <summary>From 1, without gaps.</summary>
    public long Sequence { get; init; }

    public DateTimeOffset Time { get; init; }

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

    /// <summary>The id of the command that recorded it. The same id never records twice.</summary>
    public string? Id { get; init; }

    /// <summary>True where the subject is equipment, since a measure may have the same id.</summary>
    public bool? Equipment { get; init; }

    /// <summary>The subsystems that a test, demand or replacement covered, if not all of them.</summary>
    public IReadOnlyList<string>? Parts { get; init; }

    /// <summary>Every subsystem that a replacement renewed.</summary>
    public IReadOnlyList<string>? Renewed { get; init; }

    /// <summary>What it proved about each device type, fixed at the time so that a later edit of the plant cannot change it.</summary>
    public IReadOnlyList<PartFinding>? Findings { get; init; }

    /// <summary>The option that was installed.</summary>
    public string? Option { get; init; }

    /// <summary>The time that a stroke, or the response to a demand, took.</summary>
    public double? Seconds { get; init; }

    /// <summary>The hours that replaced equipment had aged since the ledger first saw it.</summary>
    public double? AgedHours { get; init; }

    /// <summary>The sequence of the event that this one voids.</summary>
    public long? Voids { get; init; }

    public bool Simulated { get; init; }
}

/// <summary>A look inside one subsystem, by test or by demand.</summary>
/// <param name="Coverage">The share of hidden failures that the look could find.</param>
/// <param name="Failed">How many channels had failed.</param>
public sealed record PartFinding(string Part, string DeviceType, int Channels, double Coverage, int Failed);

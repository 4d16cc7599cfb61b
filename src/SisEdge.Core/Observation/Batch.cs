using SisEdge.Core.Live;

namespace SisEdge.Core.Observation;

/// <summary>What a file brings to the ledger. It goes in whole or not at all, and one void takes it back.</summary>
/// <param name="Id">Sending the same id again records nothing more.</param>
/// <param name="Title">Where it comes from, such as the name of the file.</param>
public sealed record Batch(string Id, string By, string Title)
{
    public string? Note { get; init; }

    /// <summary>The simulator made it, so it must stay out of a real plant's ledger.</summary>
    public bool Simulated { get; init; }

    /// <summary>Dated records, in any order. Those that the ledger has already are left out.</summary>
    public IReadOnlyList<Command> Records
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>One for each unobserved period that the file reaches into.</summary>
    public IReadOnlyList<ObservedPast> Past
    {
        get;
        init => field = value ?? [];
    } = [];
}

/// <summary>What an observer has seen that began at <see cref="Observer.StartOfPast"/>.</summary>
/// <param name="End">Its last snapshot. The time in which it was in touch counts as observed.</param>
public sealed record ObservedPast(IReadOnlyList<PlantEvent> Events, Evidence End);

/// <param name="Ok">False if it was refused, and nothing has changed.</param>
/// <param name="Sequence">Of the event whose void takes it back; null if it held nothing new.</param>
/// <param name="Events">How many events it added.</param>
/// <param name="Hours">The time that it observed.</param>
public sealed record BatchResult(bool Ok, string Message, long? Sequence = null, int Events = 0, double Hours = 0)
{
    /// <summary>The indices of the records that the ledger had already.</summary>
    public IReadOnlyList<int> Repeated
    {
        get;
        init => field = value ?? [];
    } = [];

    public IReadOnlyList<RefusedRecord> Refused
    {
        get;
        init => field = value ?? [];
    } = [];
}

/// <param name="Index">Its place among the batch's records.</param>
public sealed record RefusedRecord(int Index, string Message);

/// <summary>A stretch of the calendar.</summary>
public readonly record struct Period(DateTimeOffset From, DateTimeOffset To);

namespace SisEdge.App.Service;

internal enum SaveReason
{
    None,

    /// <summary>Events, advice or a record are waiting for the disk.</summary>
    Changes,

    /// <summary>
    /// The hours counted so far and a point of the trend are due, or a failed save is to be tried again.
    /// </summary>
    Period,
}

/// <summary>What the loop knows when it asks whether to save.</summary>
internal readonly record struct SaveFacts
{
    /// <summary>An advice has been published.</summary>
    public bool Published { get; init; }

    /// <summary>This round has made a new revision of the advice.</summary>
    public bool Revised { get; init; }

    /// <summary>The advice has been overtaken, and its next revision is a moment away.</summary>
    public bool RevisionDue { get; init; }

    /// <summary>There are events, advice or models that the ledger does not have.</summary>
    public bool Unsaved { get; init; }

    /// <summary>Someone is waiting to hear that a record is on disk.</summary>
    public bool RecordWaiting { get; init; }

    /// <summary>The last save failed.</summary>
    public bool Failing { get; init; }

    /// <summary>A simulated plant is running faster than real time.</summary>
    public bool FastForward { get; init; }
}

/// <summary>
/// Says when to write the ledger: at once for what must not be lost, and otherwise seldom, to spare flash.
/// </summary>
internal sealed class SavePolicy(TimeProvider time)
{
    private static readonly TimeSpan Usual = TimeSpan.FromSeconds(50);
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan InFastForward = TimeSpan.FromSeconds(1);

    private readonly IntervalTimer sincePeriod = new(time);

    public SaveReason Decide(SaveFacts facts)
    {
        // An event is saved with the advice that it leads to, which then waits for one write and not two.
        var advising = (facts.Published && !facts.RevisionDue) || facts.Revised;
        var urgent = facts.RecordWaiting || (facts.Unsaved && advising && !facts.Failing);
        if (sincePeriod.Elapsed >= PeriodFor(facts) && (facts.Published || urgent))
        {
            return SaveReason.Period;
        }

        return urgent ? SaveReason.Changes : SaveReason.None;
    }

    public void NoteAttempt(SaveReason reason, bool saved)
    {
        if (reason == SaveReason.Period || !saved)
        {
            sincePeriod.Restart();
        }
    }

    private static TimeSpan PeriodFor(SaveFacts facts) =>
        facts switch
        {
            { Failing: true } => AfterFailure,
            { FastForward: true } => InFastForward,
            _ => Usual,
        };
}

using System.Text.Json.Serialization;

namespace SisEdge.Core.Verdicts;

/// <summary>The answer to "is it safe?", worst first. Only <see cref="Met"/> is an all-clear.</summary>
[JsonConverter(typeof(SnakeCaseConverter<Verdict>))]
public enum Verdict
{
    /// <summary>The frequency is above the target.</summary>
    Over,

    /// <summary>The frequency meets the target, but there is a reason not to rely on that.</summary>
    Caution,

    Met,
}

/// <summary>A reason why a hazard is not all clear, whatever its frequency.</summary>
/// <param name="Code">One of <see cref="CautionCodes"/>.</param>
/// <param name="Subject">The id of the cause, hazard, plant or orphan that it is about.</param>
/// <param name="Text">The reason in plain words, without a full stop.</param>
public sealed record Caution(string Code, string Subject, string Text);

/// <summary>Text rather than an enum, so that a subscriber can hold a code that it does not know.</summary>
public static class CautionCodes
{
    /// <summary>One of the hazard's causes is under way.</summary>
    public const string CauseActive = "cause_active";

    /// <summary>Its worst case is over target, or one of its causes cannot be seen.</summary>
    public const string SignalsLost = "signals_lost";

    /// <summary>It depends on signals, and no service is reading them.</summary>
    public const string NotRunning = "not_running";

    /// <summary>Its average frequency over the last 365 days is over target.</summary>
    public const string PastYearOver = "past_year_over";

    /// <summary>The ledger holds a failure or a bypass of an id that the plant no longer has.</summary>
    public const string EvidenceOrphaned = "evidence_orphaned";

    /// <summary>An edit of the plant file raised its target, or took it from over to met.</summary>
    public const string TargetRelaxed = "target_relaxed";
}

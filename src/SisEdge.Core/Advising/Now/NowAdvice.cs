using System.Text.Json.Serialization;

namespace SisEdge.Core.Advising;

/// <summary>For the operator: the cheapest steps, by the day, that bring every hazard under target at once.</summary>
public sealed record NowAdvice
{
    /// <summary>Restores first, then tests, temporary measures and stops. Nothing is bought.</summary>
    public required IReadOnlyList<NowStep> Steps { get; init; }

    /// <summary>Whether the steps meet every target. Restoring takes an unknown time, so it gets no credit.</summary>
    public required bool Enough { get; init; }

    /// <summary>Of <see cref="Steps"/>.</summary>
    public required double CostPerDay { get; init; }

    /// <summary>False if the search reached its limit of work, so that cheaper steps may exist.</summary>
    public bool Proved { get; init; }

    /// <summary>
    /// How long things may stay as they are, before a hazard's past year goes over target or a bypass outlasts its
    /// <c>max_bypass</c>. Null if nothing limits it.
    /// </summary>
    public double? AllowedHours { get; init; }

    /// <summary>The id of the hazard or the bypass that sets <see cref="AllowedHours"/>.</summary>
    public string? LimitedBy { get; init; }

    /// <summary>How much is left of the time allowed for what is out. Null if nothing limits that.</summary>
    public TimeLeft? TimeLeft { get; init; }

    /// <summary>The hazards that stay over target after the steps.</summary>
    public required IReadOnlyList<string> StillOver { get; init; }

    /// <summary>Every bypass that stands, the one with the least time left first.</summary>
    public required IReadOnlyList<StandingBypass> Bypasses { get; init; }

    /// <summary>Every cause under way, once for each hazard that it can lead to.</summary>
    public required IReadOnlyList<ActiveCause> Causes { get; init; }

    /// <summary>Temporary measures and stops that are in force and still needed.</summary>
    public required IReadOnlyList<NowStep> InForce { get; init; }

    /// <summary>Temporary measures and stops that are in force and can be lifted.</summary>
    public required IReadOnlyList<NowStep> NoLongerNeeded { get; init; }

    /// <summary>
    /// A cause is under way while one of its layers is out. An allowance by the year is then no guide.
    /// </summary>
    internal ActiveCause? Pressing => Causes.FirstOrDefault(cause => cause.Out.Count > 0);
}

[JsonConverter(typeof(SnakeCaseConverter<StepKind>))]
public enum StepKind
{
    /// <summary>Put a bypassed or failed measure, instrument or piece of equipment back to work.</summary>
    Restore,

    /// <summary>Carry out an overdue proof test.</summary>
    Test,

    /// <summary>Put a temporary measure in force.</summary>
    Apply,

    /// <summary>Stop equipment, which ends the causes that run on its hours.</summary>
    Stop,
}

[JsonConverter(typeof(SnakeCaseConverter<TimeLeft>))]
public enum TimeLeft
{
    None,

    /// <summary>A quarter or less of the time that was allowed when the state began.</summary>
    Little,

    Ample,
}

public sealed record NowStep(StepKind Do, string Id)
{
    /// <summary>What is wrong, or what the step is needed for, in a few words.</summary>
    public string? Why { get; init; }

    /// <summary>Of a temporary measure or a stop.</summary>
    public double? CostPerDay { get; init; }

    /// <summary>The answer that stands, if someone has given one.</summary>
    public GivenAnswer? Answer { get; init; }
}

/// <summary>Someone's answer to a step.</summary>
/// <param name="Type">accepted, deferred or rejected.</param>
/// <param name="Until">The end of a deferral.</param>
public sealed record GivenAnswer(string Type, string? By, string? Note, DateTimeOffset? Until = null);

/// <param name="Id">Of a measure or an instrument.</param>
/// <param name="Hours">How long it has stood.</param>
/// <param name="HoursLeft">
/// Until its <c>max_bypass</c> runs out, or the past year of a hazard that it guards against goes over target. Null if
/// nothing limits it.
/// </param>
/// <param name="LimitedBy">That hazard's id, or its own for <c>max_bypass</c>.</param>
public sealed record StandingBypass(string Id, double Hours, double? HoursLeft, string? LimitedBy);

/// <param name="Standing">The layers that still stand between the cause and the hazard.</param>
/// <param name="Out">Those that are installed, but bypassed, failed or disabled.</param>
/// <param name="Unknown">Those whose state cannot be seen.</param>
public sealed record ActiveCause(
    string Id,
    string Hazard,
    IReadOnlyList<string> Standing,
    IReadOnlyList<string> Out,
    IReadOnlyList<string> Unknown
);

namespace SisEdge.Core.Advising;

/// <summary>Changes to try on the plant as it stands. Nothing is recorded.</summary>
/// <param name="Bypass">Installed measures or instruments to take out.</param>
/// <param name="Restore">Bypassed or failed measures, instruments or equipment to put back.</param>
/// <param name="Add">Measures to install, as "D4" or "S2:redundant".</param>
/// <param name="Test">Measures that pass a proof test.</param>
/// <param name="Fail">Causes that occur once more.</param>
/// <param name="Duration">How long the changes last.</param>
public sealed record WhatIfQuestion(
    IReadOnlyList<string>? Bypass = null,
    IReadOnlyList<string>? Restore = null,
    IReadOnlyList<string>? Add = null,
    IReadOnlyList<string>? Test = null,
    IReadOnlyList<string>? Fail = null,
    TimeSpan? Duration = null
)
{
    /// <summary>Temporary measures to put in force.</summary>
    public IReadOnlyList<string>? Apply { get; init; }

    /// <summary>Equipment to stop.</summary>
    public IReadOnlyList<string>? Stop { get; init; }

    /// <summary>Other design rates, as "0.2/y", by cause or device type.</summary>
    public IReadOnlyDictionary<string, string>? Rates { get; init; }

    /// <summary>Other plain PFDs, by measure or by "measure:option".</summary>
    public IReadOnlyDictionary<string, double>? Pfds { get; init; }

    /// <summary>Other proof test intervals, as "6mo", by instrument, measure or "measure/subsystem".</summary>
    public IReadOnlyDictionary<string, string>? Intervals { get; init; }

    /// <summary>Other targets, as "1e-4/y", by hazard.</summary>
    public IReadOnlyDictionary<string, string>? Targets { get; init; }

    /// <summary>Whether it asks about more than the passing of time.</summary>
    public bool HasChanges() =>
        new[] { Bypass, Restore, Add, Test, Fail, Apply, Stop }.Any(ids => ids?.Count > 0)
        || new[] { Rates?.Count, Pfds?.Count, Intervals?.Count, Targets?.Count }.Any(count => count > 0);
}

/// <param name="Tolerable">
/// Every hazard meets its target while the changes last, and no bypass outlasts its allowed time.
/// </param>
/// <param name="Verdict">The answer in plain words, a sentence each.</param>
/// <param name="Advice">
/// What would be advised with the changes made, at their end. Its time limits count from their start.
/// </param>
public sealed record WhatIfAnswer(
    bool Tolerable,
    IReadOnlyList<string> Verdict,
    IReadOnlyList<WhatIfHazard> Hazards,
    Advice Advice
)
{
    /// <summary>
    /// How long the changes could stand, before the past year of a hazard that they make worse goes over target or a
    /// bypass that they start outlasts its <c>max_bypass</c>. Null if neither limits them.
    /// </summary>
    public double? AllowedHours { get; init; }

    /// <summary>The id of the hazard or the bypass that sets <see cref="AllowedHours"/>.</summary>
    public string? LimitedBy { get; init; }

    /// <summary>The operator's steps with the changes made. Those other than restoring are the cover.</summary>
    public IReadOnlyList<NowStep> Steps { get; init; } = [];

    /// <summary>Whether the cover brings every hazard under target.</summary>
    public bool Enough { get; init; }

    /// <summary>Of the cover.</summary>
    public double CostPerDay { get; init; }
}

/// <summary>Frequencies are per year.</summary>
/// <param name="Changed">While the changes last, at their end.</param>
/// <param name="YearAverage">
/// Over a year that holds the changes once; null unless they last for less than a year.
/// </param>
/// <param name="AddedEvents">
/// The hazardous events to be expected because of the changes; null without a duration.
/// </param>
public sealed record WhatIfHazard(
    string Id,
    double Target,
    double Current,
    double Changed,
    double? YearAverage,
    double? AddedEvents
)
{
    /// <summary>Its present target, if the question changes it.</summary>
    public double? TargetBefore { get; init; }

    /// <summary>The changes bring it nearer to its target, or further over.</summary>
    public bool Worse { get; init; }

    /// <summary>It is over target without the changes.</summary>
    public bool AlreadyOver { get; init; }
}

namespace SisEdge.Core.Advising;

/// <summary>Changes to try on the plant as it stands. Nothing is recorded.</summary>
/// <param name="Bypass">Installed measures to take out.</param>
/// <param name="Restore">Bypassed or failed measures to put back.</param>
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
);

/// <param name="Tolerable">Every hazard meets its target while the changes last, and no bypass outlasts its allowed time.</param>
/// <param name="Verdict">The answer in plain words, a sentence each.</param>
/// <param name="Advice">What would be advised with the changes made, at their end.</param>
public sealed record WhatIfAnswer(
    bool Tolerable,
    IReadOnlyList<string> Verdict,
    IReadOnlyList<WhatIfHazard> Hazards,
    Advice Advice
);

/// <summary>Frequencies are per year.</summary>
/// <param name="Changed">While the changes last, at their end.</param>
/// <param name="YearAverage">Over a year that holds the changes once; null unless they last for less than a year.</param>
/// <param name="AddedEvents">The hazardous events to be expected because of the changes; null without a duration.</param>
public sealed record WhatIfHazard(
    string Id,
    double Target,
    double Current,
    double Changed,
    double? YearAverage,
    double? AddedEvents
);

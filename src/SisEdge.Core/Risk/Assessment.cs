using System.Text.Json.Serialization;
using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Risk;

/// <summary>A plant's risk as it stands. Lists follow the plant file's order. Frequencies and rates are per year.</summary>
public sealed record Assessment
{
    public int Schema { get; init; } = 1;

    public required string Plant { get; init; }

    public required string Model { get; init; }

    /// <summary>The worst of the hazards' verdicts.</summary>
    public Verdict Verdict => Safety.Worst(Hazards.Select(hazard => hazard.Verdict));

    /// <summary>The causes that are under way.</summary>
    public IReadOnlyList<string> Active { get; init; } = [];

    /// <summary>The operator's part of the advice. Set by <see cref="Assessor"/>.</summary>
    public NowAdvice? Now { get; init; }

    public required IReadOnlyList<HazardAssessment> Hazards { get; init; }

    public required IReadOnlyList<MeasureAssessment> Measures { get; init; }

    public required IReadOnlyList<CauseRate> Causes { get; init; }

    public required IReadOnlyList<EquipmentUse> Equipment { get; init; }

    public required IReadOnlyList<DeviceTypeRate> DeviceTypes { get; init; }

    public required IReadOnlyList<CreditWarning> Warnings { get; init; }
}

public sealed record HazardAssessment
{
    public required string Id { get; init; }

    public required double Target { get; init; }

    public required double Current { get; init; }

    public bool Met => Tolerance.Meets(Current, Target);

    public Verdict Verdict => Safety.Of(Current, WorstCase, Target, Cautions);

    /// <summary>The average frequency over the last 365 days, with the bypasses and faults that really happened.</summary>
    public double PastYear { get; init; }

    public IReadOnlyList<Caution> Cautions { get; init; } = [];

    /// <summary>Of at least one event in a year.</summary>
    public double YearlyProbability => -MathNet.Numerics.SpecialFunctions.Expm1(-Current);

    /// <summary>As if every measure whose state is unknown were out.</summary>
    public required double WorstCase { get; init; }

    /// <summary>Largest share first.</summary>
    public required IReadOnlyList<ScenarioShare> Scenarios { get; init; }

    /// <summary>For each working measure, the frequency without it; highest first.</summary>
    public required IReadOnlyList<FrequencyWithout> Without { get; init; }

    /// <summary>That the target is really met, given the uncertainty in the rates. Set by <see cref="Outlook"/>.</summary>
    public double? ProbabilityMet { get; init; }

    /// <summary>When ageing or a test left undone takes it over target. Set by <see cref="Outlook"/>.</summary>
    public Crossing? Forecast { get; init; }
}

/// <param name="Index">The scenario's position in its hazard.</param>
/// <param name="Unmitigated">The cause's frequency times the modifiers.</param>
/// <param name="Credited">The measures that get credit in it.</param>
public sealed record ScenarioShare(
    int Index,
    string Cause,
    double Unmitigated,
    double Frequency,
    double Share,
    IReadOnlyList<string> Credited
);

public sealed record FrequencyWithout(string Measure, double Frequency);

/// <param name="InHours">From now; zero if the hazard is over target already.</param>
public sealed record Crossing(DateTimeOffset Date, double InHours, string Why);

/// <summary>A claim that the credit rules, or the range of a formula, do not support.</summary>
/// <param name="Section">The section of the plant file that holds <paramref name="Subject"/>.</param>
public sealed record CreditWarning(string Section, string Subject, string Message);

[JsonConverter(typeof(SnakeCaseConverter<MeasureState>))]
public enum MeasureState
{
    NotInstalled,
    Working,
    Bypassed,
    Failed,

    /// <summary>Equipment that it depends on, or a measure that it requires, is out.</summary>
    Disabled,
}

public sealed record MeasureAssessment
{
    public required string Id { get; init; }

    /// <summary>The installed option; for a measure that is not installed, the first.</summary>
    public string? Option { get; init; }

    public MeasureKind? Kind { get; init; }

    public required MeasureState State { get; init; }

    /// <summary>Its signals are not good, so <see cref="State"/> is the last one known.</summary>
    public bool StateUnknown { get; init; }

    /// <summary>Its own PFD while it works, with evidence and overdue tests counted.</summary>
    public required double Pfd { get; init; }

    /// <summary>From the design rates and the planned test intervals.</summary>
    public required double DesignPfd { get; init; }

    /// <summary>For a plain PFD: so many failed tests and demands have under 5 % probability at the design figure.</summary>
    public bool Contradicted { get; init; }

    /// <summary>Null where the PFD is zero.</summary>
    public double? RiskReduction => double.IsFinite(1 / Pfd) ? 1 / Pfd : null;

    /// <summary>0 to 4: the band of its PFD with shared equipment counted in, capped by <see cref="FaultTolerance"/>.</summary>
    public required int Sil { get; init; }

    /// <summary>The band before the cap.</summary>
    public required int SilByPfd { get; init; }

    /// <summary>Of its weakest subsystem. Null for a plain PFD, whose architecture is not known and so not checked.</summary>
    public int? FaultTolerance { get; init; }

    public IReadOnlyList<SubsystemPfd> Subsystems { get; init; } = [];

    /// <summary>Every option's PFD and SIL, for a measure that has options.</summary>
    public IReadOnlyList<OptionPfd>? Options { get; init; }

    /// <summary>Null for a measure that is not installed.</summary>
    public FollowUp? FollowUp { get; init; }
}

/// <param name="TestIntervalHours">As planned.</param>
public sealed record SubsystemPfd(string Id, string Type, string Voting, double Pfd, double TestIntervalHours);

public sealed record OptionPfd(string Id, double Pfd, int Sil);

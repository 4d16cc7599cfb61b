using System.Text.Json.Serialization;
using SisEdge.Core.Advising;
using SisEdge.Core.Reliability;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Risk;

/// <summary>
/// A plant's risk as it stands. Lists follow the plant file's order. Frequencies and rates are per year.
/// </summary>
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

    public IReadOnlyList<InstrumentAssessment> Instruments
    {
        get;
        init => field = value ?? [];
    } = [];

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

    /// <summary>
    /// The average frequency over the last 365 days, with the bypasses and faults that really happened.
    /// </summary>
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

    /// <summary>
    /// That the target is really met, given the uncertainty in the rates. Set by <see cref="Outlook"/>.
    /// </summary>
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
)
{
    /// <summary>
    /// The plain LOPA row: <see cref="Unmitigated"/> times the credited PFD of each credited measure.
    /// </summary>
    public double Product { get; init; }

    /// <summary>The frequency over <see cref="Product"/>.</summary>
    public double Dependence { get; init; } = 1;

    /// <summary>What its layers share, and why any gets no credit. Null for a plain row.</summary>
    public string? DependenceReason { get; init; }

    /// <summary>The frequency is a safe bound, not the exact figure. The reason says why.</summary>
    [JsonPropertyName("bound")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsBound { get; init; }
}

public sealed record FrequencyWithout(string Measure, double Frequency);

/// <param name="InHours">From now; zero if the hazard is over target already.</param>
public sealed record Crossing(DateTimeOffset Date, double InHours, string Why);

/// <summary>A claim that the credit rules, or the range of a formula, do not support.</summary>
/// <param name="Section">The section of the plant file that holds <paramref name="Subject"/>.</param>
public sealed record CreditWarning(string Section, string Subject, string Message);

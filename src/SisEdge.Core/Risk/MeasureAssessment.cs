using System.Text.Json.Serialization;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk;

[JsonConverter(typeof(SnakeCaseConverter<MeasureState>))]
public enum MeasureState
{
    NotInstalled,
    Working,
    Bypassed,
    Failed,

    /// <summary>
    /// Equipment that it depends on, a measure that it requires, or too many of its instruments are out.
    /// </summary>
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

    /// <summary>
    /// What goes into the risk while it works: <see cref="Pfd"/>, or more where a credit rule limits it.
    /// </summary>
    public double CreditedPfd { get; init; }

    /// <summary>The rule that limits its credit, as a clause. Null if it is credited with its PFD.</summary>
    public string? CreditReason { get; init; }

    /// <summary>The plant file's reason for lifting the credit rules.</summary>
    public string? Justified { get; init; }

    /// <summary>From the design rates and the planned test intervals.</summary>
    public required double DesignPfd { get; init; }

    /// <summary>
    /// For a plain PFD: so many failed tests and demands have under 5 % probability at the design figure.
    /// </summary>
    public bool Contradicted { get; init; }

    /// <summary>Null where the PFD is zero.</summary>
    public double? RiskReduction => double.IsFinite(1 / Pfd) ? 1 / Pfd : null;

    /// <summary>Only an instrumented function has a SIL. For any other measure the SILs are 0.</summary>
    public bool Instrumented { get; init; }

    /// <summary>
    /// 0 to 4: the band of its PFD with shared equipment, capped by fault tolerance and systematic capability.
    /// </summary>
    public required int Sil { get; init; }

    /// <summary>The band before the cap.</summary>
    public required int SilByPfd { get; init; }

    /// <summary>
    /// Of its weakest subsystem. Null for a plain PFD, whose architecture is not known and so not checked.
    /// </summary>
    public int? FaultTolerance { get; init; }

    /// <summary>The lowest systematic capability that any of its device types states.</summary>
    public int? SilCapability { get; init; }

    /// <summary>What decides <see cref="Sil"/>.</summary>
    public SilLimit? LimitedBy { get; init; }

    /// <summary>
    /// The highest PFD with which its hazards meet their targets; 1 if they do without it. Set by
    /// <see cref="Verification"/>.
    /// </summary>
    public double? RequiredPfd { get; init; }

    /// <summary>The band of <see cref="RequiredPfd"/>.</summary>
    public int? RequiredSil { get; init; }

    /// <summary>The hazard that asks most of it.</summary>
    public string? RequiredBy { get; init; }

    /// <summary>
    /// False if that hazard is over target whatever this function does. <see cref="RequiredPfd"/> is then what its own
    /// scenarios would need with the whole target to themselves.
    /// </summary>
    public bool? RequiredIsEnough { get; init; }

    /// <summary>Whether its credited PFD is within the required one.</summary>
    public bool? MeetsRequired => RequiredPfd is { } required ? Tolerance.Meets(CreditedPfd, required) : null;

    /// <summary>
    /// The longest interval for all its proof tests that keeps its hazards under target. Set by
    /// <see cref="Verification"/>.
    /// </summary>
    public double? LongestIntervalHours { get; init; }

    /// <summary>Per year. Null unless one of its device types has a rate of safe failures.</summary>
    public double? SpuriousTripRate { get; init; }

    /// <summary>
    /// Its calculated PFD over time, with a point on each side of every test. Set by <see cref="Verification"/>.
    /// </summary>
    public IReadOnlyList<PfdPoint>? Curve { get; init; }

    public IReadOnlyList<SubsystemPfd> Subsystems { get; init; } = [];

    /// <summary>Every option's PFD and SIL, for a measure that has options.</summary>
    public IReadOnlyList<OptionPfd>? Options { get; init; }

    /// <summary>Null for a measure that is not installed.</summary>
    public FollowUp? FollowUp { get; init; }
}

[JsonConverter(typeof(SnakeCaseConverter<PfdMethod>))]
public enum PfdMethod
{
    /// <summary>The equations of IEC 61508-6 Annex B.</summary>
    AnnexB,

    /// <summary>The time average of its curve.</summary>
    Curve,

    /// <summary>A safe bound on that average.</summary>
    Bound,
}

/// <param name="Type">Its device types, with commas between them.</param>
/// <param name="Voting">As designed.</param>
/// <param name="TestIntervalHours">As planned; the shortest, if its instruments differ.</param>
public sealed record SubsystemPfd(string Id, string Type, string Voting, double Pfd, double TestIntervalHours)
{
    /// <summary>Of the sum of its function's subsystems.</summary>
    public double Share { get; init; }

    /// <summary>While channels are out: the voting that is left, or "lost" if too few are.</summary>
    public string? VotingNow { get; init; }

    /// <summary>For each channel, its instruments' tags. Null for a subsystem without tags.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Channels { get; init; }

    public PfdMethod Method { get; init; }
}

public sealed record OptionPfd(string Id, double Pfd, int Sil)
{
    public double CreditedPfd { get; init; }

    /// <summary>Per year.</summary>
    public double? SpuriousTripRate { get; init; }
}

/// <param name="Hours">Since the plant's common test day.</param>
public sealed record PfdPoint(double Hours, double Pfd);

public sealed record InstrumentAssessment
{
    public required string Id { get; init; }

    public required string Type { get; init; }

    /// <summary>Not installed while no installed measure uses it.</summary>
    public required MeasureState State { get; init; }

    /// <summary>Its signals are not good, so <see cref="State"/> is the last one known.</summary>
    public bool StateUnknown { get; init; }

    /// <summary>The measures that use it in any of their options.</summary>
    public required IReadOnlyList<string> Measures { get; init; }

    public int TestsPassed { get; init; }

    /// <summary>Failed tests and demands that were recorded against it.</summary>
    public int Failures { get; init; }

    /// <summary>Null while it is not installed.</summary>
    public TestSchedule? Test { get; init; }

    public required BypassRecord Bypass { get; init; }
}

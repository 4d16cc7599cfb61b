using System.Text.Json.Serialization;
using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

[JsonConverter(typeof(SnakeCaseConverter<AdviceQuality>))]
public enum AdviceQuality
{
    /// <summary>Some signals are not good, and their last known state stands.</summary>
    Degraded,

    Good,
}

/// <summary>
/// What to do, and why. Frequencies are per year. Members from <see cref="Sequence"/> on come from the service.
/// </summary>
public sealed record Advice
{
    public required int Schema { get; init; }

    public required string Plant { get; init; }

    public required SolveStatus Status { get; init; }

    public required SolveMethod Method { get; init; }

    /// <summary>A <see cref="Core.MethodVersion"/>. Advice of the first release names none.</summary>
    public int? MethodVersion { get; init; }

    public double SolveMs { get; init; }

    /// <summary>What to do now, in one line.</summary>
    public required string Summary { get; init; }

    /// <summary>
    /// The worst of the hazards' verdicts. Advice of the first release has none: ask <see cref="Safety"/>.
    /// </summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The causes that are under way.</summary>
    public IReadOnlyList<string>? Active { get; init; }

    /// <summary>The operator's part of the advice.</summary>
    public NowAdvice? Now { get; init; }

    /// <summary>Measures to buy, as "D4" or "S2:redundant".</summary>
    public required IReadOnlyList<string> Add { get; init; }

    /// <summary>Measures whose overdue proof test the advice counts on.</summary>
    public required IReadOnlyList<string> Test { get; init; }

    /// <summary>What the plant has once the advice is followed, unavailable measures included.</summary>
    public required IReadOnlyList<string> Selected { get; init; }

    /// <summary>Installed measures that get no credit, and should be restored.</summary>
    public required IReadOnlyList<string> Unavailable { get; init; }

    /// <summary>Of <see cref="Add"/>.</summary>
    public required double Cost { get; init; }

    /// <summary>Of <see cref="Selected"/>.</summary>
    public required double TotalCost { get; init; }

    /// <summary>No safe set costs less to add.</summary>
    public required double LowerBound { get; init; }

    public required IReadOnlyList<HazardAdvice> Hazards { get; init; }

    public required IReadOnlyList<string> Reasons { get; init; }

    /// <summary>For each measure to add or test, the hazards that would miss their target without it.</summary>
    public required IReadOnlyList<Need> Needs { get; init; }

    /// <summary>Claims that the credit rules do not support. They are repeated among the reasons.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>
    /// The lasting plan, for the engineer. Absent until it is worked out, and in advice of the first release.
    /// </summary>
    public Plan? Plan { get; init; }

    public double? Budget { get; init; }

    public IReadOnlyList<CrossEntropyIteration>? Convergence { get; init; }

    public Frontier? Frontier { get; init; }

    public IReadOnlyList<Alternative>? Alternatives { get; init; }

    /// <summary>Rises with every publication, across restarts too.</summary>
    public long? Sequence { get; init; }

    /// <summary>When the gateway last found this advice to hold.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>
    /// The sequence under which these figures were first published and stored. A heartbeat repeats it.
    /// </summary>
    public long? Revision { get; init; }

    /// <summary>The next advice is due within this many seconds of <see cref="Time"/>.</summary>
    public double? HeartbeatSeconds { get; init; }

    public string? Model { get; init; }

    public bool? Simulated { get; init; }

    public AdviceQuality? Quality { get; init; }

    /// <summary>Signals that are not good.</summary>
    public IReadOnlyList<string>? Stale { get; init; }

    /// <summary>False while the ledger cannot be written.</summary>
    public bool? Recording { get; init; }
}

/// <param name="Advised">Once the advice is followed.</param>
public sealed record HazardAdvice(string Id, double Target, double Current, double Advised)
{
    /// <summary>As if every measure whose state is unknown were out.</summary>
    public double? WorstCase { get; init; }

    /// <summary>Whether <see cref="Current"/> meets the target.</summary>
    public bool Met => Tolerance.Meets(Current, Target);

    /// <summary>Advice of the first release has none: ask <see cref="Safety"/>.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>
    /// The average frequency over the last 365 days, with the bypasses and faults that really happened.
    /// </summary>
    public double? PastYear { get; init; }

    public IReadOnlyList<Caution>? Cautions { get; init; }
}

public sealed record Need(string Measure, IReadOnlyList<string> Hazards);

/// <summary>Cost against the worst ratio of frequency to target, cheapest step first.</summary>
/// <param name="Complete">False if there are steps between the ones given.</param>
public sealed record Frontier(IReadOnlyList<FrontierStep> Steps, bool Complete);

/// <param name="Add">All that this step has beyond what is installed.</param>
/// <param name="Buys">What it has that the step before did not.</param>
/// <param name="Drops">What the step before had and it does not.</param>
/// <param name="Proved">No cheaper set has a ratio as low.</param>
public sealed record FrontierStep(
    double Cost,
    double WorstRatio,
    string WorstHazard,
    IReadOnlyList<string> Add,
    IReadOnlyList<string> Buys,
    IReadOnlyList<string> Drops,
    bool Proved
)
{
    /// <summary>In a plant with test choices: the intervals that it changes. Its cost then counts them too.</summary>
    public IReadOnlyList<IntervalChange>? Intervals { get; init; }
}

/// <summary>Another safe set, with nothing in it to spare.</summary>
/// <param name="Proved">No cheaper one is missing from the list before it.</param>
public sealed record Alternative(
    IReadOnlyList<string> Add,
    IReadOnlyList<string> Test,
    double Cost,
    double WorstRatio,
    bool Proved
)
{
    /// <summary>In a plant with test choices: the intervals that it changes. Its cost then counts them too.</summary>
    public IReadOnlyList<IntervalChange>? Intervals { get; init; }
}

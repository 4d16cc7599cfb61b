using System.Collections.Immutable;
using System.Text.Json.Serialization;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

// The JSON reader sets a member that a stored value lacks to null, so each collection added since format 1 guards that.

/// <summary>
/// The sum of the events that have not been voided, taken in the order in which they happened. A saved copy is only a
/// cache: the events give it again.
/// </summary>
public sealed record Tallies(
    ImmutableDictionary<string, int> Failures,
    ImmutableDictionary<string, EquipmentTally> Equipment,
    ImmutableDictionary<string, MeasureTally> Measures,
    ImmutableDictionary<string, DeviceTypeTally> DeviceTypes
)
{
    /// <summary>Rises when the way of adding up changes, so that a saved sum is worked out again.</summary>
    internal const int CurrentVersion = 3;

    public static Tallies None { get; } = new([], [], [], []) { Version = CurrentVersion };

    public int Version { get; init; }

    /// <summary>The plant hour of the latest event that changed anything here.</summary>
    public double? LatestAt { get; init; }

    /// <summary>By tag.</summary>
    public ImmutableDictionary<string, InstrumentTally> Instruments
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Those of each cause's <see cref="Failures"/> that a person reported.</summary>
    public ImmutableDictionary<string, ReportedFailures> Reported
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The plant hours of each cause's latest <see cref="Failures"/>, oldest first.</summary>
    public ImmutableDictionary<string, ImmutableList<double>> FailedAt
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Bypasses, faults, removals, temporary measures and stops that have not ended.</summary>
    public ImmutableList<StateSpan> OpenSpans
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Those that have ended, in the order of their ends. Each is kept for a year at least.</summary>
    public ImmutableList<StateSpan> EndedSpans
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Adopted proof test intervals, by interval id.</summary>
    public ImmutableDictionary<string, AdoptedInterval> Intervals
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The latest answer to each step, oldest first.</summary>
    public ImmutableList<RecordedAnswer> Answers
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The latest acceptance of each hazard's cautions.</summary>
    public ImmutableDictionary<string, Acceptance> Acceptances
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>By hazard, the latest edit that relaxed it, until someone accepts that.</summary>
    public ImmutableDictionary<string, RelaxedTarget> RelaxedTargets
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The hours of all batches from files; null if there are none.</summary>
    public IngestedHours? Ingested { get; init; }
}

/// <summary>A state that a signal and a person can each declare. It holds while either does.</summary>
/// <param name="RecordedAt">The plant hour of the latest record, so that one dated earlier does not undo it.</param>
public readonly record struct Declared(bool BySignal = false, bool ByRecord = false, double RecordedAt = 0)
{
    internal bool Holds => BySignal || ByRecord;

    internal Declared Recorded(double at) =>
        this with
        {
            ByRecord = true,
            RecordedAt = ByRecord ? Math.Max(at, RecordedAt) : at,
        };

    internal Declared Withdrawn(double at) => at >= RecordedAt ? this with { ByRecord = false } : this;
}

/// <param name="Replaced">The hours that it had aged, since the ledger first saw it, at each replacement.</param>
public sealed record EquipmentTally(Declared Failed, ImmutableList<double> Replaced)
{
    internal static EquipmentTally None { get; } = new(default, []);

    /// <summary>Stopped for safety; see <see cref="Evidence.IsStopped"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Declared Stopped { get; init; }
}

/// <summary>A time is an hour of the plant clock.</summary>
/// <param name="Fitted">Set once a record has installed or removed the measure.</param>
/// <param name="BypassHours">Of bypasses that have ended.</param>
/// <param name="Demands">Failed and unjudged ones included.</param>
/// <param name="Strokes">The latest strokes, oldest first.</param>
/// <param name="Parts">By subsystem id; a measure with a plain PFD is one part with an empty id.</param>
public sealed record MeasureTally(
    ImmutableList<StrokeSample> Strokes,
    ImmutableDictionary<string, PartTally> Parts,
    Fitting? Fitted = null,
    Declared Bypassed = default,
    double BypassedAt = 0,
    int Bypasses = 0,
    double BypassHours = 0,
    Declared Failed = default,
    int Demands = 0,
    int FailedDemands = 0,
    int UnjudgedDemands = 0,
    int SpuriousTrips = 0,
    int TestsPassed = 0,
    int TestsFailed = 0
)
{
    internal const string WholeMeasure = "";

    internal static MeasureTally None { get; } = new([], []);

    /// <summary>A temporary measure is in force.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Declared Applied { get; init; }

    /// <summary>From its first demand to its last.</summary>
    public HourSpan? Demanded { get; init; }

    /// <summary>How it was built at its latest test or demand.</summary>
    public TriedParts? LastTrial { get; init; }

    /// <summary>Passed tests that came so soon after another that they showed nothing more.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int RepeatedPasses { get; init; }

    /// <summary>
    /// Tests and judged demands from the time when it had a plain PFD, which no device type has counted.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int PlainTrials { get; init; }

    /// <summary>Those of <see cref="PlainTrials"/> that failed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int PlainFailures { get; init; }

    /// <summary>It was failed when it was removed, and is so again if it is refitted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RemovedFailed { get; init; }

    /// <summary>It was bypassed when it was removed, and is so again if it is refitted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RemovedBypassed { get; init; }

    /// <summary>Every installation and removal on record, oldest first.</summary>
    public ImmutableList<Fitting>? Fittings { get; init; }

    /// <summary>
    /// The histories of options that another has replaced. Going back to one brings its history back.
    /// </summary>
    public ImmutableDictionary<string, MeasureTally>? FormerOptions { get; init; }

    /// <summary>When a record put this option in new. Null if it is the one that the plant file installed.</summary>
    internal double? NewAt => Fitted is { FromPlantFile: false } fitted ? fitted.At : null;

    /// <summary>
    /// The option in place. A record outranks the plant file; an option that the file has lost gets no credit.
    /// </summary>
    internal int? InstalledOption(Measure measure) =>
        Fitted switch
        {
            _ when measure.Temporary => Applied.Holds ? 0 : null,
            null => measure.Installed,
            { Installed: true } when measure.IndexOfOption(Fitted.Option) is >= 0 and var option => option,
            _ => null,
        };
}

/// <summary>What is known of one tagged instrument, whichever measures use it. A time is a plant hour.</summary>
public sealed record InstrumentTally
{
    internal static InstrumentTally None { get; } = new();

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Declared Bypassed { get; init; }

    /// <summary>The start of the latest bypass.</summary>
    public double BypassedAt { get; init; }

    public int Bypasses { get; init; }

    /// <summary>Of bypasses that have ended.</summary>
    public double BypassHours { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Declared Failed { get; init; }

    /// <summary>The measure whose failure put it in doubt, if no record is against the instrument itself.</summary>
    public string? FailedWith { get; init; }

    /// <summary>When a record installed the first measure that uses it.</summary>
    public double? NewAt { get; init; }

    /// <summary>The last proof test passed, of itself or of any measure that uses it, or what counts as one.</summary>
    public double? TestedAt { get; init; }

    public double? PartialTestedAt { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasFailedPartialTest { get; init; }

    /// <summary>The last replacement, which starts a new mission time.</summary>
    public double? RenewedAt { get; init; }

    /// <summary>Up to when its hours have gone into its device type's evidence.</summary>
    public double? ClosedAt { get; init; }

    /// <summary>The hours that tests and demands have closed.</summary>
    public double Hours { get; init; }

    public int TestsPassed { get; init; }

    /// <summary>Failed tests and demands that were recorded against it.</summary>
    public int Failures { get; init; }
}

/// <param name="Option">The one in place, or that was removed.</param>
/// <param name="At">When that option was first put in.</param>
public sealed record Fitting(bool Installed, string? Option, double At)
{
    /// <summary>It is the unit that the plant file installed, so <see cref="At"/> starts no clock.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool FromPlantFile { get; init; }
}

/// <param name="When">From the first to the last.</param>
public sealed record ReportedFailures(int Count, HourSpan When);

/// <param name="Hours">The plant clock.</param>
public sealed record StrokeSample(double Hours, double Seconds);

/// <param name="TestedAt">The last test passed, or what counts as one.</param>
/// <param name="ClosedAt">Up to when its hours have gone into its device type's evidence.</param>
/// <param name="RenewedAt">The last replacement, which starts a new mission time.</param>
public sealed record PartTally(double? TestedAt = null, double? ClosedAt = null, double? RenewedAt = null)
{
    public double? PartialTestedAt { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasFailedPartialTest { get; init; }
}

/// <param name="Ids">Of the subsystems without tags that a measure had at that hour.</param>
public sealed record TriedParts(double At, IReadOnlyList<string> Ids);

/// <param name="Hours">Device hours that a test or a demand has closed.</param>
public sealed record DeviceTypeTally(double Hours = 0, int Failures = 0)
{
    /// <summary>
    /// One test interval for each device that has been looked at: the least time that its failures stand for.
    /// </summary>
    public double LeastHours { get; init; }
}

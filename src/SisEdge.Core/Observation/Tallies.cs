using System.Collections.Immutable;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>The sum of the events that have not been voided.</summary>
public sealed record Tallies(
    ImmutableDictionary<string, int> Failures,
    ImmutableDictionary<string, EquipmentTally> Equipment,
    ImmutableDictionary<string, MeasureTally> Measures,
    ImmutableDictionary<string, DeviceTypeTally> DeviceTypes
)
{
    public static Tallies None { get; } = new([], [], [], []);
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

    /// <summary>The option in place. A record outranks the plant file; an option that the file has lost gets no credit.</summary>
    internal int? InstalledOption(Measure measure) =>
        Fitted switch
        {
            null => measure.Installed,
            { Installed: true } when measure.IndexOfOption(Fitted.Option) is >= 0 and var option => option,
            _ => null,
        };
}

public sealed record Fitting(bool Installed, string? Option, double At);

/// <param name="Hours">The plant clock.</param>
public sealed record StrokeSample(double Hours, double Seconds);

/// <param name="TestedAt">The last test passed, or what counts as one.</param>
/// <param name="ClosedAt">Up to when its hours have gone into its device type's evidence.</param>
/// <param name="RenewedAt">The last replacement, which starts a new mission time.</param>
public sealed record PartTally(double? TestedAt = null, double? ClosedAt = null, double? RenewedAt = null);

/// <param name="Hours">Device hours that a test or a demand has closed.</param>
public sealed record DeviceTypeTally(double Hours = 0, int Failures = 0);

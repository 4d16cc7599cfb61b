using System.Collections.Immutable;

namespace SisEdge.Core.Observation;

/// <summary>The sum of the events that have not been voided.</summary>
public sealed record Tallies(
    ImmutableDictionary<string, int> Failures,
    ImmutableDictionary<string, EquipmentTally> Equipment,
    ImmutableDictionary<string, MeasureTally> Measures,
    ImmutableDictionary<string, DeviceTypeTally> DeviceTypes)
{
    public static Tallies None { get; } = new([], [], [], []);
}

/// <summary>A state that a signal and a person can each declare. It holds while either does.</summary>
public readonly record struct Declared(bool BySignal = false, bool ByRecord = false)
{
    internal bool Holds => BySignal || ByRecord;
}

/// <param name="Replaced">The hours that it had aged, since the ledger first saw it, at each replacement.</param>
public sealed record EquipmentTally(Declared Failed, ImmutableList<double> Replaced)
{
    internal static EquipmentTally None { get; } = new(default, []);
}

/// <summary>A time is an hour of the plant clock.</summary>
/// <param name="Fitted">Set once a record has installed or removed the measure.</param>
/// <param name="BypassHours">Of bypasses that have ended.</param>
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
    int SpuriousTrips = 0,
    int TestsPassed = 0,
    int TestsFailed = 0)
{
    internal static MeasureTally None { get; } = new([], []);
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

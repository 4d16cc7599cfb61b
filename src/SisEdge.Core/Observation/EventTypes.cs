namespace SisEdge.Core.Observation;

/// <summary>Text rather than an enum, so that a ledger or a subscriber can hold a type that it does not know.</summary>
public static class EventTypes
{
    /// <summary>A cause occurred.</summary>
    public const string Failure = "failure";

    /// <summary>A measure was called on and acted in time.</summary>
    public const string Demand = "demand";
    public const string DemandFailed = "demand_failed";
    public const string SpuriousTrip = "spurious_trip";
    public const string TestPassed = "test_passed";
    public const string TestFailed = "test_failed";
    public const string BypassStarted = "bypass_started";
    public const string BypassEnded = "bypass_ended";

    /// <summary>A measure or shared equipment is out of order.</summary>
    public const string Fault = "fault";
    public const string Stroke = "stroke";
    public const string Repair = "repair";
    public const string Replacement = "replacement";
    public const string Installed = "installed";
    public const string Removed = "removed";
    public const string Void = "void";

    /// <summary>A test between the proof tests, such as a partial stroke.</summary>
    public const string PartialTestPassed = "partial_test_passed";
    public const string PartialTestFailed = "partial_test_failed";

    /// <summary>A temporary measure, or a stop of equipment, comes into force.</summary>
    public const string Applied = "applied";
    public const string Lifted = "lifted";

    /// <summary>A proof test interval is adopted, and outranks the plant file.</summary>
    public const string IntervalSet = "interval_set";

    /// <summary>Someone accepts a step of the advice, or a caution of a hazard.</summary>
    public const string Accepted = "accepted";
    public const string Deferred = "deferred";
    public const string Rejected = "rejected";

    /// <summary>The evidence of an id that the plant no longer has is let go.</summary>
    public const string Retired = "retired";

    /// <summary>An entry has taken over the evidence of the id that its <c>was</c> names.</summary>
    public const string Renamed = "renamed";

    /// <summary>An edit of the plant file raised a hazard's target, or took it from over to met.</summary>
    public const string TargetRelaxed = "target_relaxed";

    /// <summary>The head of a batch of events from a file. Voiding it takes the whole batch back.</summary>
    public const string Ingested = "ingested";

    /// <summary>A measure was called on, but whether it acted in time could not be seen.</summary>
    public const string DemandUnjudged = "demand_unjudged";

    /// <summary>
    /// A measure tripped, and whether there was a demand could not be seen. It earns no credit and no blame.
    /// </summary>
    public const string TripUnexplained = "trip_unexplained";

    /// <summary>A measure has been under test for longer than its <c>max_test</c>.</summary>
    public const string TestOverrun = "test_overrun";

    /// <summary>The signal of a bypass, a fault or a cover keeps changing, and the worse state stands.</summary>
    public const string Chattering = "chattering";

    /// <summary>A quarter is left of the time for which things may stay as they are.</summary>
    public const string AllowedTimeLow = "allowed_time_low";
    public const string AllowedTimeUp = "allowed_time_up";
    public const string FaultCleared = "fault_cleared";
    public const string TestDue = "test_due";
    public const string TestOverdue = "test_overdue";
    public const string BypassExpired = "bypass_expired";
    public const string StrokeSlow = "stroke_slow";
    public const string RateContradicted = "rate_contradicted";
    public const string DemandRateContradicted = "demand_rate_contradicted";
    public const string DutyExceeded = "duty_exceeded";
    public const string DeviceLost = "device_lost";
    public const string DeviceRestored = "device_restored";
    public const string Started = "started";
    public const string Stopped = "stopped";
    public const string ModelLoaded = "model_loaded";
    public const string ModelRejected = "model_rejected";
    public const string ClockDoubtful = "clock_doubtful";
    public const string RecordingResumed = "recording_resumed";

    /// <summary>The types that a person may record.</summary>
    public static IReadOnlyList<string> Recordable { get; } =
    [
        Failure,
        Demand,
        DemandFailed,
        SpuriousTrip,
        TestPassed,
        TestFailed,
        BypassStarted,
        BypassEnded,
        Fault,
        Stroke,
        Repair,
        Replacement,
        Installed,
        Removed,
        Void,
        PartialTestPassed,
        PartialTestFailed,
        Applied,
        Lifted,
        IntervalSet,
        Accepted,
        Deferred,
        Rejected,
        Retired,
    ];

    /// <summary>Whether the type reports a dangerous failure that a test or a demand revealed.</summary>
    internal static bool IsFailedTrial(string type) => type is TestFailed or DemandFailed or PartialTestFailed;

    /// <summary>Whether the type reports a test or a judged demand.</summary>
    internal static bool IsTrial(string type) =>
        IsFailedTrial(type) || type is TestPassed or Demand or PartialTestPassed;
}

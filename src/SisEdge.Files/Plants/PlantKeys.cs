namespace SisEdge.Files.Plants;

/// <summary>Every key of a plant file. A test holds the JSON Schema and the manual to these lists.</summary>
internal static class PlantKeys
{
    public static readonly string[] Root =
    [
        "format",
        "id",
        "name",
        "currency",
        "rates",
        "horizon",
        "margin",
        "equipment",
        "device_types",
        "instruments",
        "causes",
        "measures",
        "hazards",
    ];

    public static readonly string[] Equipment =
    [
        "name",
        "running_when",
        "duty",
        "age",
        "unavailability",
        "failed_when",
        "hour_meter",
        "stop_cost_per_day",
        "stopped_when",
        "was",
    ];

    public static readonly string[] DeviceType =
    [
        "name",
        "lambda_du",
        "lambda_dd",
        "lambda_s",
        "beta_between",
        "sil_capability",
        "prior_weight",
        "was",
    ];

    public static readonly string[] Cause =
    [
        "name",
        "equipment",
        "rate",
        "wear_out",
        "floor",
        "prior_weight",
        "history",
        "occurs_when",
        "rearm",
        "reported",
        "was",
    ];

    public static readonly string[] WearOut = ["shape", "life"];

    public static readonly string[] History = ["hours", "failures"];

    /// <summary>What goes wherever a test interval does.</summary>
    public static readonly string[] ProofTest = ["test_interval", "test_offset", "test_choices", "test_cost"];

    /// <summary>What an instrument inherits from its subsystems.</summary>
    public static readonly string[] TestAndRepair =
    [
        .. ProofTest,
        "partial_test",
        "mttr",
        "test_coverage",
        "mission_time",
        "demand_is_test",
    ];

    public static readonly string[] PartialTest = ["interval", "coverage"];

    public static readonly string[] Instrument =
    [
        "name",
        "type",
        .. TestAndRepair,
        "bypassed_when",
        "max_bypass",
        "failed_when",
        "on_bypass",
        "on_fault",
        "test_passed_when",
        "test_failed_when",
        "last_tested",
        "was",
    ];

    /// <summary>What a measure without options says for itself, and one with options leaves to them.</summary>
    public static readonly string[] Build = ["cost", "upkeep", "pfd", .. ProofTest, "subsystems"];

    public static readonly string[] Option = ["name", .. Build, "requires", "excludes"];

    public static readonly string[] Measure =
    [
        .. Option,
        "kind",
        "options",
        "installed",
        "depends_on",
        "prior_weight",
        "bypassed_when",
        "max_bypass",
        "failed_when",
        "demand_when",
        "acted_when",
        "response_time",
        "demand_rate",
        "testing_when",
        "test_passed_when",
        "test_failed_when",
        "last_tested",
        "stroke",
        "rearm",
        "max_test",
        "responder",
        "justified",
        "temporary",
        "cost_per_day",
        "applied_when",
        "trip_cost",
        "lead_time",
        "was",
    ];

    public static readonly string[] Subsystem =
    [
        "type",
        "voting",
        "beta",
        "beta_d",
        "beta_factor",
        "channels",
        "on_bypass",
        "on_fault",
        .. TestAndRepair,
    ];

    public static readonly string[] Stroke = ["commanded_when", "arrived_when", "limit"];

    public static readonly string[] Hazard = ["name", "area", "target", "scenarios"];

    public static readonly string[] Scenario = ["cause", "modifiers", "measures"];
}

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
        "equipment",
        "device_types",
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
    ];

    public static readonly string[] DeviceType = ["name", "lambda_du", "lambda_dd", "prior_weight"];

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
    ];

    public static readonly string[] WearOut = ["shape", "life"];

    public static readonly string[] History = ["hours", "failures"];

    /// <summary>What a measure without options says for itself, and one with options leaves to them.</summary>
    public static readonly string[] Build = ["cost", "upkeep", "pfd", "test_interval", "subsystems"];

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
    ];

    public static readonly string[] Subsystem =
    [
        "type",
        "voting",
        "beta",
        "beta_d",
        "test_interval",
        "mttr",
        "test_coverage",
        "mission_time",
        "demand_is_test",
    ];

    public static readonly string[] Stroke = ["commanded_when", "arrived_when", "limit"];

    public static readonly string[] Hazard = ["name", "target", "scenarios"];

    public static readonly string[] Scenario = ["cause", "modifiers", "measures"];
}

namespace SisEdge.Files.Lopa;

/// <summary>
/// Tells a column's role from its heading. A rate's heading must consist of known words only, since one more word
/// ("unmitigated", "log", "per 1000 h") makes it another figure.
/// </summary>
internal static class Vocabulary
{
    public static readonly string[] Identifier = ["id", "no", "nr", "number", "ref", "reference", "tag", "code"];
    public static readonly string[] Describing = ["description", "desc", "name", "title", "text", "details"];
    public static readonly string[] Probability = ["probability", "prob", "p", "factor", "percent", "pct", "fraction"];
    public static readonly string[] Layer =
    [
        "ipl",
        "ipls",
        "safeguard",
        "safeguards",
        "layer",
        "layers",
        "barrier",
        "barriers",
        "measure",
        "measures",
        "pl",
    ];
    public static readonly string[] LayerKind =
    [
        "independent",
        "protection",
        "protective",
        "existing",
        "installed",
        "credited",
        "safety",
    ];
    public static readonly string[] Figure =
    [
        "pfd",
        "pfdavg",
        "rrf",
        "risk",
        "reduction",
        "failure",
        "demand",
        .. Probability,
    ];

    public static readonly string[] AnyModifier = ["modifier", "modifiers", "cm", "enabling", "enabler"];
    public static readonly string[] Chance =
    [
        "ignition",
        "occupancy",
        "presence",
        "present",
        "exposure",
        "fatality",
        "vulnerability",
        "injury",
        "explosion",
        "escalation",
    ];

    public static readonly string[] Device =
    [
        "bpcs",
        "dcs",
        "alarm",
        "alarms",
        "operator",
        "sif",
        "sis",
        "esd",
        "trip",
        "interlock",
        "psv",
        "prv",
        "relief",
        "valve",
        "disc",
        "disk",
        "dike",
        "dyke",
        "bund",
        "deluge",
    ];

    private static readonly string[] Rate = ["frequency", "freq", "likelihood", "rate", "f"];
    private static readonly string[] Event = ["event", "events", "occurrences"];
    private static readonly string[] Hazard =
    [
        "hazard",
        "hazards",
        "hazardous",
        "consequence",
        "consequences",
        "impact",
        "top",
        "undesired",
        "outcome",
    ];
    private static readonly string[] Cause =
    [
        "cause",
        "causes",
        "initiating",
        "initiation",
        "initiator",
        "init",
        "ie",
        "threat",
    ];
    private static readonly string[] Target =
    [
        "target",
        "tmel",
        "tmef",
        "tef",
        "tolerable",
        "tolerance",
        "tolerated",
        "acceptable",
        "criterion",
        "criteria",
        "rtc",
    ];
    private static readonly string[] Mitigated = ["mitigated", "mel", "mef", "residual"];
    private static readonly string[] Candidate =
    [
        "candidate",
        "candidates",
        "option",
        "recommendation",
        "proposed",
        .. Layer,
    ];
    private static readonly string[] Covered =
    [
        "applies",
        "applicable",
        "covers",
        "covered",
        "protects",
        "against",
        "ids",
    ];

    private static readonly string[] Modifier = [.. AnyModifier, .. Chance];
    private static readonly string[] Crediting =
    [
        "credit",
        "credited",
        "claimed",
        "ipl",
        "independent",
        "valid",
        "effective",
        "auditable",
        "status",
        "installed",
        "existing",
        "implemented",
    ];
    private static readonly string[] Summing =
    [
        "total",
        "totals",
        "subtotal",
        "combined",
        "overall",
        "product",
        "all",
        "sum",
        "cumulative",
    ];
    private static readonly string[] Wished = ["required", "proposed", "recommended", "future"];

    // Results, wishes and remarks: crediting one of these would count a layer twice, or one that is not there.
    private static readonly string[] NotCredit =
    [
        "req",
        "reqd",
        "requirement",
        "needed",
        "necessary",
        "gap",
        "remaining",
        "resulting",
        "planned",
        "new",
        "additional",
        "candidate",
        "non",
        "not",
        "unmitigated",
        "min",
        "minimum",
        "max",
        "maximum",
        "comment",
        "comments",
        "note",
        "notes",
        "remarks",
        "justification",
        "basis",
        "source",
        "rationale",
        .. Summing,
        .. Wished,
        .. Target,
        .. Mitigated,
    ];

    public static Role InWorksheet(Heading heading) =>
        heading switch
        {
            _ when IsRate(heading) && heading.Is(Target, Rate, Event, Mitigated, Hazard, ["risk", "max", "maximum"]) =>
                Role.Target,
            _ when IsRate(heading) && heading.Is(Mitigated, Rate, Event, Hazard, ["risk", "scenario", "total"]) =>
                Role.Mitigated,
            _ when IsRate(heading) && heading.Is([.. Rate, "ief", "iel", "icf", "icl"], Cause, Event, ["failure"]) =>
                Role.Frequency,
            { Unit: not null } => IsRate(heading) && heading.Is(Cause, Event) ? Role.Frequency : Role.Ignore,
            _ when IsUncredited(heading) => Role.Ignore,
            _ when FigureOf(heading) is { } figure => figure,

            // "Probability of no ignition".
            _ when heading.Has(Chance) && heading.Has(["no"]) => Role.Ignore,
            _ when heading.Has(Modifier) || (heading.Has(["time"]) && heading.Has(["risk"])) => heading.Has([
                .. Describing,
                .. Rate,
            ])
                ? Role.Ignore
                : Role.Modifier,
            _ when heading.Is(Layer, LayerKind, Identifier, Describing) => Role.Layer,
            _ when heading.Is(Hazard, Event, Identifier) => Role.Hazard,
            _ when heading.Is(Hazard, Event, Describing) => Role.Consequence,
            _ when heading.Is(Cause, Event, Identifier) => Role.Cause,
            _ when heading.Is([.. Cause, .. Describing], Event) => Role.Description,
            _ when heading.Is(["scenario", "item", .. Identifier], ["lopa"]) => Role.Scenario,
            _ => Role.Ignore,
        };

    public static Role InCandidates(Heading heading) =>
        heading switch
        {
            { Unit: not null } => Role.Ignore,
            _ when heading.Has(["cost", "costs", "price", "capex", "investment"]) => heading.Has([
                "opex",
                "upkeep",
                "maintenance",
                "operating",
                "running",
                "basis",
                "note",
                "notes",
                "source",
                "benefit",
            ])
                ? Role.Ignore
                : Role.Cost,
            _ when FigureOf(heading) is { } figure => heading.Words.Except(Candidate).Any(NotCredit.Contains)
                ? Role.Ignore
                : figure,
            _ when heading.Is([.. Candidate, .. Identifier], LayerKind) => Role.Measure,
            _ when heading.Is(Describing, Candidate, LayerKind) => Role.Description,
            _ when heading.Is(Hazard, Event, Covered, Identifier) => Role.Hazards,
            _ when heading.Is([.. Cause, .. Covered], Event, Identifier) => Role.Causes,
            _ when heading.Is(["kind"], Candidate) => Role.Kind,
            _ => Role.Ignore,
        };

    public static bool IsUncredited(Heading heading) => heading.Has(NotCredit);

    /// <summary>It may head a column that says whether a layer counts, such as "IPL?" or "Status".</summary>
    public static bool AsksForCredit(Heading heading) =>
        heading.Is(
            Crediting,
            Layer,
            LayerKind,
            ["y", "n", "yes", "no", "is", "as", "it", "taken"],
            heading.Has(["existing"]) ? ["new", "proposed"] : []
        );

    /// <summary>Whether a cell of such a column grants credit; null if it says neither.</summary>
    public static bool? Grants(string text) =>
        text.Length > 16
            ? null
            : Names.Key(text) switch
            {
                "yes"
                or "y"
                or "true"
                or "x"
                or "✓"
                or "✔"
                or "ipl"
                or "credited"
                or "existing"
                or "installed"
                or "in service"
                or "implemented" => true,
                "no"
                or "n"
                or "false"
                or "non-ipl"
                or "not credited"
                or "not installed"
                or "out of service"
                or "proposed"
                or "planned"
                or "recommended"
                or "future"
                or "new" => false,
                _ => null,
            };

    /// <summary>A heading such as "BPCS" or "Relief valve". A bare "SIF" is left out, as it mostly holds what is still needed.</summary>
    public static bool NamesLayer(Heading heading) =>
        heading.Is(Device, Layer, LayerKind, ["response", "action", "rupture", "etc"]) && !heading.Has(["sif", "sis"]);

    /// <summary>What stands in place of a layer's name is the product of the others, or a layer that is not there yet.</summary>
    public static bool IsNoLayer(string name) =>
        new Heading(name) is var words && (words.Is(Summing, Layer, LayerKind, Figure) || words.Has(Wished));

    private static bool IsRate(Heading heading) => heading.Number.Length == 0;

    private static Role? FigureOf(Heading heading) =>
        (
            heading.Has(["pfd", "pfdavg"]) || (heading.Has(["failure"]) && heading.Has(["demand"])),
            heading.Has(["rrf"]) || (heading.Has(["risk"]) && heading.Has(["reduction"]))
        ) switch
        {
            (true, false) => Role.Pfd,
            (false, true) => Role.Rrf,
            (true, true) => Role.Ignore,
            _ => null,
        };
}

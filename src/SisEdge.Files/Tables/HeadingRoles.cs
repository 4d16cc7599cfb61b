using SisEdge.Files.Sheets;
using static SisEdge.Files.Tables.Vocabulary;

namespace SisEdge.Files.Tables;

/// <summary>
/// Tells a column's role from its heading. A rate's heading must consist of known words only, since one more word
/// ("unmitigated", "log", "per 1000 h") makes it another figure.
/// </summary>
internal static class HeadingRoles
{
    private static readonly string[] Candidate = [.. Words("candidate candidates option recommendation"), .. Layer];
    private static readonly string[] Wished = Words("proposed recommended new additional");
    private static readonly string[] Covered = Words("applies applicable covers covered protects against ids");
    private static readonly string[] Modifier = [.. AnyModifier, .. Chance];
    private static readonly string[] Frequency = [.. Rate, .. Words("ief iel icf icl")];
    private static readonly string[] AboutTarget = Words("risk max maximum limit company corporate");
    private static readonly string[] Crediting = Words(
        "credit credited claimed ipl independent independence valid effective auditable status installed existing"
            + " implemented qualifies place"
    );
    private static readonly string[] NotCredit = [.. Words("non not basis source"), .. Remark, .. Result];
    private static readonly string[] RunningCost = Words(
        "opex upkeep maintenance operating running basis note notes source benefit"
    );

    public static Role InWorksheet(Heading heading) =>
        RateOf(heading)
        ?? heading switch
        {
            { Unit: not (null or RateUnit.PerOpportunity) } => Role.Ignore,
            _ when heading.Is(["unit", "units", "uom"], Frequency, Cause, Event, Target) => Role.Unit,
            _ when heading.Has(Remark) && FigureOf(heading) is null => Role.Remark,
            _ when ListsActions(heading) => Role.Remark,
            _ when IsUncredited(heading) => Role.Ignore,
            _ when FigureOf(heading) is { } figure => figure,

            // "Probability of no ignition".
            _ when heading.Has(Chance) && heading.Has(["no", "none", "without"]) => Role.Ignore,
            _ when heading.Has(Modifier) || (heading.Has(["time"]) && heading.Has(["risk"])) => heading.Has(Describing)
            || heading.Has(Rate)
                ? Role.Ignore
                : Role.Modifier,
            _ when heading.Is(Layer, LayerKind, Identifier, Describing) => Role.Layer,
            _ when heading.Is(Hazard, Event, Identifier, ["scenario"]) => Role.Hazard,
            _ when heading.Is(Hazard, Event, Describing, ["scenario"]) => Role.Consequence,
            _ when heading.Is(["category", "cat", "receptor", "severity"], Hazard, ["level", "risk", "class"]) =>
                Role.Category,
            _ when heading.Is(["type"], Hazard, ["risk"]) && heading.Words.Length > 1 => Role.Category,
            _ when heading.Is(Cause, Event, Identifier) => Role.Cause,
            _ when heading.Is([.. Cause, .. Describing], Event) => Role.Description,
            _ when heading.Is(["scenario", "item", "case", .. Identifier], ["lopa"]) || heading.Text == "#" =>
                Role.Scenario,
            _ => Role.Ignore,
        };

    public static Role InCandidates(Heading heading) =>
        heading switch
        {
            { Unit: not null } => Role.Ignore,
            _ when heading.Has(["cost", "costs", "price", "capex", "investment"]) => heading.Has(RunningCost)
                ? Role.Ignore
                : Role.Cost,
            _ when FigureOf(heading) is { } figure => heading.Has(NotCredit) ? Role.Ignore : figure,
            _ when heading.Is([.. Candidate, .. Wished, .. Identifier], LayerKind) => Role.Measure,
            _ when heading.Is(Describing, Candidate, Wished, LayerKind) => Role.Description,
            _ when heading.Is(Hazard, Event, Covered, Identifier) => Role.Hazards,
            _ when heading.Is([.. Cause, .. Covered], Event, Identifier) => Role.Causes,
            _ when heading.Is(["kind"], Candidate) => Role.Kind,
            _ => Role.Ignore,
        };

    /// <summary>
    /// It heads what the team wants done, which is mostly about other things than the credited layers.
    /// </summary>
    public static bool ListsActions(Heading heading) =>
        heading.Is(["recommendation", "recommendations", "actions"], ["lopa", "required", "further"]);

    /// <summary>It heads a result, a remark, or layers that are only wished for or do not count.</summary>
    public static bool IsUncredited(Heading heading) =>
        heading.Has(NotCredit) || Remarks.OfHeading(heading) != Standing.Unstated;

    /// <summary>It may head a column that says whether a layer counts, such as "IPL?" or "Status".</summary>
    public static bool AsksForCredit(Heading heading) =>
        heading.Is(
            Crediting,
            Layer,
            LayerKind,
            ["n", "yes", "no", "is", "as", "it", "taken", "j"],
            heading.Has(["existing", "installed"]) ? ["new", "proposed", "planned", "future"] : []
        );

    /// <summary>A heading such as "BPCS" or "Relief valve". A bare "SIF" mostly holds what is still needed.</summary>
    public static bool NamesLayer(Heading heading) =>
        heading.Is(Device, Layer, LayerKind, AboutDevice) && !heading.Has(["sif", "sis"]) && !IsUncredited(heading);

    /// <summary>What stands in place of a layer's name is the product of the others.</summary>
    public static bool IsTotal(string name) => new Heading(name).Is(Summing, Layer, LayerKind, FigureWords);

    public static Role? FigureOf(Heading heading)
    {
        var isPfd = heading.Has(["pfd", "pfds", "pfdavg"]) || (heading.Has(["failure"]) && heading.Has(["demand"]));
        var isRrf = heading.Has(["rrf", "rrfs"]) || (heading.Has(["risk"]) && heading.Has(["reduction"]));
        return isPfd && isRrf ? Role.Ignore
            : isPfd ? Role.Pfd
            : isRrf ? Role.Rrf
            : null;
    }

    private static Role? RateOf(Heading heading) =>
        heading switch
        {
            { Number.Length: > 0 } => null,
            _ when heading.Is(Target, Rate, Event, Mitigated, Hazard, AboutTarget, Receptor) => Role.Target,
            _ when heading.Is(Mitigated, Rate, Event, Hazard, ["risk", "scenario", "total", "final"]) => Role.Mitigated,
            _ when heading.Is(Frequency, Cause, Event, ["failure"]) => Role.Frequency,
            { Unit: null } => null,
            _ when heading.Is(Cause, Event) => Role.Frequency,
            { Unit: not RateUnit.PerOpportunity }
                when heading.Is(["probability"], Cause, Event) && heading.Words.Length > 1 => Role.Frequency,
            { Unit: RateUnit.PerOpportunity } => heading.Is(
                ["probability", "prob", "hep", "error"],
                Cause,
                Event,
                ["human", "failure"]
            ) && (heading.Has(Cause) || !heading.Text.Contains("demand", StringComparison.OrdinalIgnoreCase))
                ? Role.Frequency
                : null,
            _ when heading.Words.Any(RateUnit.IsOpportunity) && !heading.Has(Result) => Role.Opportunities,
            _ => null,
        };
}

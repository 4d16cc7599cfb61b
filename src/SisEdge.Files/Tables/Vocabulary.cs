namespace SisEdge.Files.Tables;

/// <summary>
/// The English words that headings are made of, by what they mean. The glossary adds other languages.
/// </summary>
internal static class Vocabulary
{
    public static readonly string[] Identifier = Words("id no nr n number ref reference tag code");
    public static readonly string[] Describing = Words("description desc name title text details");
    public static readonly string[] Probability = Words("probability prob p factor percent pct fraction");
    public static readonly string[] Layer = Words(
        "ipl ipls safeguard safeguards layer layers barrier barriers measure measures pl"
    );
    public static readonly string[] LayerKind = Words(
        "independent protection protective existing installed credited claimed current safety preventive prevention"
            + " preventative mitigating mitigative mitigation other"
    );
    public static readonly string[] FigureWords =
    [
        .. Words("pfd pfds pfdavg rrf rrfs risk reduction failure demand credit credits"),
        .. Probability,
    ];
    public static readonly string[] AnyModifier = Words("modifier modifiers cm enabling enabler enablers");
    public static readonly string[] Chance = Words(
        "ignition occupancy presence present exposure fatality vulnerability injury explosion escalation"
    );
    public static readonly string[] Device = Words(
        "bpcs dcs alarm alarms operator sif sis esd trip interlock psv prv relief valve disc disk dike dikes dyke dykes"
            + " bund bunds deluge design mitigation containment mechanical passive detection flare sprinkler"
            + " sprinklers vent shutdown trips interlocks"
    );

    /// <summary>What stands beside a device's name in a heading such as "General process design".</summary>
    public static readonly string[] AboutDevice = Words(
        "response action intervention rupture etc general process basic control system systems pressure device devices"
            + " additional restricted access secondary inherent inherently safe safer with valves check gas fire"
            + " emergency loop high low level temperature flow human"
    );
    public static readonly string[] Rate = Words("frequency freq likelihood rate f");
    public static readonly string[] Event = Words("event events occurrence occurrences");
    public static readonly string[] Hazard = Words(
        "hazard hazards hazardous consequence consequences impact top undesired unwanted outcome concern"
    );
    public static readonly string[] Cause = Words(
        "cause causes initiating initiation initiator init ie threat threats"
    );
    public static readonly string[] Target = Words(
        "target tmel tmef tef tolerable tolerance tolerated acceptable acceptance allowable criterion criteria rtc"
    );
    public static readonly string[] Mitigated = Words("mitigated mel mef residual");

    /// <summary>Who or what is harmed. Each has a target of its own.</summary>
    public static readonly string[] Receptor = Words(
        "people personnel safety health public environment environmental env asset assets financial commercial"
            + " business economic property production reputation"
    );
    public static readonly string[] Remark = Words(
        "comment comments note notes remark remarks justification rationale observations"
    );
    public static readonly string[] Summing = Words(
        "total totals subtotal combined overall product all sum cumulative"
    );

    /// <summary>Results and requirements: crediting one would count a layer twice, or one that is not there.</summary>
    public static readonly string[] Result =
    [
        .. Words("req reqd required requirement needed necessary gap remaining resulting unmitigated intermediate"),
        .. Words("min minimum max maximum"),
        .. Summing,
        .. Target,
        .. Mitigated,
    ];

    public static string[] Words(string list) => list.Split(' ');
}

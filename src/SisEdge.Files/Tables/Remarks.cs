using System.Text.RegularExpressions;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>What a band, a status or a remark says about a layer.</summary>
internal enum Standing
{
    Unstated,

    /// <summary>It is not there yet.</summary>
    Proposed,

    /// <summary>It was there, but does not work.</summary>
    OutOfService,

    /// <summary>It does not count in this scenario.</summary>
    NotCredited,
}

/// <summary>Reads the words in which a sheet gives or withholds credit.</summary>
internal static partial class Remarks
{
    private const string Negation =
        @"(?:not|no|non|none|never|without|cannot|isn t|zero)(?: (?!return|flow|contact)\p{L}+){0,2}? ";

    private static readonly string[] Yes = Vocabulary.Words(
        "yes y j true x ✓ ✔ √ ipl credit credited valid existing installed implemented operational active independent"
    );

    private static readonly string[] No = Vocabulary.Words("no non n false ✗ ✘");

    /// <summary>
    /// Goes by whole phrases, so that a "non-return valve" or a "no-flow trip" is a layer like any other.
    /// </summary>
    public static Standing Of(string text)
    {
        var phrase = Glossary.Phrase(text);
        return OutOfService().IsMatch(phrase) ? Standing.OutOfService
            : Proposed().IsMatch(phrase) ? Standing.Proposed
            : NotCredited().IsMatch(phrase) ? Standing.NotCredited
            : Standing.Unstated;
    }

    /// <summary>
    /// "Additional IPLs" are those still to come, but IEC 61511-3 heads installed ones "Additional mitigation".
    /// </summary>
    public static Standing OfHeading(Heading heading) =>
        heading.Has(["additional", "extra", "further", "recommendations", "actions"]) && !heading.Has(["mitigation"])
            ? Standing.Proposed
            : Of(heading.Text);

    /// <summary>
    /// For an aside about one layer, such as the words in brackets after its name. There, any doubt counts.
    /// </summary>
    public static Standing OfAside(string text) =>
        Of(text) is not Standing.Unstated and var standing ? standing
        : text.Contains('?') || Doubtful().IsMatch(Glossary.Phrase(text)) ? Standing.NotCredited
        : Standing.Unstated;

    /// <summary>The text begins with words such as "not installed", and not with what they are said of.</summary>
    public static bool BeginsWithStanding(string text) =>
        Glossary.Phrase(text) is var phrase
        && new[] { Proposed(), OutOfService(), NotCredited() }.Any(words =>
            words.Match(phrase) is { Success: true, Index: 0 }
        );

    /// <summary>What is left of a text without such words.</summary>
    public static string WithoutStanding(string text) =>
        new[] { Proposed(), OutOfService(), NotCredited() }.Aggregate(Glossary.Phrase(text), (rest, words) =>
            words.Replace(rest, "")
        );

    /// <summary>Every word of it is about layers or their standing.</summary>
    public static bool IsAboutLayers(Heading heading, params string[] others) =>
        heading.Words.Length > 0
        && heading.Words.All(word =>
            Vocabulary.Layer.Contains(word)
            || Vocabulary.LayerKind.Contains(word)
            || word is "non" or "not" or "additional" or "recommendations"
            || others.Contains(word)
            || Of(word) != Standing.Unstated
        );

    /// <summary>
    /// It is a tag, a set point, a voting, a reference or a plain yes, and so has no bearing on credit.
    /// </summary>
    public static bool IsHarmless(string text) =>
        Grants(text) == true || Harmless().IsMatch(Glossary.Phrase(text)) || !text.Any(char.IsLetter) || IsCode(text);

    /// <summary>
    /// Whether an answer in a column such as "IPL?" or "Status" grants credit; null if it says neither.
    /// </summary>
    public static bool? Grants(string text)
    {
        if (text.Length > 80)
        {
            return null;
        }

        var phrase = text.Length == 1 && !char.IsLetter(text[0]) ? text : Glossary.Phrase(text);
        return Of(text) != Standing.Unstated || No.Contains(phrase) ? false
            : text.Contains('?') ? null
            : Yes.Contains(phrase) || phrase is "in service" or "in place" or "in operation" ? true
            : null;
    }

    private static bool IsCode(string text) => text.Split(' ', ',', '/').All(word => word is "" || Names.IsTag(word));

    [GeneratedRegex(
        @"\b(?:proposed|proposal|recommended|recommendation|suggested|future|new|tb[acdi]|pending|candidate|optional"
            + @"|planned(?! maintenance| inspection)|(?<!response |action )required|awaiting|on order|not yet"
            + @"|under (?:construction|design|review|consideration|study)|(?:rec|reco|action item|^action) (?:no )?[0-9]+"
            + @"|ordered|budgeted|due (?:in |by )?(?:q ?)?[0-9]+|being (?:installed|built|designed)|design (?:stage|phase)"
            + @"|^(?:install|add|provide|consider (?:adding|installing|an?))|to (?:install|add|do)|(?:to|will|shall|should|must) be (?:installed"
            + @"|added|fitted|implemented|provided|confirmed|determined|defined|built|commissioned|designed|decided"
            + @"|verified|upgraded|purchased|specified)|(?:if|once|when) (?:installed|fitted|implemented|approved)|"
            + Negation
            + @"(?:installed|fitted|implemented|commissioned|built|existing|in place))\b"
    )]
    private static partial Regex Proposed();

    [GeneratedRegex(
        @"\b(?:out of (?:service|order|use)|oos|bypassed|overridden|inhibited|disabled|removed|deleted|decommissioned"
            + @"|disconnected|defeated|obsolete|cancell?ed|rejected|broken|inoperable|inoperative|unavailable|"
            + Negation
            + @"(?:in service|in use|working|operational|available|functional))\b"
    )]
    private static partial Regex OutOfService();

    [GeneratedRegex(
        @"\b(?:uncredited|ineffective|undersized|inadequate|untested|safeguards? only|info(?:rmation)? only"
            + @"|(?:same|shared?|shares|common) (?:\w+ ){0,2}(?:as|with)|(?<!time )dependent|"
            + Negation
            + @"(?:credit|credits|credited|creditable|claimed|counted|independent|independence|ipls?|valid|effective"
            + @"|auditable|tested|qualify|qualified|sized|adequate|considered|taken))\b"
    )]
    private static partial Regex NotCredited();

    [GeneratedRegex(@"\b(?:not|never|cannot|unless|if|maybe|possibly|possible|unknown|unverified|unconfirmed)\b|^no$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(
        @"^(?:(?:see|ref|per|as per) .*|ok|(?:(?:existing|installed|since|in|set|at|point|sp|sil|oo|voting|bpcs|dcs|sis"
            + @"|sif|esd|ipl|psv|prv|barg?|psig?|[km]pa|c|f|mm|m|min|s|[0-9]+)(?: |$))+)$"
    )]
    private static partial Regex Harmless();
}

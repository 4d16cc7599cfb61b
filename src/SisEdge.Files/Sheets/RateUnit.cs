using System.Text.RegularExpressions;

namespace SisEdge.Files.Sheets;

/// <summary>
/// Finds the unit of a rate in a heading or a cell, and spells it as a plant file does: "/y", "/h", " FIT".
/// </summary>
internal static partial class RateUnit
{
    public const string PerYear = "/y";

    /// <summary>
    /// A chance for each batch, transfer or the like. It takes their number a year to make it a rate.
    /// </summary>
    public const string PerOpportunity = "/opportunity";

    private const string Span = "(?<span>years?|yrs?|y|annum|an|a|hours?|hrs?|h|days?|d|weeks?|wk|months?|mo)";
    private const string Opportunity =
        "(?<opportunity>opportunit(?:y|ies)|operations?|ops?|transfers?|batch(?:es)?|demands?|tasks?|lifts?|cycles?"
        + "|start(?:s|-?ups?)?|(?:un|off)?load(?:ing)?s?|deliver(?:y|ies)|fill(?:ing)?s?|connections?|trucks?"
        + "|tankers?|ships?|jobs?|uses?|runs?|charges?|occasions?)";

    /// <summary>The heading without its unit. It must be <see cref="TypedNumber.Plain"/>.</summary>
    public static (string Remainder, string? Unit) OfHeading(string heading)
    {
        var match = InHeading().Match(heading) is { Success: true } time ? time : PerOpportunityIn().Match(heading);
        return match.Success
            ? (heading.Remove(match.Index, match.Length).Insert(match.Index, " "), Spell(match))
            : (heading, null);
    }

    /// <summary>
    /// Parts "0.1/yr" and "1 in 10 years" into number and unit. "10 years" is no rate, and stays whole.
    /// </summary>
    public static (string Number, string? Unit) OfCell(string text)
    {
        if (!text.Any(c => char.IsLetter(c) && c is not ('e' or 'E')))
        {
            return (text, null);
        }

        var plain = Glossary.InEnglish(text);
        plain = plain.StartsWith("once ", StringComparison.Ordinal)
            ? "1 " + plain[5..].Replace("every ", "per ", StringComparison.Ordinal)
            : plain;
        return InCell().Match(plain) is { Success: true } match
            ? (match.Groups["number"].Value, Spell(match))
            : (text, null);
    }

    /// <summary>The unit that a cell holds with no figure: "per hour", "1/a", "year".</summary>
    public static string? Alone(string text)
    {
        if (text.Length > 40)
        {
            return null;
        }

        var english = Glossary.InEnglish(text);
        return new[] { english, $"/{english}" }
            .Select(OfHeading)
            .FirstOrDefault(found => found.Unit is not null && Counted().IsMatch(found.Remainder))
            .Unit;
    }

    public static bool IsOpportunity(string word) => OpportunityWord().IsMatch(word);

    private static string Spell(Match match) =>
        match.Groups["span"].Value switch
        {
            "" when match.Groups["opportunity"].Success => PerOpportunity,
            "" => match.Groups["fit"].Success ? " FIT" : PerYear,
            ['y' or 'a', ..] => PerYear,
            ['m', ..] => "/mo",
            var span => "/" + span[0],
        };

    [GeneratedRegex(
        @"(?:\b1 ?)?(?:/|\bper[ _]|_per_) *"
            + Span
            + @"\b|\b"
            + Span
            + @" ?\^?-1\b|\b(?:p\.a\b|pa\b|annual\b|yearly\b|(?<fit>fit)\b)"
    )]
    private static partial Regex InHeading();

    [GeneratedRegex(
        @"(?:\b1 ?)?(?:(?:/|\bper ) *"
            + Opportunity
            + @"|\bper (?!cent|million|thousand|decade)(?<opportunity>\p{L}{4,}))\b"
    )]
    private static partial Regex PerOpportunityIn();

    [GeneratedRegex("^" + Opportunity + "$")]
    private static partial Regex OpportunityWord();

    [GeneratedRegex(@"^\W*(?:events?|failures?|times|occurrences)?\W*$")]
    private static partial Regex Counted();

    [GeneratedRegex(
        @"^(?:(?<number>.+?) *(?:(?:events? *|times *)?(?:/|per ) *(?:"
            + Span
            + "|"
            + Opportunity
            + ")|"
            + Span
            + @" ?\^?-1|p\.?a\.?|(?<fit>fit))|(?<number>.+(?:/| in | per ).*[0-9]) *"
            + Span
            + @")\.?$"
    )]
    private static partial Regex InCell();
}

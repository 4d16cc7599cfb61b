using System.Text.RegularExpressions;

namespace SisEdge.Files.Sheets;

/// <summary>Finds the unit of a rate in a heading or a cell, and spells it as a plant file does: "/y", "/h", " FIT".</summary>
internal static partial class RateUnit
{
    public const string PerYear = "/y";

    private const string Span = "(?<span>years?|yrs?|y|annum|a|hours?|hrs?|h|days?|d|weeks?|wk|months?|mo)";

    /// <summary>The heading without its unit. It must be <see cref="TypedNumber.Plain"/>.</summary>
    public static (string Remainder, string? Unit) OfHeading(string heading) =>
        InHeading().Match(heading) is { Success: true } match
            ? (heading.Remove(match.Index, match.Length).Insert(match.Index, " "), Spell(match))
            : (heading, null);

    /// <summary>Parts "0.1/yr" and "1 in 10 years" into number and unit. "10 years" is no rate, and stays whole.</summary>
    public static (string Number, string? Unit) OfCell(string text)
    {
        var plain = TypedNumber.Plain(text);
        plain = plain.StartsWith("once ", StringComparison.Ordinal)
            ? "1 " + plain[5..].Replace("every ", "per ", StringComparison.Ordinal)
            : plain;
        return InCell().Match(plain) is { Success: true } match
            ? (match.Groups["number"].Value, Spell(match))
            : (text, null);
    }

    private static string Spell(Match match) =>
        match.Groups["span"].Value switch
        {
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
        @"^(?:(?<number>.+?) *(?:(?:/|per ) *"
            + Span
            + "|"
            + Span
            + @" ?\^?-1|p\.?a\.?|(?<fit>fit))|(?<number>.+(?:/| in | per ).*[0-9]) *"
            + Span
            + @")\.?$"
    )]
    private static partial Regex InCell();
}

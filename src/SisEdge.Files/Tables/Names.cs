using System.Text;
using System.Text.RegularExpressions;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>Makes ids and names from the free text of a sheet.</summary>
internal static partial class Names
{
    private const int LongestSlug = 48;

    /// <summary>With single spaces for every run of spaces, line breaks and control characters.</summary>
    public static string OneLine(string text) => Join(text, ' ', c => !char.IsWhiteSpace(c) && !char.IsControl(c));

    /// <summary>
    /// What two spellings of one name share, whatever their letter case, letter width, dashes and closing full stop.
    /// </summary>
    public static string Key(string text) => TypedNumber.Plain(text).TrimEnd('.', ' ');

    /// <summary>Without the "1.", "2.3", "(a)" or bullet that places it in a list.</summary>
    public static string Unlisted(string text) =>
        ListMark().Match(text) is { Success: true } mark ? text[mark.Length..] : text;

    /// <summary>
    /// It names one particular thing, as "PSV-4", "LIC-1 fails" and "TK.L" do, and "Operator error" does not.
    /// </summary>
    public static bool IsTag(string text) => Tag().IsMatch(text);

    /// <summary>The text itself if it can be an id, and otherwise its words joined by '-'.</summary>
    public static string Slug(string text, string otherwise)
    {
        if (Ids.IsValid(text))
        {
            return text;
        }

        var slug = Join(text, '-', c => Ids.IsIdCharacter(c) && c != '-');
        slug =
            slug.Length <= LongestSlug
                ? slug
                : slug[..(slug.LastIndexOf('-', LongestSlug) is > 0 and var end ? end : LongestSlug)];
        return slug.Length > 0 ? slug : otherwise;
    }

    // A figure before a unit or a word in lower case, as in "1.5 MPa steam" or "2 pumps trip", is part of the name.
    [GeneratedRegex(
        @"^(?:[-\u2013•·*▪●]\s+|[•·▪●①-⑳]|[(（](?:[0-9]{1,3}|[a-z]|[ivx]{1,4})[)）]|(?:[a-zA-Z]|[ivx]{1,4})\)"
            + @"|[a-z]\.\s|[A-Z]\.\s(?=\p{Lu})|#?[0-9]{1,3}(?:\.[0-9]{1,3})*[a-z]?(?:[.．:](?![0-9])|[)）、]|\s[-\u2013]\s)"
            + @"|[1-9][0-9]{0,2}(?:\.[0-9]{1,3})+\s(?!(?:[MG]Pa|MW|[KV]|kV|Bar|[Tt]onnes?)\b)(?=[\p{Lu}\p{Lo}])"
            + @"|[0-9]{1,2}\s(?=\p{Lu}(?:\p{Ll}{2}|\p{Lu}{3}[\p{Lu} ])))\s*(?=.*\p{L})"
    )]
    private static partial Regex ListMark();

    // A formula such as N2, or a class such as SIL 2, is not a tag.
    [GeneratedRegex(
        @"(?<![A-Za-z0-9])(?!(?:[NOH]2|[CSN]O2|H2S|NH3|CH4|Cl2|SIL ?[1-4])\b)(?:[A-Za-z]+[-_.]?|[A-Z][A-Za-z]* #?)[0-9]"
            + @"|^[^\p{L}]+$|\b[A-Z]+[._][A-Z]+\b|\b[A-Z]{2,}-[A-Z]\b|\b[0-9]+-?[A-Z]{2,4}-?[0-9]"
    )]
    private static partial Regex Tag();

    private static string Join(string text, char joint, Func<char, bool> keep)
    {
        var joined = new StringBuilder(text.Length);
        var gap = false;
        foreach (var c in text)
        {
            if (keep(c))
            {
                (gap && joined.Length > 0 ? joined.Append(joint) : joined).Append(c);
            }

            gap = !keep(c);
        }

        return joined.ToString();
    }
}

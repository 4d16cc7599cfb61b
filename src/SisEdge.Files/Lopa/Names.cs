using System.Text;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>Makes ids and names from the free text of a sheet.</summary>
internal static class Names
{
    private const int LongestSlug = 48;

    /// <summary>With single spaces for every run of spaces, line breaks and control characters.</summary>
    public static string OneLine(string text) => Join(text, ' ', c => !char.IsWhiteSpace(c) && !char.IsControl(c));

    /// <summary>What two spellings of one name share, whatever their letter case, letter width, dashes and closing full stop.</summary>
    public static string Key(string text) => TypedNumber.Plain(text).TrimEnd('.', ' ');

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

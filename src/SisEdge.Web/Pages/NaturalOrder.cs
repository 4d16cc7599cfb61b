using System.Text.RegularExpressions;

namespace SisEdge.Web.Pages;

/// <summary>Orders text as people count: M2 comes before M10, and capitals make no difference.</summary>
internal static partial class NaturalOrder
{
    private const int LongestNumber = 12;

    /// <summary>To be compared ordinally.</summary>
    public static string Key(string text) =>
        Digits().Replace(text.ToUpperInvariant(), digits => digits.Value.PadLeft(LongestNumber, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

using System.Text.RegularExpressions;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>A column's heading, taken apart: "IPL 2 PFD" has the words ipl and pfd, and the number 2.</summary>
internal sealed partial class Heading
{
    private const int Longest = 200;

    private static readonly string[] Fillers = Vocabulary.Words(
        "of the a an on in to for or and s d l y e o avg average value"
    );

    public Heading(string text)
    {
        Text = Names.OneLine(text.Length > Longest ? text[..Longest] : text);
        var (rest, unit) = RateUnit.OfHeading(Glossary.InEnglish(WordJoints().Replace(Text, " ").Replace('_', ' ')));
        Unit = unit;
        var tokens = Tokens().Matches(rest).Select(match => match.Value).ToList();
        Words = [.. tokens.Where(token => !char.IsAsciiDigit(token[0]) && !Fillers.Contains(token))];
        Number = string.Join('.', tokens.Where(token => char.IsAsciiDigit(token[0])));
    }

    public string Text { get; }

    /// <summary>In English and lower case, without the unit and without words such as "of".</summary>
    public string[] Words { get; }

    /// <summary>Empty if it has none.</summary>
    public string Number { get; }

    /// <summary>The unit of a rate, if it states one.</summary>
    public string? Unit { get; }

    public bool IsPercent => Text.Contains('%') || Has(["percent", "pct"]);

    /// <summary>
    /// It says that its figures are logarithms or multiples, or counted per something other than time.
    /// </summary>
    public bool IsScaled =>
        Has(["log", "exponent", "per", "million", "thousand"]) || Multiplier().IsMatch(TypedNumber.Plain(Text));

    public bool Has(string[] any) => Words.Any(any.Contains);

    /// <summary>It has one of the first words, and no word beside those and the others.</summary>
    public bool Is(string[] any, params string[][] others) =>
        Has(any) && Words.All(word => any.Contains(word) || others.Any(list => list.Contains(word)));

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Tokens();

    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex WordJoints();

    [GeneratedRegex(@"10 ?\^|[0-9]e[-+]?[0-9]|[x×*/] ?10|\be-[0-9]|‰")]
    private static partial Regex Multiplier();
}

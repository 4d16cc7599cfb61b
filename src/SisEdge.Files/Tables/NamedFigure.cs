using System.Text.RegularExpressions;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>A name and its figure in one cell: "PRV 0.01", "PAH-1 (0.1)", "Trip, RRF = 100".</summary>
/// <param name="Label">The role that the cell itself gives the figure, if any.</param>
internal sealed partial record NamedFigure(string Name, string Number, Role? Label)
{
    private const string Digits =
        @"(?<number>1 ?(?:/|in) ?[0-9]+|10\^-[0-9]|[0-9]*[.,]?[0-9]+(?: ?[eE][-+\u2212]?[0-9]+| ?[x×] ?10[-^⁻0-9¹²³⁴⁵]+)?)";

    /// <summary>Null unless the figure is labelled, or is below 1 and stands at the end or alone in brackets.</summary>
    public static NamedFigure? In(string text)
    {
        if (text.Length > Input.Limits.TextLength || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        if (Labelled().Match(text) is { Success: true } labelled)
        {
            var isRrf = labelled.Groups["label"].Value.Equals("rrf", StringComparison.OrdinalIgnoreCase);
            return Without(text, labelled, isRrf ? Role.Rrf : Role.Pfd);
        }

        return
            Unlabelled().Matches(text) is [var only]
            && TypedNumber.Parse(only.Groups["number"].Value).Value is > 0 and < 1
            && Without(text, only, null) is var found
            && found.Name.Any(char.IsLetter)
            ? found
            : null;
    }

    /// <summary>It holds what may be a probability or a frequency, alone or after a name.</summary>
    public static bool HoldsFraction(string text) =>
        text.AsSpan().ContainsAnyInRange('0', '9')
        && (
            TypedNumber.Parse(RateUnit.OfCell(text).Number).Value is > 0 and < 1
            || Fraction().IsMatch(text)
            || In(text) is { Name: not "" }
        );

    private static NamedFigure Without(string text, Match figure, Role? label)
    {
        var name = EmptyBrackets().Replace(text.Remove(figure.Index, figure.Length), "");
        name = name.Trim(' ', '\n', ',', ';', ':', '=', '-', '/', '\u2013');
        return new(
            name is ['(', .. var inner, ')'] && !inner.Contains('(') ? inner : name,
            figure.Groups["number"].Value,
            label
        );
    }

    [GeneratedRegex(@"\b(?<label>(?i:pfd(?:avg)?|rrf)) ?(?:[=:]|of)? ?" + Digits + @"(?=$|[\s)\]）;]|[,.](?:\s|$))")]
    private static partial Regex Labelled();

    [GeneratedRegex(@"(?<![\w.,])(?:0[.,][0-9]+|[0-9](?:[.,][0-9]+)?[eE]-[0-9]+)(?![\w.,]*[.,][0-9])")]
    private static partial Regex Fraction();

    // A set point, as in "Vent opens at 0.5", is no PFD.
    [GeneratedRegex(
        @"(?<=[(\[（] ?)"
            + Digits
            + @"(?= ?[)\]）])|(?<=[\s:=])(?<!(?i:\bat|\bto|\bsp|\bset|[<>@≤≥]) ?[:=]? ?)"
            + Digits
            + "$|^(?=0|.*?[eE]-)"
            + Digits
            + @"(?= ?[(\[:]| [-\u2013] |\n| \p{Lu}{2})"
    )]
    private static partial Regex Unlabelled();

    [GeneratedRegex(@" ?[(\[（][ ,;]*[)\]）]|[ ,;]+(?=[)\]）])")]
    private static partial Regex EmptyBrackets();
}

using System.Text.RegularExpressions;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>The whole text of a layer's cell, taken apart: "2. LSHH-9 (to be installed), PFD 0.01".</summary>
/// <param name="Name">Without its list number and its figure.</param>
/// <param name="Asides">What stands in brackets, or after a dash, a comma or a line break.</param>
internal sealed partial record LayerText(string Name, string BareName, List<string> Asides, NamedFigure? Figure)
{
    /// <param name="hasFigureColumn">Then only a labelled figure in the text is the layer's.</param>
    public static LayerText Of(string text, bool hasFigureColumn)
    {
        text = Names.Unlisted(text);
        var figure = NamedFigure.In(text) is { } found && (!hasFigureColumn || found.Label is not null) ? found : null;
        text = figure?.Name ?? text;
        var bracketed = Bracketed().Matches(text).Select(match => match.Groups[1].Value);
        var parts = Break().Split(Bracketed().Replace(text, " "));
        var name = Names.OneLine(text);
        var bare = Names.OneLine(parts[0]).TrimEnd('*', '?', ' ');
        return new(
            name,
            bare is "" ? name : bare,
            [.. bracketed.Concat(parts.Skip(1)).Select(Names.OneLine).Where(aside => aside is not "")],
            figure
        );
    }

    /// <summary>
    /// The layers of a cell that lists several, on lines of their own or with semicolons between them.
    /// </summary>
    public static string[] Listed(string text) =>
        text.Split(['\n', ';', '；'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>One of the figures that a cell lists, without its number in the list.</summary>
    public static string ListedFigure(string text, int index) => ListNumber().Replace(Listed(text)[index], "");

    public Standing Standing =>
        Remarks.Of(Name) is not Standing.Unstated and var standing ? standing
        : Name.Contains('?') ? Standing.NotCredited
        : Asides.Select(Remarks.OfAside).FirstOrDefault(each => each != Standing.Unstated);

    /// <summary>A footnote's mark counts as one, since the note may say anything.</summary>
    public string? UnknownRemark =>
        Asides.Find(aside => !Remarks.IsHarmless(aside)) ?? (Name.AsSpan().ContainsAny("*†") ? "*" : null);

    [GeneratedRegex(@"[(\[（]([^()\[\]（）]*)[)\]）]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\s[-\u2013\u2014]\s|[;\n，；]|,\s")]
    private static partial Regex Break();

    [GeneratedRegex(@"^\(?[0-9a-z]{1,2}[.)] +")]
    private static partial Regex ListNumber();
}

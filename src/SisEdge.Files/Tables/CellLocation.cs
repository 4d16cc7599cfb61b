using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>A cell and its place, so that every message can name it. Without a column it is blank.</summary>
internal readonly record struct CellLocation(Problems Problems, Row Row, Column? Column)
{
    private const int LongestNone = 20;

    public Cell Cell => Column is null ? Cell.Blank : Row[Column.Index];

    public bool IsBlank => Cell.IsBlank;

    public bool IsOwn => Cell.IsOwn;

    /// <summary>It is neither blank nor "N/A".</summary>
    public bool IsGiven => !IsBlank && !MeansNone(Cell.Text);

    /// <summary>Null if it is blank or "N/A".</summary>
    public string? Text => IsGiven ? Names.OneLine(Cell.Text) : null;

    public string Quoted => Problems.Quote(Cell.Text);

    public string Name =>
        Cell.Origin is { } origin ? $"cell {Cell.Letters(origin.Column)}{origin.Row}"
        : Column is null || Row.Label is not null ? Row.Name
        : $"cell {Column.Letter}{Row.Number}";

    private int Line => Cell.Origin?.Row ?? Row.Number;

    /// <summary>A value of the command line that stands in for a cell.</summary>
    public static CellLocation OfOption(Problems problems, string option, string value, Role role) =>
        new(problems, new Row(0, [new(Cell.Tidy(value))]) { Label = option }, new(0, new(""), role));

    public static bool MeansNone(string text) =>
        text.Length <= LongestNone
        && !text.AsSpan().ContainsAnyInRange('0', '9')
        && (
            text.All(c => c is '-' or '/' or '\u2013' or '\u2014')
            || Glossary.Phrase(text) is "n a" or "na" or "no" or "non" or "none" or "nil" or "not applicable" or "k a"
        )
        && text is not ("" or "#N/A");

    /// <summary>The same place, with a part of its text.</summary>
    public CellLocation Holding(string text)
    {
        var part = new Row(Row.Number, []) { Label = Row.Label };
        part[Column!.Index] = Cell with { Text = text };
        return this with { Row = part };
    }

    /// <summary>Its name in a message about another cell, which may be in another file.</summary>
    public string NameFrom(CellLocation other) => other.Problems == Problems ? Name : $"{Name} of {Problems.File}";

    public void Error(string message) => Problems.Error(Line, Labelled(message));

    public void Warn(string message) => Problems.Warn(Line, Labelled(message));

    private string Labelled(string message) =>
        Column is { Heading.Text: { Length: > 0 } heading } ? $"{Name} ({heading}): {message}" : $"{Name}: {message}";
}

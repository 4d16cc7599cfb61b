using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>A cell and its place, so that every message can name it. Without a column it is blank.</summary>
internal readonly record struct Spot(Problems Problems, Row Row, Column? Column)
{
    public Cell Cell => Column is null ? Cell.Blank : Row[Column.Index];

    public bool IsBlank => Cell.IsBlank;

    public bool IsOwn => Cell.IsOwn;

    /// <summary>It is neither blank nor "N/A".</summary>
    public bool IsGiven => !IsBlank && !MeansNone(Cell.Text);

    /// <summary>Null if it is blank or "N/A".</summary>
    public string? Text => IsGiven ? Names.OneLine(Cell.Text) : null;

    public string Quoted => Problems.Quote(Cell.Text);

    public string Name => Column is null ? $"row {Row.Number}" : $"cell {Column.Letter}{Row.Number}";

    public static bool MeansNone(string text) =>
        text.Length <= 16
        && text.ToLowerInvariant()
            is "n/a"
                or "na"
                or "n.a."
                or "n.a"
                or "n / a"
                or "no"
                or "none"
                or "nil"
                or "not applicable"
                or "-"
                or "--"
                or "---"
                or "\u2013"
                or "\u2014";

    /// <summary>Its name in a message about another cell, which may be in another file.</summary>
    public string NameFrom(Spot other) => other.Problems == Problems ? Name : $"{Name} of {Problems.File}";

    public void Error(string message) => Problems.Error(Row.Number, Labelled(message));

    public void Warn(string message) => Problems.Warn(Row.Number, Labelled(message));

    private string Labelled(string message) =>
        Column is { Heading.Text: { Length: > 0 } heading } ? $"{Name} ({heading}): {message}" : $"{Name}: {message}";
}

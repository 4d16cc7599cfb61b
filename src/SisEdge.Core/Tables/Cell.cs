using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>How much attention a state asks for, from none to the most.</summary>
public enum Tone
{
    Quiet,
    Normal,
    Advised,
    Unsure,
    Warning,
    Bad,
}

/// <summary>A part of a cell. Each output decides how it looks.</summary>
public abstract record CellPart(string Text)
{
    /// <summary>Words that are shown as they are.</summary>
    public sealed record Plain(string Text) : CellPart(Text);

    /// <summary>Ids, of which an output with little room shows only the first.</summary>
    public sealed record Ids(IReadOnlyList<string> All) : CellPart(string.Join(", ", All));

    /// <summary>Words among which a page links every id.</summary>
    public sealed record Prose(string Text) : CellPart(Text);

    /// <summary>What a person wrote.</summary>
    public sealed record Quote(string Text) : CellPart(Text);

    /// <summary>An entry's id, which a page links, followed by the entry's name.</summary>
    public sealed record Link(Entry Entry, string Text) : CellPart(Text);

    /// <summary>A state in a word or two.</summary>
    public sealed record Mark(Tone Tone, string Text) : CellPart(Text);
}

/// <summary>What one cell shows, and the number or the time that it stands for.</summary>
public sealed record Cell(IReadOnlyList<CellPart> Parts)
{
    public static Cell Empty { get; } = new([]);

    /// <summary>Unrounded, in its column's unit. Pages sort by it, and a workbook holds it.</summary>
    public double? Number { get; init; }

    public DateTimeOffset? Time { get; init; }

    /// <summary>Each part stands on a line of its own, where there is room.</summary>
    public bool IsList { get; init; }

    /// <summary>It no longer counts, as a voided event does not.</summary>
    public bool IsStruckOut { get; init; }

    public bool IsEmpty => Parts.Count == 0;

    public string Text => string.Join(IsList ? ", " : " ", Parts.Select(part => part.Text));

    public static Cell Of(params IEnumerable<CellPart?> parts) => new([.. parts.OfType<CellPart>()]);

    public static Cell Plain(string? text) => string.IsNullOrEmpty(text) ? Empty : new([new CellPart.Plain(text)]);

    public static Cell Prose(string? text) => string.IsNullOrEmpty(text) ? Empty : new([new CellPart.Prose(text)]);

    public static Cell Ids(IReadOnlyList<string> ids) => ids.Count == 0 ? Empty : new([new CellPart.Ids(ids)]);

    public static Cell Lines(IEnumerable<string> lines) =>
        new([.. lines.Select(line => new CellPart.Prose(line))]) { IsList = true };

    /// <param name="id">What to show in place of the entry's own id, such as "S2:redundant".</param>
    public static Cell Link(Entry entry, string? id = null) => new([new CellPart.Link(entry, id ?? entry.Id)]);

    public static Cell Figure(double? number, Func<double, string> write) =>
        number is { } known ? Plain(write(known)) with { Number = known } : Empty;

    /// <summary>With enough digits that a near miss does not read as the limit itself.</summary>
    public static Cell Beside(double? number, double limit) => Figure(number, known => Figures.Beside(known, limit));

    /// <summary>A frequency, marked if it is over its target.</summary>
    public static Cell Judged(double? frequency, double target) =>
        Beside(frequency, target)
            .And(Risk.Tolerance.Meets(frequency ?? 0, target) ? null : Marks.Of(Verdicts.Verdict.Over));

    /// <summary>This cell with more parts after its own. Null ones are left out.</summary>
    public Cell And(params IEnumerable<CellPart?> more) => this with { Parts = [.. Parts, .. more.OfType<CellPart>()] };
}

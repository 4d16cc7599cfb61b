using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// A line of a form: its label, and the texts and figures beside it, each with its place in the file.
/// </summary>
internal sealed class FormLine
{
    private const int LongestLabel = 120;

    private static readonly string[] OverFigures = [.. Vocabulary.Probability, .. Vocabulary.Rate, "pfd", "rrf"];

    public FormLine(Row row, int labels)
    {
        Row = row;
        Label = row[labels] with { Origin = (row.Number, labels) };
        Heading = new(Label.Text);
        var cells = row
            .Cells.Select((cell, index) => cell with { Origin = (row.Number, index) })
            .Skip(labels + 1)
            .Where(cell => cell.IsOwn)
            .ToList();
        Figures = cells.FindAll(cell => cell.Kind is CellKind.Broken || TypedNumber.Parse(Number(cell)).IsNumber);
        Texts = [.. cells.Except(Figures)];
    }

    public Row Row { get; }

    public Cell Label { get; }

    public Heading Heading { get; }

    public List<Cell> Figures { get; }

    public List<Cell> Texts { get; }

    public Cell Name => Texts is [var first, ..] ? first : Label;

    public Role Role => RoleOf(Label);

    /// <summary>It reads "Description", "Probability", "Frequency (per year)" or the like.</summary>
    public bool IsHeader =>
        Figures is []
        && Texts.ConvertAll(cell => new Heading(cell.Text)) is var headings
        && headings.Exists(heading => heading.Is(Vocabulary.Describing))
        && headings.Exists(heading =>
            heading.Has(OverFigures) || heading.Text.Equals("value", StringComparison.OrdinalIgnoreCase)
        );

    public bool HeadsSection => Heading.Has(Vocabulary.Layer) || Heading.Has(Vocabulary.AnyModifier);

    /// <summary>Its label could name a layer or a modifier, and is no result.</summary>
    public bool MayBeName =>
        Figures is [_]
        && Heading.Unit is null
        && !Heading.Has(Vocabulary.Result)
        && !Heading.Has([.. Vocabulary.Rate, "rrf", "sil"]);

    public static string Number(Cell cell) => RateUnit.OfCell(cell.Text.TrimStart('<', '≤', '=', ' ')).Number;

    /// <summary>
    /// Its figure, with the unit that the next cell, its label or its column gives to a rate. Blank if it has none.
    /// </summary>
    public Cell Figure(Row? headings, bool hasUnit)
    {
        if (Figures is not [var figure, ..])
        {
            return Cell.Blank;
        }

        var column = figure.Origin!.Value.Column;
        var above = new Heading(headings?[column].Text ?? "");
        var isChance = above.Has(Vocabulary.Probability) && !above.Has(Vocabulary.Rate);
        var unit = RateUnit.Alone(Row[column + 1].Text)
            ?? Heading.Unit
            ?? above.Unit
            ?? (isChance ? RateUnit.PerOpportunity : null);
        if (Heading.IsScaled || above.IsScaled)
        {
            return figure with
            {
                Text = $"{figure.Text} ({(Heading.IsScaled ? Heading : above).Text})",
                Kind = CellKind.Text,
            };
        }

        return hasUnit && RateUnit.OfCell(figure.Text).Unit is null
            ? figure with
            {
                Text = figure.Text + unit,
            }
            : figure;
    }

    /// <summary>What a label has in brackets, such as "(typically a frequency)", only explains it.</summary>
    public static Role RoleOf(Cell label) =>
        label is { IsOwn: true, Text.Length: < LongestLabel }
            ? RoleOf(new Heading(label.Text.Split('(', '（')[0]))
            : Role.Ignore;

    private static Role RoleOf(Heading label) =>
        label switch
        {
            _ when label.Has(["met", "actions"]) || label.Text.Contains('?') => Role.Ignore,
            _ when label.Has(["unmitigated"]) || label.Has(Vocabulary.Summing) => Role.Ignore,
            _ when label.Has(Vocabulary.Target) && !label.Has(Vocabulary.Layer) => Role.Target,
            _ when label.Has(Vocabulary.Mitigated) => Role.Mitigated,
            _ when label.Has(Vocabulary.AnyModifier) && !HeadingRoles.IsUncredited(label) => Role.Modifier,
            _ when label.Has(Vocabulary.Layer) && HeadingRoles.FigureOf(label) is null => Role.Layer,
            _ when label.Has(Vocabulary.Hazard) && !label.Has(Vocabulary.Rate) => Role.Hazard,

            _ => HeadingRoles.InWorksheet(label) switch
            {
                Role.Description when label.Has(Vocabulary.Cause) => Role.Cause,
                var role and (Role.Cause or Role.Frequency or Role.Modifier) => role,
                _ when label.Has(Vocabulary.Layer) && label.Number is "" => Role.Layer,
                _ when HeadingRoles.NamesLayer(label) => Role.Layer,
                Role.Pfd => Role.Pfd,
                _ => Role.Ignore,
            },
        };
}

using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>What kind of thing each column holds, going by its first different cells.</summary>
internal sealed class ColumnContents(Header header)
{
    private readonly Dictionary<int, List<Cell>> samples = [];

    public bool IsEmpty(Column column) => Cells(column) is [];

    public bool HoldsNumbers(Column column) => Cells(column).Any(cell => TypedNumber.Parse(cell.Text).IsNumber);

    /// <summary>A number in any of its cells, be it with a unit, a currency or a name.</summary>
    public bool HoldsAnyFigure(Column column) =>
        header.Below.Select(row => row[column.Index]).Any(cell => cell.Kind != CellKind.Date && IsFigure(cell.Text));

    public bool HoldsOnlyNumbers(Column column) =>
        HoldsNumbers(column) && Given(column).All(cell => TypedNumber.Parse(cell.Text).IsNumber);

    /// <summary>The values of the cells that are plain numbers.</summary>
    public List<double> Numbers(Column column) =>
        [.. Given(column).Select(cell => TypedNumber.Parse(cell.Text).Value).Where(double.IsFinite)];

    /// <summary>Numbers of at most 1, some below it, and none with a percent sign.</summary>
    public bool HoldsFractions(Column column) =>
        Given(column).All(IsFraction) && Numbers(column).Exists(value => value < 1);

    /// <summary>Figures after names, as in "PRV 0.01", or fractions among other things.</summary>
    public bool HoldsNamedFigures(Column column) =>
        Given(column)
            .Any(cell => cell.Text.Split('\n', ';').Append(cell.Text).Any(part => NamedFigure.In(part) is not null));

    public bool HoldsUnits(Column column) => Given(column).Any(cell => RateUnit.Alone(cell.Text) is not null);

    /// <summary>Yes, no or the like, in any cell.</summary>
    public bool HoldsAnswers(Column column) => Cells(column).Any(cell => Remarks.Grants(cell.Text) is not null);

    /// <summary>
    /// More answers than anything else. "No" does not tell, since a column of names may use it for none.
    /// </summary>
    public bool HoldsMostlyAnswers(Column column) =>
        HoldsAnswers(column) && Given(column).Sum(cell => IsPlainAnswer(cell.Text) ? 1 : -1) >= 0;

    public IEnumerable<Cell> Given(Column column) => Cells(column).Where(cell => !CellLocation.MeansNone(cell.Text));

    // "LSHH-9 (proposed)" withholds credit too, but it is a name.
    private static bool IsPlainAnswer(string text) =>
        Remarks.Grants(text) is not null && !text.Contains('(') && !Names.IsTag(text);

    private static bool IsFraction(Cell cell) =>
        cell.Kind != CellKind.Percent && TypedNumber.Parse(cell.Text) is { IsPercent: false, Value: > 0 and <= 1 };

    private static bool IsFigure(string text) =>
        text.AsSpan().ContainsAnyInRange('0', '9')
        && (
            TypedNumber
                .Parse(RateUnit.OfCell(Currencies.Without(text).TrimStart('<', '>', '≤', '≥', '~')).Number)
                .IsNumber
            || NamedFigure.HoldsFraction(text)
            || Currencies.In(text) is not null
        );

    private List<Cell> Cells(Column column)
    {
        if (!samples.TryGetValue(column.Index, out var cells))
        {
            // A header that is repeated further down, or numbers its columns, says nothing of what they hold.
            var headings = header.Rows.ConvertAll(row => row[column.Index].Text);
            samples[column.Index] = cells = [
                .. header
                    .Below.Where(row => !row.NumbersItsColumns)
                    .Select(row => row[column.Index])
                    .Where(cell => !cell.IsBlank && !headings.Contains(cell.Text) && !SheetTable.IsDitto(cell.Text))
                    .DistinctBy(cell => cell.Text)
                    .Take(Limits.HeaderRows),
            ];
        }

        return cells;
    }
}

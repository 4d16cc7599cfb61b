using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>What kind of thing each column holds, going by its first filled cells.</summary>
internal sealed class Profile(Header header)
{
    public bool IsEmpty(Column column) => !Cells(column).Any();

    public bool HoldsNumbers(Column column) => Cells(column).Any(cell => TypedNumber.Parse(cell.Text).IsNumber);

    public bool HoldsOnlyNumbers(Column column) =>
        HoldsNumbers(column) && Given(column).All(cell => TypedNumber.Parse(cell.Text).IsNumber);

    /// <summary>Numbers of at most 1, some below it, and none with a percent sign.</summary>
    public bool HoldsFractions(Column column) =>
        Given(column)
            .All(cell =>
                cell.Kind != CellKind.Percent
                && TypedNumber.Parse(cell.Text) is { IsPercent: false, Value: > 0 and <= 1 }
            ) && Given(column).Any(cell => TypedNumber.Parse(cell.Text).Value < 1);

    /// <summary>Yes, no or the like, in any cell.</summary>
    public bool HoldsAnswers(Column column) => Cells(column).Any(cell => Vocabulary.Grants(cell.Text) is not null);

    /// <summary>More answers than anything else. "No" does not tell, since a column of names may use it for none.</summary>
    public bool HoldsMostlyAnswers(Column column) =>
        HoldsAnswers(column) && Given(column).Sum(cell => Vocabulary.Grants(cell.Text) is null ? -1 : 1) >= 0;

    private IEnumerable<Cell> Cells(Column column) =>
        header.Below.Select(row => row[column.Index]).Where(cell => !cell.IsBlank).Take(Limits.HeaderRows);

    private IEnumerable<Cell> Given(Column column) => Cells(column).Where(cell => !Spot.MeansNone(cell.Text));
}

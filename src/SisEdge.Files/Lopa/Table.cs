using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>The rows under a header, without its repeats and without totals, and with ditto marks filled in.</summary>
internal sealed class Table
{
    private readonly Header header;
    private readonly Dictionary<Role, Column> byRole;

    public Table(Header header, List<Column> columns, char? decimalMark)
    {
        this.header = header;
        Columns = columns.FindAll(column => column.Role != Role.Ignore);
        byRole = Columns
            .Where(column => column.Owner is null)
            .DistinctBy(column => column.Role)
            .ToDictionary(column => column.Role);
        var headerRows = header.Rows;
        foreach (
            var row in header.Below.Where(row =>
                !headerRows.Any(heading => Repeats(row, heading)) && !IsTotal(row) && FitsHeader(row, headerRows)
            )
        )
        {
            Columns.ForEach(column => Vet(At(row, column)));
            Rows.Add(row);
            if (row.IsHidden)
            {
                Problems.Warn(
                    row.Number,
                    "the row is hidden, and was read like the others; delete it if it no longer applies"
                );
            }
        }

        foreach (var column in Columns.Where(column => header.Sheet.IsHidden(column.Index)))
        {
            Problems.Warn(
                HeaderRow,
                $"{column} is hidden, and was read like the others; if it no longer applies, leave it out with {header.Form.MapOption} ignore={column.Letter}"
            );
        }

        Figures = new FigureReader(this, decimalMark);
    }

    public Problems Problems => header.Sheet.Problems;

    public int HeaderRow => header.FirstRow.Number;

    /// <summary>Those that are read.</summary>
    public List<Column> Columns { get; }

    public List<Row> Rows { get; } = [];

    public FigureReader Figures { get; }

    public Spot At(Row row, Column? column) => new(Problems, row, column);

    public Spot At(Row row, Role role) => At(row, byRole.GetValueOrDefault(role));

    private static bool IsDitto(string text) =>
        text.Length <= 16
        && text.ToLowerInvariant()
            is "\""
                or "''"
                or "\u3003"
                or "\u201D"
                or "\u201C"
                or "-\"-"
                or "ditto"
                or "do."
                or "as above"
                or "same as above"
                or "see above";

    private bool Repeats(Row row, Row heading) =>
        Columns.Any(column => row[column.Index].IsOwn)
        && Columns.All(column =>
            row[column.Index].Text.Equals(heading[column.Index].Text, StringComparison.OrdinalIgnoreCase)
        );

    private bool IsTotal(Row row)
    {
        var own = Columns
            .Select(column => At(row, column))
            .Where(spot => spot.IsOwn && !spot.Column!.IsFigure)
            .Take(2)
            .ToList();
        if (
            own is not [{ Cell.Text: { Length: <= 16 } text }]
            || text.TrimEnd(':').ToLowerInvariant() is not ("total" or "totals" or "subtotal" or "grand total" or "sum")
        )
        {
            return false;
        }

        own[0].Warn("the row was skipped as a total");
        return true;
    }

    // A delimiter inside a cell without quotes moves every later figure one column on.
    private bool FitsHeader(Row row, List<Row> headerRows)
    {
        var fields = headerRows.Max(heading => heading.Fields);
        var split =
            row.Fields > fields
            && (
                row.Width > fields
                || row.Fields != header.Below.Take(Limits.HeaderRows).Min(other => other.Fields)
                || HasSplitNumber(row)
            );
        if (split)
        {
            Problems.Error(
                row.Number,
                $"the row has {row.Fields} cells, but the header has {fields}; put quotes around a cell that holds '{header.Sheet.Delimiter}', and head every column"
            );
        }

        return !split;
    }

    private bool HasSplitNumber(Row row) =>
        header.Sheet.Delimiter == ','
        && Columns.Any(column =>
            column.IsFigure
            && row[column.Index].Text is [_, ..] whole
            && whole.All(char.IsAsciiDigit)
            && row[column.Index + 1].Text is [>= '0' and <= '9', ..] next
            && !next.Contains('.')
        );

    private void Vet(Spot spot)
    {
        var (cell, index) = (spot.Cell, spot.Column!.Index);
        var fault = cell.IsBlank
            ? null
            : cell switch
            {
                { Text.Length: > Limits.TextLength } =>
                    $"the text is over the limit of {Limits.TextLength} characters; shorten it",
                { Kind: CellKind.StruckOut } => "it is struck through; delete it, or remove the line through it",
                { Kind: CellKind.Date } =>
                    "the spreadsheet has made a date of it; format the cell as a number or as text, and type it again",
                { Kind: CellKind.Broken, Text: "=" } =>
                    "its formula has no saved result; open the workbook in a spreadsheet program, and save it again",
                { Kind: CellKind.Broken }
                or { Text: "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" } =>
                    $"it holds the error {spot.Quoted}; mend its formula",
                _ when IsDitto(cell.Text) && (Rows is [] || Rows[^1][index].IsBlank) =>
                    $"{spot.Quoted} has nothing above it; write the value",
                _ => null,
            };
        if (fault is not null && spot.Column.Role == Role.Mitigated)
        {
            spot.Warn($"not compared: {fault}");
            spot.Row[index] = Cell.Blank;
        }
        else if (fault is not null)
        {
            spot.Error(fault);
            spot.Row[index] = new Cell(spot.Name, CellKind.Broken, cell.IsCopy);
        }
        else if (IsDitto(cell.Text))
        {
            spot.Row[index] = Rows[^1][index] with { IsCopy = true };
        }
    }
}

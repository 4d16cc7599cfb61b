using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>The rows under a header, without its repeats and without totals, and with ditto marks filled in.</summary>
internal sealed class SheetTable
{
    private readonly Header header;
    private readonly Dictionary<Role, Column> byRole;
    private readonly Dictionary<Row, Dictionary<Role, CellLocation>> titles = [];

    public SheetTable(Header header, char? decimalMark)
    {
        this.header = header;
        header.Sheet.Notes.ForEach(note => Problems.Warn(note.Row, note.Message));
        Columns = header.Columns.FindAll(column => column.Role != Role.Ignore);
        byRole = Columns
            .Where(column => column.Owner is null)
            .DistinctBy(column => column.Role)
            .ToDictionary(column => column.Role);
        var headerRows = header.Rows;
        List<Row> repeatable = [.. header.Above, .. headerRows];
        var title = new TitleBlock(header);
        foreach (var row in header.Below)
        {
            var isHeading =
                title.Takes(row) || row.NumbersItsColumns || repeatable.Exists(above => Repeats(row, above));
            if (isHeading || IsTotal(row) || !FitsHeader(row, headerRows))
            {
                continue;
            }

            if (title.ForNextRow() is { Count: > 0 } supplied)
            {
                titles[row] = supplied;
            }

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
                $"{column} is hidden, and was read like the others; if it no longer applies, "
                    + $"leave it out with {header.Kind.MapOption} ignore={column.Letter}"
            );
        }

        Figures = new FigureReader(this, decimalMark);
    }

    public Header Header => header;

    public Problems Problems => header.Sheet.Problems;

    public string? SheetName => header.Sheet.Name;

    public IEnumerable<Role> SuppliedByOptions => header.Request.Supplied.Keys;

    public int HeaderRow => header.FirstRow.Number;

    /// <summary>Those that are read.</summary>
    public List<Column> Columns { get; }

    public List<Row> Rows { get; } = [];

    public FigureReader Figures { get; }

    public CellLocation At(Row row, Column? column) => new(Problems, row, column);

    public CellLocation At(Row row, Role role) => At(row, byRole.GetValueOrDefault(role));

    /// <summary>What the title block or an option gives for this row. Blank if neither does.</summary>
    public CellLocation Supplied(Row row, Role role) =>
        titles.TryGetValue(row, out var title) && title.TryGetValue(role, out var entry) ? entry : At(row, null);

    public bool Has(Role role) => byRole.ContainsKey(role);

    public static bool IsDitto(string text) =>
        text is "\"" or "''" or "\u3003" or "\u201D" or "\u201C" or "-\"-"
        || (
            text.Length is > 1 and <= 16
            && !text.AsSpan().ContainsAnyInRange('0', '9')
            && (
                text is "do." or "Do."
                || Glossary.Phrase(text) is "ditto" or "as above" or "same as above" or "see above"
            )
        );

    private bool Repeats(Row row, Row heading) =>
        Columns.Any(column => row[column.Index].IsOwn)
        && Columns.All(column =>
            row[column.Index].Text.Equals(heading[column.Index].Text, StringComparison.OrdinalIgnoreCase)
        );

    private bool IsTotal(Row row)
    {
        var own = Columns
            .Select(column => At(row, column))
            .Where(at => at.IsOwn && !at.Column!.IsFigure)
            .Take(2)
            .ToList();
        if (
            own is not [{ Cell.Text: { Length: <= 16 } text }]
            || Glossary.Phrase(text) is not ("total" or "totals" or "subtotal" or "grand total" or "sum")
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
                $"the row has {row.Fields} cells, but the header has {fields}; "
                    + $"put quotes around a cell that holds '{header.Sheet.Delimiter}', and head every column"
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

    private void Vet(CellLocation at)
    {
        var cell = at.Cell;
        var index = at.Column!.Index;
        var fault = cell.IsBlank
            ? null
            : cell switch
            {
                { Text.Length: > Limits.TextLength } =>
                    $"the text is over the limit of {Limits.TextLength} characters; shorten it",
                { Kind: CellKind.StruckOut } => "it is struck through; delete it, or remove the line through it",
                { Kind: CellKind.Date } when !at.Column.TakesDates =>
                    "the spreadsheet has made a date of it; format the cell as a number or as text, and type it again",
                { Kind: CellKind.Broken, Text: "=" } =>
                    "its formula has no saved result; open the workbook in a spreadsheet program, and save it again",
                { Kind: CellKind.Broken }
                or { Text: "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" } =>
                    $"it holds the error {at.Quoted}; mend its formula",
                _ when IsDitto(cell.Text) && (Rows is [] || Rows[^1][index].IsBlank) =>
                    $"{at.Quoted} has nothing above it; write the value",
                _ => null,
            };
        if (fault is not null && at.Column.Role is Role.Mitigated or Role.Remark)
        {
            at.Warn($"{(at.Column.Role == Role.Remark ? "not read" : "not compared")}: {fault}");
            at.Row[index] = Cell.Blank;
        }
        else if (fault is not null)
        {
            at.Error(fault);
            at.Row[index] = cell with { Text = at.Name, Kind = CellKind.Broken };
        }
        else if (IsDitto(cell.Text))
        {
            at.Row[index] = Rows[^1][index] with { IsCopy = true };
        }
    }
}

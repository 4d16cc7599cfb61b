using SisEdge.Files.Input;

namespace SisEdge.Files.Sheets;

/// <param name="number">As a spreadsheet shows it, from 1.</param>
internal sealed class Row(int number, Cell[] cells)
{
    private Cell[] cells = cells;

    public int Number => number;

    public int Width => cells.Length;

    /// <summary>How many fields its line of a CSV file has, blank ones included. Zero in a workbook.</summary>
    public int Fields { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>What messages call it, if it is not a row of the file.</summary>
    public string? Label { get; init; }

    public string Name => Label ?? $"row {number}";

    public IReadOnlyList<Cell> Cells => cells;

    /// <summary>It holds 1, 2, 3 and so on, as the line under the headings of a printed form does.</summary>
    public bool NumbersItsColumns =>
        cells.Count(cell => !cell.IsBlank) >= 4
        && cells.Where(cell => !cell.IsBlank).Index().All(each => each.Item.Text.Trim('(', ')') == $"{each.Index + 1}");

    /// <summary>The first filled column after this one, or -1.</summary>
    public int NextFilled(int column) =>
        column + 1 < cells.Length ? Array.FindIndex(cells, column + 1, cell => !cell.IsBlank) : -1;

    public Cell this[int column]
    {
        get => column < cells.Length ? cells[column] : Cell.Blank;
        set
        {
            if (column >= cells.Length)
            {
                cells = [.. cells, .. Enumerable.Repeat(Cell.Blank, column + 1 - cells.Length)];
            }

            cells[column] = value;
        }
    }
}

/// <summary>The filled rows of a CSV file or of one sheet of a workbook. It refuses to grow past the limits.</summary>
internal sealed class Sheet(Problems problems)
{
    private readonly bool[] hiddenColumns = new bool[Limits.SheetColumns];
    private long cellCount;

    public Problems Problems => problems;

    public List<Row> Rows { get; } = [];

    /// <summary>The name on its tab. Null for a CSV file.</summary>
    public string? Name { get; init; }

    public bool IsTabHidden { get; init; }

    /// <summary>How the file has it, if its cells were moved to make a table.</summary>
    public string? Layout { get; init; }

    /// <summary>Warnings that hold only if the sheet is read in that layout.</summary>
    public List<(int Row, string Message)> Notes { get; } = [];

    /// <summary>Null in a workbook.</summary>
    public char? Delimiter { get; init; }

    public void Add(int number, List<Cell> cells, int fields = 0, bool hidden = false)
    {
        var width = cells.FindLastIndex(cell => !cell.IsBlank) + 1;
        if (width == 0)
        {
            return;
        }

        CheckWidth(number, width);
        Count(number, width);
        Rows.Add(new Row(number, [.. cells.Take(width)]) { Fields = fields, IsHidden = hidden });
        if (Rows.Count > Limits.SheetRows)
        {
            throw problems.Refusal(
                number,
                $"the sheet is over the limit of {Limits.SheetRows:N0} rows; split the plant into units"
            );
        }
    }

    public void Hide(int firstColumn, int lastColumn)
    {
        var first = Math.Clamp(firstColumn, 0, hiddenColumns.Length);
        hiddenColumns.AsSpan(first..Math.Clamp(lastColumn + 1, first, hiddenColumns.Length)).Fill(true);
    }

    public bool IsHidden(int column) => hiddenColumns.ElementAtOrDefault(column);

    public void CheckWidth(int row, int width)
    {
        if (width > Limits.SheetColumns)
        {
            throw problems.Refusal(
                row,
                $"the row is over the limit of {Limits.SheetColumns:N0} columns; "
                    + "delete those that are not part of the table"
            );
        }
    }

    /// <summary>Repeats a merged cell down its rows, and blanks whatever else the merge covers.</summary>
    public void Merge((int Row, int Column) first, (int Row, int Column) last)
    {
        var index = Rows.BinarySearch(
            new Row(first.Row, []),
            Comparer<Row>.Create((a, b) => a.Number.CompareTo(b.Number))
        );
        var shown = index >= 0 ? Rows[index][first.Column] : Cell.Blank;
        shown = shown with { Span = last.Column - first.Column + 1 };
        for (index = index < 0 ? ~index : index; index < Rows.Count && Rows[index].Number <= last.Row; index++)
        {
            var row = Rows[index];
            var end = Math.Min(last.Column + 1, shown.IsBlank ? row.Width : Math.Max(row.Width, first.Column + 1));
            Count(row.Number, Math.Max(1, end - Math.Min(first.Column, row.Width)));
            for (var column = first.Column; column < end; column++)
            {
                row[column] = column == first.Column ? shown with { IsCopy = row.Number > first.Row } : Cell.Blank;
            }
        }
    }

    private void Count(int row, int more)
    {
        cellCount += more;
        if (cellCount > Limits.SheetCells)
        {
            throw problems.Refusal(
                row,
                $"the sheet is over the limit of {Limits.SheetCells:N0} cells; split the plant into units"
            );
        }
    }
}

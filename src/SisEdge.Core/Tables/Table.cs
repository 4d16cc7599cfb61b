using System.Globalization;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

public enum ColumnKind
{
    Text,
    Number,

    /// <summary>A number from 0 to 1, shown in per cent.</summary>
    Share,

    Date,
    Time,
}

/// <param name="CellAt">Makes the cell of the row with this index.</param>
/// <param name="Unit">Of the cells' numbers, where the cells' own words name it and the heading does not.</param>
public sealed record TableColumn(string Heading, ColumnKind Kind, Func<int, Cell> CellAt, string? Unit = null);

/// <summary>
/// A table, defined once for the terminal, the pages, the report and the workbook. The rows that matter most come
/// first. A cell is made only when it is asked for, so one page of a long table costs little.
/// </summary>
public abstract class Table(string title, int count)
{
    private readonly List<TableColumn> columns = [];

    public string Title => title;

    public int Count => count;

    /// <summary>A column that is empty in every row is left out.</summary>
    public IReadOnlyList<TableColumn> Columns =>
        columns.FindAll(column => Enumerable.Range(0, count).Any(row => !column.CellAt(row).IsEmpty));

    public static Table<T> Of<T>(string title, IEnumerable<T> rows) => new(title, [.. rows]);

    private protected void Add(TableColumn column) => columns.Add(column);
}

/// <summary>A table, described column by column.</summary>
public sealed class Table<T>(string title, IReadOnlyList<T> rows) : Table(title, rows.Count)
{
    public IReadOnlyList<T> Rows => rows;

    public Table<T> Column(string heading, Func<T, Cell> cell, ColumnKind kind = ColumnKind.Text, string? unit = null)
    {
        Add(new(heading, kind, row => cell(rows[row]), unit));
        return this;
    }

    public Table<T> Text(string heading, Func<T, string?> text) => Column(heading, row => Cell.Plain(text(row)));

    public Table<T> Prose(string heading, Func<T, string?> text) => Column(heading, row => Cell.Prose(text(row)));

    public Table<T> Link(string heading, Func<T, Entry> entry) => Column(heading, row => Cell.Link(entry(row)));

    public Table<T> Marks(string heading, Func<T, IEnumerable<CellPart?>> marks) =>
        Column(heading, row => Cell.Of(marks(row)));

    public Table<T> Figure(string heading, Func<T, Cell> cell, string? unit = null) =>
        Column(heading, cell, ColumnKind.Number, unit);

    public Table<T> Number(string heading, Func<T, double?> number) =>
        Figure(heading, row => Cell.Figure(number(row), Figures.Number));

    public Table<T> Whole(string heading, Func<T, long?> number) =>
        Figure(heading, row => Cell.Figure(number(row), whole => whole.ToString(CultureInfo.InvariantCulture)));

    public Table<T> Hours(string heading, Func<T, double?> hours) =>
        Figure(heading, row => Cell.Figure(hours(row), Figures.Hours), "h");

    public Table<T> Cost(string heading, string? currency, Func<T, double?> cost) =>
        Figure(heading, row => Cell.Figure(cost(row), known => Figures.Cost(known, currency)), currency);

    public Table<T> Share(string heading, Func<T, double?> share, Func<double, string>? write = null) =>
        Column(heading, row => Cell.Figure(share(row), write ?? Figures.Percent), ColumnKind.Share);

    public Table<T> Date(string heading, Func<T, DateTimeOffset?> time) =>
        Column(heading, row => Moment(time(row), Figures.Date), ColumnKind.Date);

    public Table<T> Time(string heading, Func<T, DateTimeOffset?> time) =>
        Column(heading, row => Moment(time(row), Figures.Time), ColumnKind.Time);

    public Table<T> When(bool wanted, Func<Table<T>, Table<T>> add) => wanted ? add(this) : this;

    private static Cell Moment(DateTimeOffset? time, Func<DateTimeOffset, string> write) =>
        time is { } known ? Cell.Plain(write(known)) with { Time = known } : Cell.Empty;
}

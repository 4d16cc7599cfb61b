using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;

namespace SisEdge.Web.Pages;

/// <summary>
/// A table on a page: filtered by the page's search and area, sorted by any column, and cut into pages.
/// </summary>
/// <param name="name">Tells its parameters from those of the page's other tables. Empty for the main one.</param>
internal sealed class TableBrowser(PageRequest request, Table table, string name = "")
{
    private const int UsualRows = 20;

    public int Rows { get; init; } = UsualRows;

    /// <summary>Links for a last column, by the index of the row.</summary>
    public Func<int, Html>? Actions { get; init; }

    /// <summary>The page has chosen the rows itself, so its search and area are not applied again.</summary>
    public bool IsFiltered { get; init; }

    private string SortParameter => name.Length == 0 ? "sort" : $"{name}-sort";

    private string PageParameter => name.Length == 0 ? "page" : name;

    /// <summary>The table, or this sentence if it has no rows.</summary>
    public Html Or(string otherwise)
    {
        if (table.Count == 0)
        {
            return Html.Quiet(otherwise);
        }

        var layout = new TableHtml(request.View, table) { Actions = request.MayRecord ? Actions : null };
        var wanted = Enumerable.Range(0, table.Count).Where(row => IsFiltered || IsWanted(layout.Columns, row));
        var (rows, pager) = request.Page(Sorted(layout.Columns, wanted), Rows, PageParameter);
        return rows.Count == 0 ? Html.Quiet("No row matches.") : Html.Of($"{layout.Draw(rows, Head)}{pager}");
    }

    /// <summary>A section under the table's title, or nothing if it has no rows.</summary>
    public Html Section() =>
        table.Count == 0 ? Html.None : Html.Of($"<section id='{name}'><h2>{table.Title}</h2>{Or("")}</section>");

    private static IEnumerable<string?> Words(Cell cell) =>
        cell.Parts.SelectMany(part => new[] { part.Text, (part as CellPart.Link)?.Entry.Name });

    // Numbers and times by value, states with the worst last, and ids as people count them: M2 before M10.
    private static (double Value, string Text) SortKey(Cell cell)
    {
        var tone = cell.Parts is [CellPart.Mark, ..]
            ? cell.Parts.OfType<CellPart.Mark>().Max(mark => (int)mark.Tone)
            : 0;
        return (cell.Number ?? cell.Time?.UtcTicks ?? tone, NaturalOrder.Key(cell.Text));
    }

    private bool IsWanted(IReadOnlyList<TableColumn> columns, int row)
    {
        var cells = columns.Where(column => column.Kind == ColumnKind.Text).Select(column => column.CellAt(row));
        var entries = cells.SelectMany(cell => cell.Parts).OfType<CellPart.Link>().Select(link => link.Entry);
        return request.Finds(cells.SelectMany(Words))
            && (request.Area is null || entries.Take(1).All(request.IsInArea));
    }

    private IEnumerable<int> Sorted(IReadOnlyList<TableColumn> columns, IEnumerable<int> rows)
    {
        var asked = request.Query.Text(SortParameter);
        if (columns.FirstOrDefault(column => column.Heading == asked?.TrimStart('-')) is not { } by)
        {
            return rows;
        }

        var keyed = rows.Select(row => (Row: row, Cell: by.CellAt(row)))
            .Select(pair => (pair.Row, pair.Cell.IsEmpty, Key: SortKey(pair.Cell)))
            .OrderBy(pair => pair.IsEmpty);
        var sorted = asked!.StartsWith('-')
            ? keyed
                .ThenByDescending(pair => pair.Key.Value)
                .ThenByDescending(pair => pair.Key.Text, StringComparer.Ordinal)
            : keyed.ThenBy(pair => pair.Key.Value).ThenBy(pair => pair.Key.Text, StringComparer.Ordinal);
        return sorted.Select(pair => pair.Row);
    }

    private Html Head(TableColumn column)
    {
        if (table.Count < 2)
        {
            return TableHtml.Head(column, $"{column.Heading}");
        }

        var asked = request.Query.Text(SortParameter);
        var order =
            asked == column.Heading ? "ascending"
            : asked == "-" + column.Heading ? "descending"
            : null;

        // The largest figure is the one that is looked for, so a column of figures starts with it.
        var descends = order is null ? column.Kind == ColumnKind.Number : order == "ascending";
        var address = request.With((SortParameter, (descends ? "-" : "") + column.Heading), (PageParameter, null));
        return TableHtml.Head(column, $"<a href='{address}' data-stay>{column.Heading}</a>", order);
    }
}

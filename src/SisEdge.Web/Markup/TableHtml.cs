using SisEdge.Core.Tables;
using SisEdge.Web.Views;

namespace SisEdge.Web.Markup;

/// <summary>Lays a table out for a page or the report.</summary>
internal sealed class TableHtml(PlantView view, Table table)
{
    /// <summary>
    /// With more, each row becomes a card on a phone, since a figure cut off at the edge would be misread.
    /// </summary>
    private const int MostNarrowColumns = 2;

    public IReadOnlyList<TableColumn> Columns { get; } = table.Columns;

    /// <summary>Links for a last column, by the index of the row.</summary>
    public Func<int, Html>? Actions { get; init; }

    /// <summary>The table with all its rows, or this sentence if it has none.</summary>
    public Html Or(string otherwise) => table.Count == 0 ? Html.Quiet(otherwise) : Draw();

    /// <param name="most">Of its first rows.</param>
    public Html Draw(int most = int.MaxValue) =>
        Draw(Enumerable.Range(0, Math.Min(most, table.Count)), column => Head(column, $"{column.Heading}"));

    public Html Draw(IEnumerable<int> rows, Func<TableColumn, Html> head)
    {
        var wide = Columns.Count + (Actions is null ? 0 : 1) > MostNarrowColumns;
        var actions = Html.If(Actions is not null, $"<th scope='col' class='actions'>Record</th>");
        return $"""
            <div class='scroll'><table class='{(wide ? "wide" : "")}' aria-label='{table.Title}'>
            <thead><tr>{Html.Each(Columns, head)}{actions}</tr></thead>
            <tbody>{Html.Each(rows, Row)}</tbody></table></div>
            """;
    }

    /// <param name="order">ascending or descending, if the rows are sorted by this column.</param>
    public static Html Head(TableColumn column, Html content, string? order = null)
    {
        var sorted = Html.If(order is not null, $" aria-sort='{order}'");
        return $"<th scope='col'{Style(column)}{sorted}>{content}</th>";
    }

    private static Html Style(TableColumn column) =>
        column.Kind switch
        {
            ColumnKind.Text => Html.None,
            ColumnKind.Time => Html.Of($" class='moment'"),
            _ => Html.Of($" class='figure'"),
        };

    private Html Row(int row)
    {
        var cells = Html.Each(Columns, column => Data(column, column.CellAt(row)));
        var actions = Actions is null ? null : Html.Of($"<td class='actions'>{Actions(row)}</td>");
        return $"<tr>{cells}{actions}</tr>\n";
    }

    private Html Data(TableColumn column, Cell cell)
    {
        Html content = cell switch
        {
            { Time: { } time } when column.Kind == ColumnKind.Time => Html.Time(time),
            _ => view.Show(cell),
        };
        return $"<td{Style(column)} data-head='{column.Heading}'>{content}</td>";
    }
}

namespace SisEdge.Web.Markup;

internal static class Table
{
    public static Table<T> Of<T>(IEnumerable<T> rows) => new([.. rows]);
}

/// <summary>A table, described column by column.</summary>
internal sealed class Table<T>(IReadOnlyList<T> rows)
{
    private readonly List<(string Head, Html Style, Func<T, Html> Cell)> columns = [];

    /// <summary>On a phone each row of a wide table becomes a card, since a figure cut off at the edge would be misread.</summary>
    private bool IsWide => columns.Count > 4;

    public Table<T> Cell(string head, Func<T, Html> cell) => Add(head, Html.None, cell);

    public Table<T> Text(string head, Func<T, string?> text) => Cell(head, row => $"{text(row)}");

    /// <summary>Set flush right and never broken. A missing figure is a dash.</summary>
    public Table<T> Figure(string head, Func<T, string?> figure) =>
        Add(head, $" class='figure'", row => $"{figure(row) ?? "–"}");

    public Table<T> When(bool wanted, Func<Table<T>, Table<T>> add) => wanted ? add(this) : this;

    /// <summary>The table, or this sentence if it has no rows.</summary>
    public Html Or(string otherwise) => rows.Count == 0 ? Html.Of($"<p class='quiet'>{otherwise}</p>") : Draw();

    /// <param name="style">A class, for a narrow table that has a phone layout of its own.</param>
    public Html Draw(string style = "") =>
        $"""
            <div class='scroll'><table class='{(IsWide ? "wide" : style)}'><thead><tr>{Html.Each(columns, column =>
                $"<th scope='col'{column.Style}>{column.Head}</th>"
            )}</tr></thead>
            <tbody>{Html.Each(rows, Row)}</tbody></table></div>
            """;

    private Html Row(T row) =>
        $"<tr>{Html.Each(columns, column => $"<td{column.Style}{Html.If(IsWide, $" data-head='{column.Head}'")}>{column.Cell(row)}</td>")}</tr>\n";

    private Table<T> Add(string head, Html style, Func<T, Html> cell)
    {
        columns.Add((head, style, cell));
        return this;
    }
}

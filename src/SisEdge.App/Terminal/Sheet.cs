using System.CommandLine;
using System.Text;
using SisEdge.Core.Units;

namespace SisEdge.App.Terminal;

/// <summary>
/// A result for people: paragraphs and tables, each cut to a screenful unless all of it is asked for.
/// </summary>
internal sealed class Sheet(bool all)
{
    private const int MostRows = 40;
    private const int MostIds = 12;

    private readonly StringBuilder text = new();

    public static Option<bool> AllOption() =>
        new("--all") { Description = $"List every row, not only the {MostRows} of each table that matter most." };

    /// <summary>Null lines are left out.</summary>
    public void Paragraph(params IEnumerable<string?> lines)
    {
        text.Append(text.Length > 0 ? "\n" : "");
        foreach (var line in lines.OfType<string>())
        {
            text.Append(Printable.Line(line)).Append('\n');
        }
    }

    public void Bullets(string title, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
        {
            Paragraph([title, .. items.Take(all ? items.Count : MostRows).Select(item => "- " + item)]);
            CountRest(items.Count);
        }
    }

    /// <summary>Lays out a table that the pages and the report show too.</summary>
    /// <param name="title">In place of the table's own.</param>
    /// <param name="whole">Every row is listed, whatever was asked for.</param>
    public void Add(Core.Tables.Table table, string? title = null, bool whole = false)
    {
        int[] rows = [.. Enumerable.Range(0, whole || all ? table.Count : Math.Min(table.Count, MostRows))];
        WholeTable(title ?? table.Title, rows, [.. TerminalColumns.Of(table, Ids)]);
        CountRest(whole ? 0 : table.Count);
    }

    /// <param name="rows">Those that matter most come first.</param>
    public void Table<T>(string? title, IEnumerable<T> rows, params (string Header, Func<T, string?> Cell)[] columns)
    {
        T[] every = [.. rows];
        WholeTable(title, all ? every : [.. every.Take(MostRows)], columns);
        CountRest(every.Length);
    }

    /// <summary>A column that is empty in every row is left out, and so is a table without rows.</summary>
    public void WholeTable<T>(
        string? title,
        IReadOnlyList<T> rows,
        params (string Header, Func<T, string?> Cell)[] columns
    )
    {
        if (rows.Count == 0)
        {
            return;
        }

        var filled = Array.FindAll(columns, column => rows.Any(row => !string.IsNullOrEmpty(column.Cell(row))));
        var table = new Table([.. filled.Select(column => column.Header)]);
        foreach (var row in rows)
        {
            table.Add([.. filled.Select(column => column.Cell(row))]);
        }

        Paragraph([title]);
        using var writer = new StringWriter(text) { NewLine = "\n" };
        table.Write(writer);
    }

    /// <summary>A list of ids that fits in a cell.</summary>
    public string Ids(IReadOnlyList<string> ids) =>
        all || ids.Count <= MostIds ? string.Join(", ", ids) : Figures.List(ids, MostIds);

    public override string ToString() => text.ToString();

    private void CountRest(int count)
    {
        if (!all && count > MostRows)
        {
            text.Append("... and ").Append(count - MostRows).Append(" more; --all lists them.\n");
        }
    }
}

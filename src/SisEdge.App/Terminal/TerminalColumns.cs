using SisEdge.Core.Tables;

namespace SisEdge.App.Terminal;

/// <summary>
/// A shared table as plain text. What a page shows in colour is in capitals, and names go in a last column.
/// </summary>
internal static class TerminalColumns
{
    private const string PerYear = "/y";

    /// <param name="fit">Makes a list of ids fit a cell.</param>
    public static IEnumerable<(string Header, Func<int, string?> Cell)> Of(
        Core.Tables.Table table,
        Func<IReadOnlyList<string>, string> fit
    )
    {
        var columns = table.Columns;
        foreach (var column in columns)
        {
            // The unit goes with each figure, so that a line still reads well when it is cut out or searched for.
            var unit = column.Heading.EndsWith(" " + PerYear, StringComparison.Ordinal) ? PerYear : "";
            yield return (column.Heading[..^unit.Length].TrimEnd(), row => Text(column.CellAt(row), unit, fit));
        }

        if (columns.LastOrDefault(column => column.CellAt(0).Parts is [CellPart.Link, ..]) is { } linked)
        {
            yield return ("Name", row =>
                (linked.CellAt(row).Parts is [CellPart.Link link, ..] ? link.Entry.Name : null)
            );
        }
    }

    private static string Text(Cell cell, string unit, Func<IReadOnlyList<string>, string> fit)
    {
        string Written(CellPart part, int place) =>
            part switch
            {
                CellPart.Mark { Tone: >= Tone.Unsure } => Loud(part.Text),
                CellPart.Ids ids => fit(ids.All),
                _ => place == 0 ? part.Text + unit : part.Text,
            };
        string[] parts = [.. cell.Parts.Select(Written)];
        return cell.IsList ? fit(parts) : string.Join(' ', parts);
    }

    // A figure and its unit stay as they are: "OVERDUE BY 10 d".
    private static string Loud(string mark)
    {
        var words = mark.TakeWhile(letter => !char.IsDigit(letter)).Count();
        return mark[..words].ToUpperInvariant() + mark[words..];
    }
}

namespace SisEdge.App.Terminal;

/// <summary>Plain aligned columns, which read the same in a terminal, a pipe and a log.</summary>
internal sealed class Table(params string[] headers)
{
    private readonly List<string[]> rows = [headers];

    public void Add(params string?[] cells) => rows.Add([.. cells.Select(cell => Printable.Line(cell ?? ""))]);

    public void Write(TextWriter output)
    {
        var widths = Enumerable
            .Range(0, rows[0].Length)
            .Select(column => rows.Max(row => row[column].Length))
            .ToArray();
        foreach (var row in rows)
        {
            output.WriteLine(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }
}

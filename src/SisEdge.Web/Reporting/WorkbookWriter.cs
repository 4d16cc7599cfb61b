using System.IO.Compression;
using System.Xml;
using SisEdge.Core.Tables;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = SisEdge.Core.Tables.Cell;

namespace SisEdge.Web.Reporting;

/// <summary>
/// Writes tables as the sheets of a workbook. Numbers and times keep their types, and no cell is a formula.
/// </summary>
internal sealed class WorkbookWriter
{
    private const string Author = "SisEdge report";
    private const int LongestSheetName = 31;
    private const int LongestText = 32_767;
    private const int MostRows = 1_048_575;
    private const int RowsMeasured = 50;
    private const int WidestColumn = 70;

    private readonly Spreadsheet workbook;
    private readonly StyleId heading;
    private readonly StyleId text;
    private readonly StyleId small;
    private readonly StyleId share;
    private readonly StyleId date;
    private readonly StyleId time;

    private WorkbookWriter(Spreadsheet workbook)
    {
        this.workbook = workbook;
        heading = workbook.AddStyle(new Style { Font = { Bold = true } });

        // The text format keeps "=1+1" as text even after someone has edited the cell.
        text = Formatted("@");
        small = Formatted("0.00E+00");
        share = Formatted("0.0%");
        date = Formatted("yyyy-mm-dd");
        time = Formatted("yyyy-mm-dd hh:mm:ss");
    }

    /// <summary>A table without rows gets no sheet.</summary>
    public static async Task WriteAsync(IEnumerable<Table> tables, Stream output, CancellationToken cancel)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = new() { Author = Author } };
        await using var workbook = await Spreadsheet.CreateNewAsync(output, options, cancel);
        var writer = new WorkbookWriter(workbook);
        foreach (var table in tables.Where(table => table.Count > 0))
        {
            await writer.AddSheetAsync(table, cancel);
        }

        await workbook.FinishAsync(cancel);
    }

    /// <summary>Whether the file names this writer as its author, or holds nothing that could be lost.</summary>
    public static bool Wrote(string path)
    {
        try
        {
            using var archive = new FileInfo(path).Length == 0 ? null : ZipFile.OpenRead(path);
            if (archive?.GetEntry("docProps/core.xml") is not { Length: < LongestText } properties)
            {
                return archive is null;
            }

            using var reader = new StreamReader(properties.Open());
            return reader.ReadToEnd().Contains($">{Author}<", StringComparison.Ordinal);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static string Heading(TableColumn column) =>
        column switch
        {
            { Kind: ColumnKind.Time } => $"{column.Heading} (UTC)",
            { Unit: { } unit } => $"{column.Heading} ({unit})",
            _ => column.Heading,
        };

    // An id and its name get a column each, so that the id can be looked up and filtered.
    private static IEnumerable<TableColumn> Split(TableColumn column, int rows)
    {
        Cell NameAt(int row) =>
            Cell.Plain(column.CellAt(row).Parts is [CellPart.Link link, ..] ? link.Entry.Name : null);
        yield return column;
        if (Enumerable.Range(0, rows).Any(row => !NameAt(row).IsEmpty))
        {
            yield return new($"{column.Heading} name", ColumnKind.Text, NameAt);
        }
    }

    // A character that XML cannot hold would make the whole workbook unreadable.
    private static string Storable(string words) =>
        string.Concat(
            words[..Math.Min(words.Length, LongestText)]
                .EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " ")
        );

    private static int Width(TableColumn column, int rows)
    {
        var longest = Enumerable.Range(0, Math.Min(rows, RowsMeasured)).Max(row => column.CellAt(row).Text.Length);
        return Math.Clamp(Math.Max(longest, Heading(column).Length + 2) + 2, 12, WidestColumn);
    }

    private async Task AddSheetAsync(Table table, CancellationToken cancel)
    {
        TableColumn[] columns = [.. table.Columns.SelectMany(column => Split(column, table.Count))];
        var rows = Math.Min(table.Count, MostRows);
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(columns.Length)}{rows + 1}"),
        };
        foreach (var (index, column) in columns.Index())
        {
            options.Column(index + 1).Width = Width(column, rows);
        }

        var name = table.Title[..Math.Min(table.Title.Length, LongestSheetName)];
        await workbook.StartWorksheetAsync(name, options, cancel);
        await workbook.AddHeaderRowAsync(Array.ConvertAll(columns, c => Storable(Heading(c))), heading, cancel);
        for (var row = 0; row < rows; row++)
        {
            await workbook.AddRowAsync(Array.ConvertAll(columns, c => Typed(c.CellAt(row), c.Kind)), cancel);
        }
    }

    private StyledCell Typed(Cell cell, ColumnKind kind) =>
        cell switch
        {
            { IsEmpty: true } => default,
            { Time: { } at } => new(at.UtcDateTime, kind == ColumnKind.Date ? date : time),
            { Number: { } number } when double.IsFinite(number) => new(number, NumberStyle(number, kind)),
            _ => new(Storable(cell.Text), text),
        };

    private StyleId? NumberStyle(double number, ColumnKind kind) =>
        kind == ColumnKind.Share ? share
        : Math.Abs(number) is > 0 and < 0.01 ? small
        : null;

    private StyleId Formatted(string format) => workbook.AddStyle(new Style { Format = NumberFormat.Custom(format) });
}

using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>A worksheet with its headings down the side, and a column for each scenario.</summary>
internal static class TurnedSheet
{
    private const int MostRows = 200;

    /// <summary>
    /// The column whose cells head the rows, which is the first with "Initiating event" or the like. Or -1.
    /// </summary>
    public static int LabelColumn(Sheet sheet) =>
        Enumerable
            .Range(0, 3)
            .FirstOrDefault(column => sheet.Rows.Take(Limits.HeaderRows).Any(row => IsCause(row[column])), -1);

    public static Header? Read(Sheet sheet, TableRequest request, int labels)
    {
        if (sheet.Rows.Count > MostRows || sheet.Rows.Count(row => IsCause(row[labels])) > 2)
        {
            return null;
        }

        var turned = new Sheet(sheet.Problems) { Name = sheet.Name, Layout = "with its headings down the side" };
        for (var column = labels; column < sheet.Rows.Max(row => row.Width); column++)
        {
            Cell[] cells = [.. sheet.Rows.Select(row => At(row, column, labels))];
            if (cells.Any(cell => !cell.IsBlank))
            {
                turned.Rows.Add(new Row(sheet.Rows[0].Number, cells) { Label = $"column {Cell.Letters(column)}" });
            }
        }

        var columns = sheet.Rows.Select(
            (row, index) =>
                new Heading(row[labels].Text) is var heading
                    ? new Column(index, heading, request.Kind.Recognise(heading)) { SourceRow = row.Number }
                    : null
        );
        List<Column> headed = [.. columns.OfType<Column>()];
        AddBands(sheet, headed, labels);
        return new(turned, request, 0, 1, headed);
    }

    private static bool IsCause(Cell cell) => FormLine.RoleOf(cell) == Role.Cause;

    /// <summary>
    /// A heading with nothing beside it, such as "Proposed IPLs", or one in the column before, groups those below.
    /// </summary>
    private static void AddBands(Sheet sheet, List<Column> columns, int labels)
    {
        Heading? band = null;
        foreach (var (row, column) in sheet.Rows.Zip(columns))
        {
            if (labels > 0 && row[labels - 1] is { IsOwn: true } outer && outer.Text.Any(char.IsLetter))
            {
                band = new(outer.Text);
            }
            else if (row.NextFilled(labels) < 0 && column.Heading.Number is "" && column.Index > 0)
            {
                var isOfLayers = column.Heading.Has(Vocabulary.Layer) || HeadingRoles.IsUncredited(column.Heading);
                band = isOfLayers ? column.Heading : band;
                column.Role = isOfLayers && column.Role == Role.Layer ? Role.Ignore : column.Role;
                continue;
            }

            column.Bands.AddRange(band is null || column.IsRate ? [] : [band]);
        }
    }

    /// <summary>A cell that is merged over several scenarios holds for each.</summary>
    private static Cell At(Row row, int column, int labels)
    {
        var start = column;
        while (start > labels + 1 && row[start].IsBlank)
        {
            start--;
        }

        var cell = start < column && column - start < row[start].Span ? row[start] with { IsCopy = true } : row[column];
        return cell with { Origin = (row.Number, column) };
    }
}

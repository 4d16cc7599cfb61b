using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SisEdge.Core;
using SisEdge.Files.Input;

namespace SisEdge.Files.Sheets;

/// <summary>An .xls file of Excel 97 to 2003, read by ExcelDataReader.</summary>
internal static class OldWorkbook
{
    public static List<Sheet> Read(byte[] bytes, Problems problems)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
            if (reader.ResultsCount > Limits.WorkbookSheets)
            {
                throw problems.Refusal(
                    0,
                    $"the workbook is over the limit of {Limits.WorkbookSheets} sheets; split it"
                );
            }

            List<Sheet> sheets = [];
            do
            {
                sheets.Add(ReadSheet(reader, problems.File));
            } while (reader.NextResult());

            return sheets;
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // The library throws whatever a damaged record leads to.
            throw problems.Refusal(
                0,
                error is InvalidPasswordException
                    ? "the workbook has a password; save it as xlsx or CSV, without one"
                    : "this is a damaged old .xls workbook, or one with a password; save it as xlsx or CSV, without one"
            );
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader, string file)
    {
        var sheet = new Sheet(new Problems($"{file}[{reader.Name}]"))
        {
            Name = reader.Name,
            IsTabHidden = reader.VisibleState is "hidden" or "veryhidden",
        };
        sheet.Problems.Warn(
            0,
            "in an .xls file, struck-out text and raised digits are read as plain text, and an error such as #REF! "
                + "as a blank; if it has any of these, save it as xlsx"
        );
        sheet.CheckWidth(1, reader.FieldCount);
        var styles = new Dictionary<string, CellStyles.Style>();
        for (var row = 1; row <= Limits.SheetRows && reader.Read(); row++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(column => ReadCell(reader, column, styles));
            sheet.Add(row, [.. cells], hidden: reader.RowHeight == 0);
        }

        foreach (var range in reader.MergeCells ?? [])
        {
            sheet.Merge((range.FromRow + 1, range.FromColumn), (range.ToRow + 1, range.ToColumn));
        }

        foreach (var column in Enumerable.Range(0, reader.FieldCount).Where(each => reader.GetColumnWidth(each) == 0))
        {
            sheet.Hide(column, column);
        }

        return sheet;
    }

    private static Cell ReadCell(IExcelDataReader reader, int column, Dictionary<string, CellStyles.Style> styles)
    {
        switch (reader.GetValue(column))
        {
            case null:
                return Cell.Blank;
            case string text:
                return new(Cell.Tidy(text));
            case bool flag:
                return new(flag ? "TRUE" : "FALSE");
            case DateTime date:
                return new(date.ToString("s", CultureInfo.InvariantCulture), CellKind.Date);
            case TimeSpan time:
                return new(time.ToString("c", CultureInfo.InvariantCulture), CellKind.Date);
            case var number:
                var format = reader.GetNumberFormatString(column) ?? "";
                if (!styles.TryGetValue(format, out var style))
                {
                    styles[format] = style = CellStyles.OfCode(
                        format.Replace("General", "0", StringComparison.Ordinal)
                    );
                }

                return style.Show(Convert.ToDouble(number, CultureInfo.InvariantCulture));
        }
    }
}

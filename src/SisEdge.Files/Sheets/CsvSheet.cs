using SisEdge.Core;
using SisEdge.Files.Input;
using Sylvan.Data.Csv;

namespace SisEdge.Files.Sheets;

internal static class CsvSheet
{
    /// <summary>Reads the text with the delimiter under which its first rows score highest.</summary>
    public static Sheet Read(string text, Problems problems, Func<Sheet, int> score)
    {
        var delimiter = ",;\t|"
            .Select(each => Preview(text, each))
            .MaxBy(sheet => (score(sheet), sheet.Rows.Sum(row => row.Width)))!
            .Delimiter;
        var sheet = new Sheet(problems) { Delimiter = delimiter };
        Fill(sheet, text, int.MaxValue);
        return sheet;
    }

    private static Sheet Preview(string text, char delimiter)
    {
        var sheet = new Sheet(new Problems("")) { Delimiter = delimiter };
        try
        {
            Fill(sheet, text, Limits.HeaderRows + 1);
        }
        catch (BadInputException)
        {
            // Under the wrong delimiter, quotes stand in the wrong places. The rows before them still count.
        }

        return sheet;
    }

    private static void Fill(Sheet sheet, string text, int mostRows)
    {
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,

            // A header may begin with "#", which the reader would take for a comment.
            Comment = '\0',
            Delimiter = sheet.Delimiter,
            MaxBufferSize = Limits.CsvRowLength,
        };
        var number = 1 + text.Length - text.AsSpan().TrimStart('\n').Length;
        List<Cell> cells = [];
        try
        {
            using var reader = CsvDataReader.Create(new StringReader(text.TrimStart('\n')), options);
            for (; sheet.Rows.Count < mostRows && reader.Read(); number++)
            {
                cells.Clear();
                for (var column = 0; column < reader.RowFieldCount; column++)
                {
                    cells.Add(new Cell(Unquoted(Cell.Tidy(RichText.Unescaped(reader.GetString(column))))));
                }

                sheet.Add(number, cells, reader.RowFieldCount);
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw sheet.Problems.Refusal(
                number,
                $"the row is over the limit of {Limits.CsvRowLength:N0} characters; look for a missing closing quote"
            );
        }
        catch (CsvFormatException)
        {
            throw sheet.Problems.Refusal(
                number,
                "a quote is not closed, or text follows its end; put the whole cell in quotes, "
                    + "and double each quote inside it"
            );
        }
    }

    // Quotes that follow a space are not CSV's own, and ="..." is how exports keep text from being taken for a date.
    private static string Unquoted(string text) =>
        text switch
        {
            ['"', .. var inner, '"'] when !inner.Contains('"') => inner.Trim(),
            ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner.Trim(),
            _ => text,
        };
}

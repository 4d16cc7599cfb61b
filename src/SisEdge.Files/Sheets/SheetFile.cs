using System.Text;
using SisEdge.Files.Input;

namespace SisEdge.Files.Sheets;

/// <summary>Reads the sheets of a file, whose kind is told by its content and not by its name.</summary>
internal static class SheetFile
{
    private const int Opening = 2048;

    public static bool IsWorkbook(byte[] bytes) => Workbook.IsZip(bytes) || Workbook.IsCompoundFile(bytes);

    /// <param name="isWanted">By the name on its tab. Any other sheet may come back with no rows.</param>
    public static List<Sheet> OfWorkbook(byte[] bytes, Problems problems, Func<string, bool> isWanted) =>
        Workbook.IsCompoundFile(bytes)
            ? OldWorkbook.Read(bytes, problems)
            : Workbook.Use(bytes, problems, workbook =>
                workbook.Sheets.ConvertAll(tab =>
                    isWanted(tab.Name)
                        ? workbook.Read(tab.Name, tab.IsHidden, tab.Part)
                        : new(problems) { Name = tab.Name }
                )
            );

    /// <param name="score">How well the first rows fit under a delimiter.</param>
    public static Sheet OfText(byte[] bytes, Problems problems, Encoding? codePage, Func<Sheet, int> score)
    {
        if (bytes.AsSpan().StartsWith("%PDF-"u8))
        {
            throw problems.Refusal(0, "this is a PDF, not a spreadsheet; export the table as xlsx or CSV");
        }

        var text = InputFile.Decode(bytes, problems, "name its code page, as in --encoding windows-1251", codePage);
        Problems.ThrowIfAny(problems);
        return Markup(text!) is { } markup
            ? throw problems.Refusal(
                0,
                $"this is {markup}, whatever its name says; open it in a spreadsheet program, "
                    + "and save it as xlsx or CSV"
            )
            : CsvSheet.Read(text!, problems, score);
    }

    private static string? Markup(string text)
    {
        var start = text[..Math.Min(text.Length, Opening)].TrimStart().ToLowerInvariant();
        bool Has(string part) => start.Contains(part, StringComparison.Ordinal);
        return start switch
        {
            ['<', ..] when Has("<workbook") => "an XML spreadsheet of Excel 2003",
            ['<', ..] when Has("<html") || Has("<table") || Has("<!doctype html") => "a web page (HTML)",
            ['<', '?', 'x', 'm', 'l', ..] => "an XML file",
            ['m', ..] when start.StartsWith("mime-version:", StringComparison.Ordinal) => "a web page (HTML archive)",
            _ => null,
        };
    }
}

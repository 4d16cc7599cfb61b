using System.Text;
using System.Text.Unicode;
using SisEdge.Files.Input;
using Sylvan.Data.Csv;

namespace SisEdge.Files.Exports;

/// <summary>
/// An open export: its encoding and delimiter worked out, its headings read, and its rows still to come.
/// </summary>
internal sealed class ExportText : IDisposable
{
    private const int HeadBytes = 1 << 20;
    private const string Delimiters = ",;\t|";

    private readonly FileStream file;
    private readonly StreamReader text;

    private ExportText(FileStream file, Problems problems, Func<string[], int> score)
    {
        this.file = file;
        var head = new byte[Math.Min(HeadBytes, file.Length)];
        file.ReadExactly(head);
        var encoding = EncodingOf(head, problems);
        var lines = InputFile.Tidy(encoding.GetString(head)).Split('\n', Limits.HeaderRows + 1).Take(Limits.HeaderRows);
        var best = lines
            .SelectMany((line, index) => Delimiters.Select(mark => (index, mark, cells: Cells(line, mark))))
            .MaxBy(candidate => candidate.cells.Length > 1 ? score(candidate.cells) : -1);
        HeadingLine = best.index + 1;
        Delimiter = best.mark;
        Headings = best.cells;

        file.Position = 0;
        text = new(file, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
        for (var line = 1; line < HeadingLine; line++)
        {
            text.ReadLine();
        }
    }

    public int HeadingLine { get; }

    public char Delimiter { get; }

    public string[] Headings { get; }

    public double ShareRead => (double)file.Position / file.Length;

    /// <param name="score">How much a row looks like the headings.</param>
    public static ExportText Open(string path, Problems problems, Func<string[], int> score)
    {
        FileStream file;
        try
        {
            file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw problems.Refusal(0, InputFile.WhyUnreadable(path, error));
        }

        try
        {
            return !file.CanSeek
                    ? throw problems.Refusal(0, "this is a pipe, and may have to be read twice; save it as a file")
                : file.Length > ExportLimits.Bytes
                    ? throw problems.Refusal(
                        0,
                        $"the file is over the limit of {ExportLimits.Bytes >> 30} GB; export it year by year"
                    )
                : new(file, problems, score);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The first row is that of the headings.</summary>
    public CsvDataReader Rows() => CsvDataReader.Create(text, Options(Delimiter));

    public void Dispose() => text.Dispose();

    /// <summary>Without the spaces and quotes that are not CSV's own.</summary>
    public static ReadOnlySpan<char> Bare(ReadOnlySpan<char> cell) =>
        cell is [> '"' and not '=' and < '\u0080', .., > '"' and < '\u0080'] or [> '"' and < '\u0080']
            ? cell
            : cell.Trim().Trim("\uFEFF\u001A") switch
            {
                ['"', .. var inner, '"'] => inner.Trim(),
                ['=', '"', .. var inner, '"'] => inner.Trim(),
                var trimmed => trimmed,
            };

    private static CsvDataReaderOptions Options(char delimiter) =>
        new()
        {
            HasHeaders = false,
            Delimiter = delimiter,
            MaxBufferSize = Limits.CsvRowLength,
        };

    private static string[] Cells(string line, char delimiter)
    {
        try
        {
            using var row = CsvDataReader.Create(new StringReader(line), Options(delimiter));
            return row.Read()
                ?
                [
                    .. Enumerable
                        .Range(0, row.RowFieldCount)
                        .Select(column => Bare(row.GetFieldSpan(column)).ToString()),
                ]
                : [];
        }
        catch (CsvFormatException)
        {
            // Under the wrong delimiter, quotes stand in the wrong places.
            return [];
        }
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> head, Problems problems)
    {
        var refusal = head switch
        {
            [] => "the file is empty; export it again",
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, ..] =>
                "this is a workbook or an archive; save the values as CSV",
            [0x1F, 0x8B, ..] => "this file is compressed; unpack it first",
            [(byte)'<', ..] or [0xEF, 0xBB, 0xBF, (byte)'<', ..] => "this is HTML or XML; export the values as CSV",
            _ when InputFile.WideEncoding(head) is null && head.Contains((byte)0) =>
                "this is not a text file, or it is damaged; check that it is the right file",
            _ => null,
        };
        return refusal is not null
            ? throw problems.Refusal(0, refusal)
            : InputFile.WideEncoding(head)
                ?? (
                    Utf8.IsValid(head[..(head.LastIndexOfAny("\r\n"u8) + 1)])
                        ? Encoding.UTF8
                        : InputFile.WesternEncoding
                );
    }
}

using System.Text;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>The tables of one kind in a file.</summary>
/// <param name="Headers">Every complete one, or else the nearest thing to one.</param>
/// <param name="Unread">The other sheets that hold figures or such a table.</param>
internal sealed record TableSearch(List<Header> Headers, List<Sheet> Unread)
{
    private static readonly string[] ChineseCodePages = ["gbk", "gb18030"];

    public static TableSearch Run(TableRequest request)
    {
        var problems = new Problems(request.Source.Path);
        var bytes = InputFile.ReadBytes(request.Source.Path, problems);
        Problems.ThrowIfAny(problems);
        return SheetFile.IsWorkbook(bytes!) ? InWorkbook(bytes!, request, problems) : InText(bytes!, request, problems);
    }

    /// <summary>The code page that --encoding names. Null for Unicode, which is told by its bytes.</summary>
    public static Encoding? CodePage(string? name) =>
        name?.ToLowerInvariant() switch
        {
            null or "utf-8" or "utf8" or "utf-16" => null,
            "latin1" or "latin-1" or "iso-8859-1" => Encoding.Latin1,
            var other => (
                ushort.TryParse(other.StartsWith("cp", StringComparison.Ordinal) ? other[2..] : other, out var number)
                    ? CodePagesEncodingProvider.Instance.GetEncoding(number)
                    : CodePagesEncodingProvider.Instance.GetEncoding(other)
            )
                ?? throw new Core.BadInputException(
                    $"--encoding: {Problems.Quote(name)} is not a known code page; "
                        + "write one such as windows-1251 or gbk"
                ),
        };

    /// <summary>Points out the sheets that were left out, but for those that were read as something else.</summary>
    public void WarnOfUnread(IEnumerable<Header> readOtherwise)
    {
        var read = readOtherwise.Select(header => header.Sheet.Problems.File).ToHashSet();
        var first = Headers[0];
        foreach (var sheet in Unread.Where(sheet => !read.Contains(sheet.Problems.File)))
        {
            var why = sheet.IsTabHidden ? "it is hidden" : $"the columns of a {first.Kind.Noun} were not found there";
            first.Sheet.Problems.Warn(
                0,
                $"nothing was read from the sheet {Problems.Quote(sheet.Name!)}, since {why}; "
                    + $"if it counts, name it with {first.Kind.SheetOption}"
            );
        }
    }

    private static TableSearch InText(byte[] bytes, TableRequest request, Problems problems)
    {
        if (request.Source.Picked is [_, ..])
        {
            throw problems.Refusal(
                0,
                $"this is not a workbook, so it has no sheets; leave out {request.Kind.SheetOption}"
            );
        }

        var header = InText(bytes, request, problems, request.CodePage) ?? throw Empty(problems);
        var wasGuessed = request.CodePage is null && problems.Warnings.Count > 0;
        foreach (var name in ChineseCodePages.Where(_ => wasGuessed && !header.IsComplete))
        {
            if (InText(bytes, request, new(problems.File), CodePage(name))?.Score > header.Score + 1)
            {
                throw problems.Refusal(
                    0,
                    $"this is not UTF-8, and its headings make sense as Chinese in the code page {name}; run:\n"
                        + request.Command("--encoding", name)
                );
            }
        }

        return new([header], []);
    }

    private static Header? InText(byte[] bytes, TableRequest request, Problems problems, Encoding? codePage) =>
        Find(SheetFile.OfText(bytes, problems, codePage, preview => Find(preview, request)?.Score ?? 0), request);

    private static TableSearch InWorkbook(byte[] bytes, TableRequest request, Problems problems)
    {
        var picked = request.Source.Picked;
        var sheets = SheetFile.OfWorkbook(bytes, problems, name => picked is [] || picked.Exists(Is(name)));
        if (picked.Find(name => !sheets.Exists(sheet => Is(name)(sheet.Name!))) is { } unknown)
        {
            throw problems.Refusal(
                0,
                $"there is no sheet {Problems.Quote(unknown)}; "
                    + $"the workbook has {Figures.List([.. sheets.Select(sheet => Problems.Quote(sheet.Name!))])}"
            );
        }

        var headers = sheets
            .Where(sheet => picked is [] || picked.Exists(Is(sheet.Name!)))
            .Select(sheet => Find(sheet, request))
            .OfType<Header>()
            .ToList();
        var shown = headers.FindAll(header => picked is not [] || !header.Sheet.IsTabHidden);
        var read = picked is [] ? shown.FindAll(Fits) : shown;
        read = read is [] ? [shown.MaxBy(header => header.Score) ?? throw Empty(problems)] : read;
        var unread = headers
            .Except(read)
            .Where(header => header.Sheet.IsTabHidden ? Fits(header) : HoldsFigures(header.Sheet));
        return new(read, [.. unread.Select(header => header.Sheet)]);
    }

    // A sheet with hazards, causes and frequencies is part of the study, and its lack of a target is an error.
    private static bool Fits(Header header) =>
        header.IsComplete || (header is { Missing: [Role.Target], MapFaults: [] } && header.Below.Any());

    private static bool HoldsFigures(Sheet sheet) =>
        sheet.Rows.Exists(row => row.Cells.Any(cell => !cell.IsBlank && NamedFigure.HoldsFraction(cell.Text)));

    private static Predicate<string> Is(string name) =>
        other => name.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    private static Header? Find(Sheet sheet, TableRequest request) => new HeaderSearch(sheet, request).Find();

    private static Core.BadInputException Empty(Problems problems) =>
        problems.Refusal(0, "it is empty; give a table with a header row");
}

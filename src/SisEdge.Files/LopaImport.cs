using System.Text;
using SisEdge.Core;
using SisEdge.Files.Input;
using SisEdge.Files.Lopa;

namespace SisEdge.Files;

/// <summary>Turns a LOPA worksheet and its candidates into a plant file. A <see cref="BadInputException"/> names every faulty cell.</summary>
public static class LopaImport
{
    /// <param name="report">Told how each sheet's columns are read, even if its cells are then refused.</param>
    public static ImportResult Run(ImportRequest request, Action<ColumnReport>? report = null)
    {
        if (request.Id is { } given && !Ids.IsValid(given))
        {
            throw new BadInputException(
                $"--id: {Problems.Quote(given)} cannot be an id; use up to {Limits.IdLength} letters, digits, '.', '_' and '-'"
            );
        }

        var study = new Study();
        var worksheet = Open(request.Worksheet, Form.Worksheet, request, report);
        var candidates = request.Candidates is { } source ? Open(source, Form.Candidates, request, report) : null;
        new WorksheetReader(worksheet, study).Read();
        if (candidates is not null && study.Causes.Items.Count > 0)
        {
            new CandidateReader(candidates, study).Read();
        }

        study.ReportGaps(costsGiven: candidates is not null);
        Problems.ThrowIfAny(worksheet.Problems, candidates?.Problems);

        var (compared, differing) = MitigatedCheck.Run(study);
        var id = request.Id ?? Names.Slug(Path.GetFileNameWithoutExtension(request.Worksheet.Path), "plant");
        string?[] files = [request.Worksheet.Path, request.Candidates?.Path];
        var text = PlantWriter.Write(study, id, [.. files.Select(Path.GetFileName).OfType<string>().Distinct()])
            ?? throw worksheet.Problems.Refusal(
                0,
                $"the plant file would be over the limit of {Limits.FileBytes >> 20} MB; split the plant into units"
            );

        // Reading it back proves that every other command will take it.
        var document = PlantFile.Parse(text, "the imported plant");
        return new(
            document,
            [.. worksheet.Problems.Warnings, .. candidates?.Problems.Warnings ?? []],
            compared,
            differing
        );
    }

    private static Table Open(SheetSource source, Form form, ImportRequest request, Action<ColumnReport>? report)
    {
        var header = TableSearch.Find(source, form, CodePage(request.Encoding));
        var columns = new ColumnPlan(header).Settle();
        report?.Invoke(
            new(header.Sheet.Problems.File, header.FirstRow.Number, [.. columns.Select(column => column.Use)])
        );
        Problems.ThrowIfAny(header.Sheet.Problems);
        return new Table(header, columns, request.DecimalMark);
    }

    private static Encoding? CodePage(string? name) =>
        name?.ToLowerInvariant() switch
        {
            null or "utf-8" or "utf8" or "utf-16" => null,
            "latin1" or "latin-1" or "iso-8859-1" => Encoding.Latin1,
            var other => (
                ushort.TryParse(other.StartsWith("cp", StringComparison.Ordinal) ? other[2..] : other, out var number)
                    ? CodePagesEncodingProvider.Instance.GetEncoding(number)
                    : CodePagesEncodingProvider.Instance.GetEncoding(other)
            )
                ?? throw new BadInputException(
                    $"--encoding: {Problems.Quote(name)} is not a known code page; write one such as windows-1251 or shift_jis"
                ),
        };
}

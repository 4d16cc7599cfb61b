using SisEdge.Core;
using SisEdge.Files.Input;
using SisEdge.Files.Lopa;
using SisEdge.Files.Tables;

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
                $"--id: {Problems.Quote(given)} cannot be an id; "
                    + $"use up to {Limits.IdLength} letters, digits, '.', '_' and '-'"
            );
        }

        var sheets = new StudySheets(request, report);
        var study = Read(sheets);
        var (compared, differing) = MitigatedCheck.Run(study);
        var id = request.Id ?? Names.Slug(Path.GetFileNameWithoutExtension(request.Worksheet.Path), "plant");
        string?[] files = [request.Worksheet.Path, request.Candidates?.Path];
        var text = PlantWriter.Write(study, id, [.. files.Select(Path.GetFileName).OfType<string>().Distinct()])
            ?? throw sheets
                .Problems[0]
                .Refusal(
                    0,
                    $"the plant file would be over the limit of {Limits.FileBytes >> 20} MB; split the plant into units"
                );

        // Reading it back proves that every other command will take it.
        var document = PlantFile.Parse(text, "the imported plant");
        return new(document, [.. sheets.Problems.SelectMany(problems => problems.Warnings)], compared, differing);
    }

    private static Study Read(StudySheets sheets)
    {
        var study = new Study { HasSeveralSheets = sheets.Worksheets.Count > 1 };
        sheets.Worksheets.ForEach(table => new WorksheetReader(table, study).Read());
        study.Uncredited.WithdrawElsewhere(study.Measures);
        if (study.Causes.Items.Count > 0)
        {
            sheets.Candidates.ForEach(table => new CandidateReader(table, study).Read());
        }

        study.Uncredited.Settle(study);
        study.ReportGaps(costsGiven: sheets.Candidates is not []);
        if (study.Causes.Items is [] && sheets.Problems.All(problems => problems.ErrorCount == 0))
        {
            sheets
                .Problems[0]
                .Error(
                    sheets.Worksheets[0].HeaderRow,
                    "there is no scenario under the header; add a row with a hazard, its target, a cause and its frequency"
                );
        }

        sheets.ThrowIfFaulty();
        return study;
    }
}

using SisEdge.Core;
using SisEdge.Files.Input;
using SisEdge.Files.Lists;
using SisEdge.Files.Lopa;
using SisEdge.Files.Tables;

namespace SisEdge.Files;

/// <summary>
/// Turns a LOPA worksheet and its candidates into a plant file. A <see cref="BadInputException"/> names every faulty
/// cell.
/// </summary>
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
        var plantProblems = new Problems(request.Update?.Name ?? "");
        var text = request.Update is { } old
            ? new PlantUpdate(study, old, hasCandidates: request.Candidates is not null, plantProblems).Apply()
            : Write(study, request, sheets.Problems[0]);

        // Reading it back proves that every other command will take it.
        var document = WithInstruments(ReadBack(text, request.Update), sheets.Instruments, request);
        var warnings = sheets.Problems.Append(plantProblems).SelectMany(problems => problems.Warnings);
        return new(document, [.. warnings], compared, differing);
    }

    /// <summary>Takes an instrument list into a plant file, with no worksheet.</summary>
    /// <param name="request">Its worksheet is the instrument list, and it has a plant file to update.</param>
    public static ImportResult RunInstruments(ImportRequest request, Action<ColumnReport>? report = null)
    {
        var wanted = new TableRequest(ListKinds.Instruments, request.Worksheet)
        {
            CodePage = TableSearch.CodePage(request.Encoding),
            Arguments = request.Arguments ?? [],
        };
        var tables = ListTables.Open(wanted, request.DecimalMark, report);
        var document = WithInstruments(request.Update!, tables, request);
        return new(document, [.. tables.SelectMany(table => table.Problems.Warnings)], 0, 0);
    }

    private static PlantDocument ReadBack(string text, PlantDocument? old) =>
        PlantFile.Parse(text, old is null ? "the imported plant" : $"{old.Name} as it would be updated");

    private static PlantDocument WithInstruments(PlantDocument document, List<SheetTable> tables, ImportRequest request)
    {
        if (tables is [])
        {
            return document;
        }

        var rows = tables.SelectMany(table => new InstrumentReader(table, request.DateOrder).Read());
        var text = new InstrumentUpdate(document, [.. rows]).Apply();
        Problems.ThrowIfAny([.. tables.Select(table => table.Problems)]);
        return ReadBack(text, request.Update);
    }

    private static string Write(Study study, ImportRequest request, Problems problems)
    {
        var id = request.Id ?? Names.Slug(Path.GetFileNameWithoutExtension(request.Worksheet.Path), "plant");
        string?[] files = [request.Worksheet.Path, request.Candidates?.Path, request.Instruments?.Path];
        return PlantWriter.Write(study, id, [.. files.Select(Path.GetFileName).OfType<string>().Distinct()])
            ?? throw problems.Refusal(
                0,
                $"the plant file would be over the limit of {Limits.FileBytes >> 20} MB; split the plant into units"
            );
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
                    "there is no scenario under the header; add a row with a hazard, its target, "
                        + "a cause and its frequency"
                );
        }

        sheets.ThrowIfFaulty();
        return study;
    }
}

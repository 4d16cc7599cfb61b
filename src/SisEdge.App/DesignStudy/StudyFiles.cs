using SisEdge.Core;
using SisEdge.Files;

namespace SisEdge.App.DesignStudy;

/// <param name="Warnings">What is allowed in the files, but looks like a mistake.</param>
internal sealed record StudyModel(PlantDocument Document, IReadOnlyList<string> Warnings);

/// <summary>What a design study reads: a plant file, or a worksheet and perhaps its candidates.</summary>
internal sealed record StudyFiles(string Path, string? Candidates, string? Sheet)
{
    private static readonly string[] SheetEndings = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"];

    private bool IsWorksheet => SheetEndings.Contains(System.IO.Path.GetExtension(Path).ToLowerInvariant());

    /// <summary>
    /// Differs after each save. The files are looked up by name each time, since many editors save by putting a new
    /// file in the old one's place, and a network share sends no notice of changes.
    /// </summary>
    public string Stamp() => $"{StampOf(Path)} {StampOf(Candidates)}";

    /// <exception cref="BadInputException">It lists every mistake by file and line.</exception>
    public StudyModel Read()
    {
        if (IsWorksheet)
        {
            var imported = LopaImport.Run(
                new(new(Path) { Sheet = Sheet }) { Candidates = Candidates is null ? null : new(Candidates) }
            );

            // The lines of the plant file that the worksheet was turned into would mean nothing to its author.
            var ofPlant = imported.Document.Warnings.Select(warning => warning.Message);
            return new(imported.Document, [.. imported.Warnings.Select(warning => $"{warning}"), .. ofPlant]);
        }

        if (Candidates is not null || Sheet is not null)
        {
            throw new BadInputException($"{Path} is a plant file; --candidates and --sheet go with a worksheet.");
        }

        var document = PlantFile.Read(Path);
        return new(document, [.. document.Warnings.Select(warning => $"{warning}")]);
    }

    private static string StampOf(string? path)
    {
        try
        {
            var named = path is null ? null : new FileInfo(path);
            var file = named?.LinkTarget is null ? named : named.ResolveLinkTarget(returnFinalTarget: true) as FileInfo;
            return file is { Exists: true } ? $"{file.LastWriteTimeUtc.Ticks}/{file.Length}" : "missing";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "unreadable";
        }
    }
}

using SisEdge.Core;
using SisEdge.Web.Reporting;

namespace SisEdge.App.Reporting;

/// <summary>Where a report goes. The name's ending says what kind of file it is.</summary>
/// <param name="path">Null for standard output.</param>
internal sealed class ReportFile(string? path)
{
    private string? Ending => Path.GetExtension(path)?.ToLowerInvariant();

    private bool IsWorkbook => Ending == ".xlsx";

    /// <exception cref="BadInputException">The report could not, or should not, be written there.</exception>
    public void Check()
    {
        var problem = path switch
        {
            null when Console.IsOutputRedirected => null,
            null => "A report is a file; name one with -o report.html or -o report.xlsx.",
            "" => "-o needs the name of a file, such as report.html.",
            _ when Directory.Exists(path) =>
                $"{path} is a folder; name a file, such as {Path.Combine(path, "report.html")}.",
            _ when Ending is not (".html" or ".htm" or ".xlsx") =>
                $"{path} is not an HTML file or a workbook, so nothing was written; "
                    + "name one that ends in .html or .xlsx. "
                    + "For a PDF, open the HTML file in a browser and print it to PDF.",
            _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) =>
                $"{path}: its folder does not exist; create it first.",

            // A LOPA worksheet has the same ending, and may be the only copy.
            _ when IsWorkbook && File.Exists(path) && !Report.IsReportWorkbook(path) =>
                $"{path} exists and is not a report from SisEdge, so it is left alone; give the report another name.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }
    }

    // Ctrl+C cuts the searches short, and the report then says what is unproved. It does not cut the file short.
    public async Task WriteAsync(Report report)
    {
        if (path is null)
        {
            await WriteAsync(report, Console.OpenStandardOutput());
            return;
        }

        // An earlier report of that name stays whole until the new one is.
        var draft = $"{path}.{Environment.ProcessId}.part";
        try
        {
            await WriteAsync(report, File.Create(draft));
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        Console.Error.WriteLine($"Wrote {path}.");
    }

    private async Task WriteAsync(Report report, Stream output)
    {
        await using var writer = new StreamWriter(output);
        await (IsWorkbook ? report.WriteWorkbookAsync(output) : report.WriteAsync(writer));
    }
}

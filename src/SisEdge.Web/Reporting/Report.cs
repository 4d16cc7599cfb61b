using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Web.Reporting;

/// <summary>An audit report: one HTML file that needs no other, has no script, and prints on A4.</summary>
/// <param name="Assessment">
/// Of <paramref name="Plant"/> on <paramref name="Evidence"/>, with its outlook if that is to be shown.
/// </param>
/// <param name="Made">When the report was made.</param>
public sealed record Report(Plant Plant, Evidence Evidence, Assessment Assessment, Advice Advice, DateTimeOffset Made)
{
    /// <summary>Null for a report on the design alone.</summary>
    public ReportPeriod? Period { get; init; }

    public bool Simulated { get; init; }

    /// <summary>What the reader must know before trusting the figures. They head the first page.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>What is allowed in the plant file, but looks like a mistake.</summary>
    public IReadOnlyList<string> FileWarnings { get; init; } = [];

    internal string[] Warnings => [.. Assessment.Warnings.Select(warning => warning.Message), .. FileWarnings];

    internal LiveState State => new(Evidence.Time, Plant, Evidence, Assessment, Advice, [], 0, 0);

    /// <summary>Whether a file is a workbook that <see cref="WriteWorkbookAsync"/> wrote, or is empty.</summary>
    public static bool IsReportWorkbook(string path) => WorkbookWriter.Wrote(path);

    /// <summary>Writes the same tables as an xlsx workbook, one on each sheet.</summary>
    /// <exception cref="IOException">The ledger cannot be read.</exception>
    public Task WriteWorkbookAsync(Stream output, CancellationToken cancel = default) =>
        WorkbookWriter.WriteAsync(ReportWorkbook.Sheets(new(this, withTrend: false)), output, cancel);

    /// <exception cref="IOException">The ledger cannot be read.</exception>
    public Task WriteAsync(TextWriter writer, CancellationToken cancel = default) =>
        new ReportDocument(this).Write().WriteAsync(writer, cancel);
}

/// <param name="From">Inclusive; null for the start of the ledger.</param>
/// <param name="To">Exclusive; null for its end.</param>
public sealed record ReportPeriod(IHistory History, DateTimeOffset? From, DateTimeOffset? To);

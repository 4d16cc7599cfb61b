using SisEdge.App.Service.Recording;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Past;
using SisEdge.Files;
using SisEdge.Files.Exports;

namespace SisEdge.App.Ingesting;

/// <summary>Takes one export into a gateway's ledger, all of it or none.</summary>
internal sealed class Ingest(GatewayDocument document, TimeProvider time)
{
    public required TimeSpan LongestSilence { get; init; }

    public required string By { get; init; }

    public string? Note { get; init; }

    public bool IsDryRun { get; init; }

    public async Task<IngestReport> RunAsync(ExportRequest request, CancellationToken cancel)
    {
        var ledger = LedgerView.Open(document, time);
        var (summary, findings) = Read(request, ledger.Past(LongestSilence), cancel);
        var batch = new Batch(Guid.NewGuid().ToString("N"), By, Path.GetFileName(request.Path))
        {
            Note = Note,
            Past = findings.Added,
            Simulated = summary.Simulated,
        };

        var (result, after) = ledger.Try(batch);
        if (result is { Ok: true, Sequence: not null } && !IsDryRun)
        {
            result = await RecordSender.SendAsync(document, batch, time, cancel);
        }

        return result.Ok
            ? new IngestReport(request.Path, summary, findings)
            {
                DryRun = IsDryRun,
                Sequence = IsDryRun ? null : result.Sequence,
                Hazards = HazardChange.Between(document.Plant.Plant, ledger.Evidence, after),
            }
            : throw new BadInputException(Printable.Line($"{request.Path}: {result.Message}"));
    }

    private (ExportSummary, PastFindings) Read(ExportRequest request, PastLedger ledger, CancellationToken cancel)
    {
        using var progress = new ReadingProgress(Path.GetFileName(request.Path), time);
        void Report(double share)
        {
            if (cancel.IsCancellationRequested)
            {
                throw new BadInputException("Stopped. Nothing was recorded.");
            }

            progress.Show(share);
        }

        PastObserver? observer = null;
        var summary = HistorianExport.Read(request with { Progress = Report }, () =>
            (observer = new(ledger, request.Signals)).Take
        );
        return (summary, observer!.Finish());
    }
}

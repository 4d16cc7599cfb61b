using SisEdge.App.Service.Recording;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Files;

namespace SisEdge.App.Ingesting;

/// <summary>Takes a list of work orders into a gateway's ledger, all of it or none.</summary>
internal sealed class WorkOrderIntake(GatewayDocument document, TimeProvider time)
{
    private const int MostListed = 1000;

    public required string By { get; init; }

    public string? Note { get; init; }

    public bool IsDryRun { get; init; }

    public async Task<WorkOrderReport> RunAsync(string path, WorkOrderList list, CancellationToken cancel)
    {
        var ledger = LedgerView.Open(document, time);
        var batch = new Batch(Guid.NewGuid().ToString("N"), By, Path.GetFileName(path))
        {
            Note = Note,
            Records = [.. list.Orders.Select(order => order.Record)],
        };
        var (result, after) = ledger.Try(batch);
        if (result is { Ok: true, Sequence: not null } && !IsDryRun)
        {
            result = await RecordSender.SendAsync(document, batch, time, cancel);
        }

        if (!result.Ok)
        {
            var rows = result
                .Refused.Take(MostListed)
                .Select(refused =>
                    $"{new FileProblem(list.Orders[refused.Index].Sheet, list.Orders[refused.Index].Row, refused.Message)}"
                );
            throw new BadInputException(
                string.Join('\n', rows.Append($"{path}: {result.Message}").Select(Printable.Line))
            );
        }

        var repeated = result.Repeated.ToHashSet();
        var added = batch
            .Records.Where((_, index) => !repeated.Contains(index))
            .CountBy(record => (record.Type, record.Subject));
        return new(
            path,
            IsDryRun,
            IsDryRun ? null : result.Sequence,
            batch.Records.Count,
            repeated.Count,
            list.Skipped,
            batch.Records.Min(record => record.At),
            batch.Records.Max(record => record.At),
            [.. added.Select(group => new EventCount(group.Key.Type!, group.Key.Subject!, group.Value))],
            HazardChange.Between(document.Plant.Plant, ledger.Evidence, after)
        );
    }
}

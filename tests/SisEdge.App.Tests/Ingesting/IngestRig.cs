using SisEdge.App.Ingesting;
using SisEdge.App.Service.Recording;
using SisEdge.App.Tests.Service;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Files.Exports;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Ingesting;

/// <summary>
/// A copy of an example with a ledger of its own, into which exports go on a clock that the test moves.
/// </summary>
internal sealed class IngestRig : IDisposable
{
    public static readonly DateTimeOffset Today = new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TempFolder folder = new();

    public IngestRig(string example = "fuel-supply", Func<string, string>? editGateway = null)
    {
        File.Copy(Repository.File($"examples/{example}/plant.yaml"), folder.File("plant.yaml"));
        var gateway = File.ReadAllText(Repository.File($"examples/{example}/gateway.yaml"));
        GatewayPath = folder.Write("gateway.yaml", editGateway?.Invoke(gateway) ?? gateway);
        Document = GatewayFile.Read(GatewayPath, secrets: false);
    }

    public string GatewayPath { get; }

    public GatewayDocument Document { get; }

    public SteppedClock Time { get; } = new(Today);

    public Evidence Evidence => LedgerView.Open(Document, Time).Evidence;

    /// <summary>Those that came from files and still count, in the order in which they happened.</summary>
    public List<PlantEvent> Events
    {
        get
        {
            if (!LedgerReader.Exists(Document.Gateway.DataFolder))
            {
                return [];
            }

            using var ledger = LedgerReader.Open(Document.Gateway.DataFolder);
            return
            [
                .. PlantEvent
                    .NotVoided(ledger.Events(new()))
                    .Where(item => item.Batch is not null)
                    .OrderBy(item => item.Time),
            ];
        }
    }

    public string PathOf(string name) => folder.File(name);

    public Task<IngestReport> Ingest(IEnumerable<string> lines, bool dryRun = false)
    {
        var request = new ExportRequest(
            folder.Write("export.csv", string.Join('\n', lines)),
            Document.Gateway.Signals,
            Time.Wall
        );
        var ingest = new Ingest(Document, Time)
        {
            By = "test",
            LongestSilence = TimeSpan.FromDays(1),
            IsDryRun = dryRun,
        };
        return ingest.RunAsync(request, CancellationToken.None);
    }

    public void Dispose() => folder.Dispose();
}

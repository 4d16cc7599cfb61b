using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.History;

/// <summary>
/// The example's files with a ledger of four days: a failure, the advice that followed, a test, and the failure's void.
/// </summary>
public sealed class SampleLedger : IDisposable
{
    public const string AwkwardNote = "said \"ok\", 130 °C\n\u001b[2Jforged";

    private static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);

    public SampleLedger()
    {
        File.Copy(Repository.File("examples/fuel-supply/plant.yaml"), Folder.File("plant.yaml"));
        File.Copy(Repository.File("examples/fuel-supply/gateway.yaml"), Gateway);
        PlantEvent[] events =
        [
            new()
            {
                Sequence = 1,
                Time = Start,
                Type = "failure",
                Subject = "PD.H",
                Message = "Pump overheats",
                By = "@night",
                Note = "=1+1",
            },
            new()
            {
                Sequence = 2,
                Time = Start.AddDays(2),
                Type = "test_passed",
                Subject = "S3",
                Message = "S3 passed",
                By = "day",
                Note = AwkwardNote,
            },
            new()
            {
                Sequence = 3,
                Time = Start.AddDays(3),
                Type = "void",
                Subject = "PD.H",
                Message = "Event 1 is void",
                By = "day",
                Note = " -2+3",
                Voids = 1,
            },
        ];
        var advice = new Advice
        {
            Schema = 1,
            Plant = "fuel-supply",
            Status = SolveStatus.Optimal,
            Method = SolveMethod.Exact,
            Summary = "Add D4",
            Add = ["D4"],
            Test = [],
            Selected = ["D3", "D4", "S3"],
            Unavailable = [],
            Cost = 25,
            TotalCost = 235,
            LowerBound = 25,
            Hazards = [new("overflow", 1e-4, 7e-5, 7e-5), new("fire", 1e-5, 1.25e-5, 1.7e-6)],
            Reasons = [],
            Needs = [],
            Warnings = [],
            Sequence = 40,
            Time = Start.AddDays(1),
            Quality = AdviceQuality.Degraded,
        };
        using var writer = LedgerWriter.Open(Data);
        Assert.Null(
            writer.Save(
                new(
                    LedgerKind.Simulated,
                    Evidence.None(Start),
                    40,
                    events,
                    [new(advice, Evidence.None(Start))],
                    [],
                    null
                )
            )
        );
    }

    public TempFolder Folder { get; } = new();

    public string Gateway => Folder.File("gateway.yaml");

    public string Data => Folder.File("data");

    public void Dispose() => Folder.Dispose();
}

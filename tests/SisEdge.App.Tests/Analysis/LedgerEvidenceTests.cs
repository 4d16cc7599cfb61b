using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;
using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

/// <summary>Given a gateway file, the commands answer from its ledger and say how old that is.</summary>
public sealed class LedgerEvidenceTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string gateway;

    public LedgerEvidenceTests()
    {
        File.Copy(FuelSupply, folder.File("plant.yaml"));
        gateway = folder.Write("gateway.yaml", File.ReadAllText(Repository.File("examples/fuel-supply/gateway.yaml")));
    }

    [Fact]
    public async Task Without_a_ledger_the_figures_are_the_plant_files_and_none_is_created()
    {
        Assert.Contains(
            "The gateway has no evidence yet",
            await Text(0, "evaluate", gateway),
            StringComparison.Ordinal
        );
        Assert.False(Directory.Exists(folder.File("data")));
    }

    [Fact]
    public async Task An_overheating_in_the_ledger_of_a_running_service_calls_for_D4()
    {
        using var running = Saved(LedgerKind.Real, TimeSpan.Zero, "winding_temp");

        var json = await Json(0, "optimize", gateway);

        Assert.Equal(["D4"], json["add"].Ids());
        Assert.Equal(
            (true, "good", false),
            ((bool)json["evidence"]!["fresh"]!, (string?)json["quality"], (bool)json["simulated"]!)
        );
    }

    [Fact]
    public async Task Old_evidence_is_marked_as_such_and_its_time_since_counts_as_unobserved()
    {
        Saved(LedgerKind.Real, TimeSpan.FromDays(30), "drain_bypass").Dispose();

        var text = await Text(1, "evaluate", gateway);

        Assert.StartsWith(
            "Fuel supply subsystem, in its last known state: OVER TARGET",
            text,
            StringComparison.Ordinal
        );
        Assert.Contains("30 d ago. It is NOT CURRENT", text, StringComparison.Ordinal);
        Assert.Matches(@"S3 +BYPASSED \(LAST KNOWN\)", text);
        Assert.Matches(@"Under way for.*\n(.*\n)?S3 .* 30\.5 d", text);
        Assert.Equal("degraded", (string?)(await Json(0, "optimize", gateway))["quality"]);
    }

    [Fact]
    public async Task A_what_if_changes_nothing_in_the_ledger_and_simulated_evidence_says_so()
    {
        using var running = Saved(LedgerKind.Simulated, TimeSpan.Zero, "drain_bypass");

        Assert.Contains(
            "SIMULATED evidence saved at",
            await Text(0, "what-if", gateway, "--restore", "S3"),
            StringComparison.Ordinal
        );
        Assert.Equal(1, running.Reader.Saved.LastEventSequence);
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Twelve hours with one signal high and the rest at zero.</summary>
    private LedgerWriter Saved(LedgerKind kind, TimeSpan ago, string high)
    {
        var end = TimeProvider.System.GetUtcNow() - ago;
        var observer = new Observer(
            PlantFile.Load(FuelSupply),
            Evidence.None(end.AddHours(-12)),
            0,
            _ => "plc",
            id => id == high ? 140 : 0
        );
        observer.Sample("plc");
        observer.Advance(12, end, inTouch: true);
        observer.Sample("plc");
        var ledger = LedgerWriter.Open(folder.File("data"));
        Assert.Null(ledger.Save(new(kind, observer.Snapshot(), 0, observer.TakeEvents(), [], [], null)));
        return ledger;
    }
}

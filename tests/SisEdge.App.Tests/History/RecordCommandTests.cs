using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;
using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.History;

/// <summary>Paperwork as a user enters it, with no service running.</summary>
public sealed class RecordCommandTests : IDisposable
{
    private const string Plant = """
        format: 1
        id: tank
        device_types: {sensor: {lambda_du: 3e-7/h}, valve: {lambda_du: 7e-7/h}}
        causes: {C: {rate: 0.1/y}}
        measures:
          TRIP:
            cost: 1
            installed: true
            bypassed_when: key
            subsystems: {sensor: {type: sensor, test_interval: 1y}, valve: {type: valve, test_interval: 1y}}
        hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [TRIP]}]}}
        """;

    private readonly TempFolder folder = new();
    private readonly string gateway;

    public RecordCommandTests()
    {
        folder.Write("plant.yaml", Plant);
        gateway = folder.Write(
            "gateway.yaml",
            $$$"""
            format: 1
            plant: plant.yaml
            data: data
            devices: {plc: {modbus: "tcp://127.0.0.1:{{{Loopback.FreePort()}}}"}}
            signals: {key: {device: plc, table: coil, address: 0}}
            """
        );
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_voided_record_can_be_made_again_under_its_work_order_and_then_not_twice()
    {
        await Record("test_failed", "TRIP", "--id", "WO-1");
        await Record("void", "1", "--note", "the part is missing");

        Assert.StartsWith("Recorded as event 3", await Record("test_failed", "TRIP", "--id", "WO-1"));
        Assert.StartsWith("Already recorded as event 3", await Record("test_failed", "TRIP", "--id", "WO-1"));
        Assert.Equal(0.1, (double)(await Json(1, "evaluate", gateway))["hazards"]![0]!["current"]!);
    }

    [Fact]
    public async Task One_work_order_covers_many_records_and_the_history_finds_them()
    {
        await Record("test_failed", "TRIP", "--id", "WO-1", "--part", "sensor", "--at", "2026-01-05");
        await Record("repair", "TRIP");
        await Record("test_failed", "TRIP", "--id", "WO-1", "--part", "valve");

        var figures = await Json(1, "evaluate", gateway);
        var found = await Text(0, "history", gateway, "--id", "wo-1");

        Assert.Equal("failed", (string?)figures["measures"]![0]!["state"]);
        Assert.Equal([1, 1], figures["device_types"]!.AsArray().Select(type => (int)type!["failures"]!));
        Assert.Matches(
            @"2026-01-05.*\(sensor\) \(work order WO-1\) \(entered 20.*\n.*\(valve\) \(work order WO-1\)\n$",
            found
        );
    }

    [Fact]
    public async Task A_slip_of_twenty_years_needs_force()
    {
        string[] slip = ["record", gateway, "test_passed", "TRIP", "--by", "test", "--at", "2006-03-01"];

        await Refused("--force", slip);
        await Text(0, [.. slip, "--force"]);

        var item = (await Json(0, "history", gateway, "--recorded-from", "2025-01-01"))["events"]![0]!;
        Assert.Equal(("2006-03-01T00:00:00Z", true), ((string?)item["time"], (bool)item["forced"]!));
    }

    [Fact]
    public async Task A_renamed_measure_is_named_by_check_and_the_verdict_until_it_says_what_it_was()
    {
        await Record("test_failed", "TRIP");
        folder.Write("plant.yaml", Plant.Replace("TRIP", "SIF-1"));

        Assert.Contains("'was: TRIP'", (await Executable.Run("check", gateway)).Error);
        Assert.Contains("evidence_orphaned", Cautions(await Json(0, "evaluate", gateway)));

        folder.Write("plant.yaml", Plant.Replace("TRIP", "SIF-1").Replace("cost: 1", "was: TRIP\n    cost: 1"));
        Assert.Equal("failed", (string?)(await Json(1, "evaluate", gateway))["measures"]![0]!["state"]);
    }

    [Fact]
    public async Task No_record_makes_a_test_less_overdue_after_six_idle_years()
    {
        Saved(TimeSpan.FromDays(6 * 365)).Dispose();
        var before = (double)(await Json(1, "evaluate", gateway))["hazards"]![0]!["current"]!;

        await Record("spurious_trip", "TRIP");

        Assert.Equal(before, (double)(await Json(1, "evaluate", gateway))["hazards"]![0]!["current"]!, 1e-8);
        Assert.InRange(before, 2.5e-3, 2.8e-3);
    }

    [Fact]
    public async Task Evidence_is_current_only_while_a_service_holds_the_ledger_whatever_was_saved_last()
    {
        using (Saved(TimeSpan.Zero))
        {
            Assert.Equal("met", (string?)(await Json(0, "evaluate", gateway))["verdict"]);
        }

        var stopped = await Json(0, "evaluate", gateway);
        await Record("spurious_trip", "TRIP");

        Assert.All([stopped, await Json(0, "evaluate", gateway)], figures =>
        {
            Assert.False((bool)figures["evidence"]!["fresh"]!);
            Assert.Contains("not_running", Cautions(figures));
        });
    }

    [Fact]
    public async Task The_records_of_the_manual_work_in_order_on_the_examples()
    {
        var manual = File.ReadAllText(Repository.File("docs/follow-up.md"));
        var blocks = Regex.Matches(
            manual,
            @"a copy of `(examples/[\w-]+)`:\n\n(?:    cd .*\n)?((?:    sisedge .*\n)+)"
        );
        Assert.Equal(2, blocks.Count);
        foreach (var block in blocks.Select(match => match.Groups))
        {
            using var copy = new TempFolder();
            File.Copy(Repository.File($"{block[1].Value}/plant.yaml"), copy.File("plant.yaml"));
            File.Copy(Repository.File($"{block[1].Value}/gateway.yaml"), copy.File("gateway.yaml"));
            foreach (var line in block[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                var words = Regex.Matches(line, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"')).Skip(1);
                await Text(0, [.. words.Select(word => word == "gateway.yaml" ? copy.File(word) : word)]);
            }
        }
    }

    private static IEnumerable<string?> Cautions(JsonNode figures) =>
        figures["hazards"]![0]!["cautions"]!.AsArray().Select(caution => (string?)caution!["code"]);

    private Task<string> Record(params string[] arguments) =>
        Text(0, ["record", gateway, .. arguments, "--by", "test"]);

    /// <summary>The ledger of a service that has just read its signal, so long ago.</summary>
    private LedgerWriter Saved(TimeSpan ago)
    {
        var start = Evidence.None(TimeProvider.System.GetUtcNow() - ago);
        var observer = new Observer(PlantFile.Load(folder.File("plant.yaml")), start, 0, _ => "plc", _ => 0);
        observer.Sample("plc");
        var ledger = LedgerWriter.Open(folder.File("data"));
        Assert.Null(ledger.Save(new(LedgerKind.Real, observer.Snapshot(), 0, [], [], [], null)));
        return ledger;
    }
}

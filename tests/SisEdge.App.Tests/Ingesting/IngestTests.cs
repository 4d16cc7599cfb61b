using SisEdge.App.Ingesting;
using SisEdge.App.Service.Recording;
using SisEdge.App.Tests.Survival;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Ledger;
using SisEdge.Simulator;

namespace SisEdge.App.Tests.Ingesting;

public sealed class IngestTests
{
    private const string Headings = "time,pump_running,pump_command,winding_temp,drain_bypass";

    /// <summary>Ten hours of running, with an overheat from 02:00 to 06:00 and a bypass from 03:00 to 07:00.</summary>
    private static readonly string[] Rows =
    [
        .. Enumerable
            .Range(0, 11)
            .Select(hour =>
                $"2026-05-01T{hour:00}:00Z,1,1,{(hour is >= 2 and < 6 ? 140 : 80)},{(hour is >= 3 and < 7 ? 1 : 0)}"
            ),
    ];

    [Theory]
    [InlineData("0-10 0-10", 10)]
    [InlineData("0-5 4-10", 10)]
    [InlineData("4-10 0-5", 10)]
    [InlineData("4-5 0-10", 10)]
    [InlineData("8-10 0-1 3-4 0-10", 10)]
    [InlineData("0-4 4-10", 10)]
    [InlineData("0-4 5-10", 9)]
    [InlineData("5-10 0-4", 9)]
    public async Task Pieces_in_any_order_count_everything_once(string pieces, double hours)
    {
        using var rig = new IngestRig();
        foreach (var ends in pieces.Split(' ').Select(piece => Array.ConvertAll(piece.Split('-'), int.Parse)))
        {
            await rig.Ingest([Headings, .. Rows[ends[0]..(ends[1] + 1)]]);
            rig.Time.Pass(TimeSpan.FromHours(5));
        }

        var evidence = rig.Evidence;
        Assert.Equal(1, evidence.Tallies.Failures["PD.H"]);
        Assert.Equal(hours, evidence.Counters.Equipment["PD"].Operating, 1e-3);
        Assert.Equal(1, evidence.Tallies.Measures["S3"].Bypasses);
        Assert.Equal(4, evidence.Tallies.Measures["S3"].BypassHours, 1e-3);
    }

    [Fact]
    public async Task A_simulated_export_counts_once_and_stays_out_of_a_real_ledger()
    {
        using var rig = new IngestRig();
        SimulatedExport.Write(rig.PathOf("month.csv"), new SimulationOptions(), TimeSpan.FromDays(30), IngestRig.Today);
        var lines = File.ReadAllLines(rig.PathOf("month.csv"));
        Assert.Equal(720, (await rig.Ingest(lines)).NewHours, 1e-3);
        rig.Time.Pass(TimeSpan.FromDays(2));
        Assert.Null((await rig.Ingest(lines)).Sequence);

        using var real = new IngestRig();
        await real.Ingest([Headings, .. Rows]);
        Assert.Contains("real plant", (await Assert.ThrowsAsync<BadInputException>(() => real.Ingest(lines))).Message);
    }

    [Fact]
    public async Task A_file_adds_nothing_the_second_time_whatever_the_ledgers_hours_round_to()
    {
        var random = new Random(14);
        for (var trial = 0; trial < 8; trial++)
        {
            using var rig = new IngestRig();
            rig.Time.Pass(TimeSpan.FromTicks(random.NextInt64(1000 * TimeSpan.TicksPerDay)));
            await rig.Ingest([Headings, .. Rows]);

            Assert.Null((await rig.Ingest([Headings, .. Rows])).Sequence);
        }
    }

    [Fact]
    public async Task Silence_and_bad_values_earn_no_hours()
    {
        using var rig = new IngestRig();
        var report = await rig.Ingest([
            "time,pump_running,winding_temp",
            "2026-05-01T00:00Z,1,80",
            "2026-05-01T02:00Z,1,No Data",
            "2026-05-01T05:00Z,1,80",
            "2026-05-01T06:00Z,1,80",
            "2026-05-03T06:00Z,1,80",
            "2026-05-03T10:00Z,1,80",
        ]);

        Assert.Equal(48, report.UnobservedHours, 1e-3);
        Assert.Equal(10, rig.Evidence.Counters.Equipment["PD"].Operating, 1e-3);
        Assert.Equal(7, rig.Evidence.Counters.Causes["PD.H"].Operating, 1e-3);
        Assert.Equal(0, rig.Evidence.Counters.Causes["PD.F"].Operating);
    }

    [Fact]
    public async Task A_hold_is_completed_between_rows_and_the_gateways_filters_apply()
    {
        using var rig = new IngestRig(editGateway: text =>
            text.Replace("units: °C", "debounce: 5s, good_when: outlet_open")
        );
        await rig.Ingest([
            "time,pump_running,pump_command,winding_temp,outlet_open",
            "2026-05-01T00:00:00Z,1,0,80,1",
            "2026-05-01T00:00:09Z,1,1,140,1",
            "2026-05-01T00:00:12Z,1,1,80,1",
            "2026-05-01T01:00:00Z,1,0,140,0",
            "2026-05-01T02:00:00Z,1,1,80,1",
            "2026-05-01T03:00:00Z,1,1,140,1",
            "2026-05-01T04:00:00Z,1,1,80,1",
        ]);

        Assert.Equal(
            ["01:00:10 PD.F", "03:00:05 PD.H"],
            rig.Events.Select(item => $"{item.Time:HH:mm:ss} {item.Subject}")
        );
    }

    [Fact]
    public async Task A_failure_in_time_that_other_signals_have_covered_is_named()
    {
        using var rig = new IngestRig();
        await rig.Ingest(["time,pump_running", "2026-05-01T00:00Z,1", "2026-05-01T10:00Z,1"]);
        var report = await rig.Ingest([Headings, .. Rows]);
        Assert.Equal([EventTypes.Failure, EventTypes.BypassStarted], report.NotCounted.Select(item => item.Type));
    }

    [Fact]
    public async Task A_dry_run_and_a_void_leave_no_trace()
    {
        using var rig = new IngestRig();
        var tried = await rig.Ingest([Headings, .. Rows], dryRun: true);
        Assert.False(Directory.Exists(rig.Document.Gateway.DataFolder));

        var done = await rig.Ingest([Headings, .. Rows]);
        Assert.Equal(tried.Hazards, done.Hazards);
        Assert.True(done.Hazards[0].After > done.Hazards[0].Target);

        await RecordSender.SendAsync(
            rig.Document,
            new Core.Live.Command("v", "void", $"{done.Sequence}", "test", "Wrong file"),
            rig.Time,
            default
        );
        Assert.Empty(rig.Events);
        Assert.Equal(0, rig.Evidence.Counters.Equipment["PD"].Operating);
        Assert.Equal(10, (await rig.Ingest([Headings, .. Rows])).NewHours, 1e-3);
    }

    [Fact]
    public async Task A_running_service_takes_the_file_and_what_it_saw_itself_is_not_counted_again()
    {
        using var site = await Site.StartAsync();
        var service = await site.RunService();
        await site.UntilAdvice("good readings", advice => advice.Stale is null or []);
        await Task.Delay(TimeSpan.FromSeconds(2));
        await site.Run("record", "test_passed", "S3", "--by", "test");
        var now = TimeProvider.System.GetUtcNow().UtcDateTime;
        string[] rows = [$"{now.AddHours(-3):O},1,1,140,0", $"{now.AddHours(-2):O},1,1,80,0", $"{now:O},1,1,80,0"];
        File.WriteAllLines(site.Beside("export.csv"), [Headings, .. rows]);

        Assert.Contains("Observed already", await site.Run("ingest", site.Beside("export.csv")));
        await site.UntilAdvice("the advice to add D4", advice => advice.Add is ["D4"]);
        await site.Run("ingest", site.Beside("export.csv"));
        await Site.Stop(service);
        using var ledger = LedgerReader.Open(site.Data);
        Assert.Single(ledger.Events(new(Type: EventTypes.Failure)));
    }

    [Fact]
    public async Task A_kill_at_any_moment_leaves_all_of_it_or_none()
    {
        LongTrial.OnlyInCi();
        using var whole = new IngestRig();
        var export = whole.PathOf("years.csv");
        SimulatedExport.Write(export, new SimulationOptions(), TimeSpan.FromDays(3 * 365), IngestRig.Today);
        await Site.Succeed("ingest", whole.GatewayPath, export);

        // The data folder appears when the writing begins.
        foreach (var delay in new[] { 0, 30, 100, 200, 400 })
        {
            using var rig = new IngestRig();
            using var ingest = Executable.Start("ingest", rig.GatewayPath, export);
            await Wait.Until(
                () => Directory.Exists(rig.Document.Gateway.DataFolder),
                "the writing to begin",
                () => ingest.Error
            );
            await Task.Delay(delay);
            ingest.Kill();

            var again = await Site.Succeed("ingest", rig.GatewayPath, export);
            Assert.True(again.Contains("nothing new") != again.Contains("New to the ledger: 3 y"), again);
            Assert.Equal(whole.Events.Select(item => item.Time), rig.Events.Select(item => item.Time));
        }
    }
}

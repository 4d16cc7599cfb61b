using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SisEdge.App.Tests.Scada;

public sealed partial class BrokerFedPlantTests
{
    [Fact]
    public async Task Signals_from_a_broker_move_the_verdict_in_the_advice_the_metrics_and_the_fleet()
    {
        using var plant = await BrokerFedPlant.CreateAsync();
        await plant.StartAsync();

        await plant.Publish(bypassed: true);
        var over = await plant.Verdict("over");
        var metrics = await plant.Metrics();
        Assert.Equal(
            ["restore", "apply"],
            over.GetProperty("now")
                .GetProperty("steps")
                .EnumerateArray()
                .Select(step => step.GetProperty("do").GetString())
        );
        Assert.Contains("\nsisedge_hazard_verdict{hazard=\"spill\",verdict=\"over\"} 1\n", metrics);
        Assert.Matches("\nsisedge_bypass_left_seconds{id=\"TRIP\"} 28[0-9]{3}\\b", metrics);
        await AssertPrometheusCanUse(metrics);

        await plant.Publish(quality: "Bad");
        await plant.Verdict("caution");
        Assert.Contains("\nsisedge_hazard_caution{hazard=\"spill\",code=\"signals_lost\"} 1\n", await plant.Metrics());

        await plant.Publish(level: 95);
        await plant.Scada.Latest("advice", advice => advice.GetProperty("active").GetArrayLength() == 1);
        var fleet = await Executable.Run("fleet", plant.BrokerUrl, "--once", "--json");
        var shown = JsonElement.Parse(fleet.Output).GetProperty("plants")[0];
        Assert.Equal((1, "caution"), (fleet.Exit, shown.GetProperty("verdict").GetString()));
        Assert.Equal("Caution: overfill is under way", shown.GetProperty("headline").GetString());
        Assert.Contains("\nsisedge_hazard_met{hazard=\"spill\"} 0\n", await plant.Metrics());
    }

    [Fact]
    public async Task Decisions_and_instrument_records_are_taken_as_commands_and_a_quiet_plant_sends_one_advice_a_heartbeat()
    {
        using var plant = await BrokerFedPlant.CreateAsync();
        await plant.StartAsync();
        await plant.Record("applied", "WATCH");
        await plant.Record("lifted", "WATCH");
        await plant.Record("deferred", "BUND", """, "until": "2099-01-01" """);
        await plant.Record("accepted", "BUND");
        await plant.Record("rejected", "BUND");
        await plant.Record("interval_set", "XV-1", """, "interval": "6mo" """);
        await plant.Record("test_passed", "XV-1", """, "work_order": "WO-7", "force": false""");

        var from = Stopwatch.GetTimestamp();
        Received[] Heartbeats() =>
            [
                .. plant
                    .Scada.On("advice")
                    .Where(advice => advice.Timestamp > from)
                    .Where(advice =>
                        advice.Json.GetProperty("sequence").GetInt64() != advice.Json.GetProperty("revision").GetInt64()
                    ),
            ];
        await Wait.Until(() => Heartbeats().Length >= 4, "four heartbeats");

        Assert.True(Stopwatch.GetElapsedTime(from, Heartbeats()[3].Timestamp).TotalSeconds >= 2);
        Assert.Equal(
            7,
            plant.Scada.On("events").Count(item => item.Text.Contains("\"source\":\"mqtt\"", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task The_probe_shows_each_signal_and_the_members_that_it_hears()
    {
        using var plant = await BrokerFedPlant.CreateAsync();

        var (exit, output, error) = await Executable.Run("probe", plant.Gateway);

        Assert.True(exit == 0, output + error);
        Assert.Matches(@"level +scada +plant/t1 level +- +50 +good", output);
        Assert.Matches(@"scada +plant/t1 +quality +Good \(retained\)", output);
    }

    [Fact]
    public async Task A_password_that_changes_in_its_file_and_at_the_broker_needs_no_restart()
    {
        using var folder = new TempFolder();
        async Task SetPassword(string password)
        {
            folder.Write("secret", password + "\n");
            var file = folder.Write("passwords", $"edge:{password}\n");
            await ChildProcess.Run(Outside.Program("mosquitto_passwd", "mosquitto"), "-U", file);
        }

        await SetPassword("first");
        using var broker = await Mosquitto.StartAsync($"password_file {folder.File("passwords")}");
        folder.Write(
            "plant.yaml",
            "{format: 1, id: p, causes: {c: {rate: 1e-6/y}}, measures: {}, hazards: {h: {target: 1/y, scenarios: "
                + "[{cause: c}]}}}"
        );
        var gateway =
            $$"""{format: 1, plant: plant.yaml, mqtt: {broker: "{{broker.Url}}", username: edge, password_file: secret} }""";
        using var service = Executable.Start("run", folder.Write("gateway.yaml", gateway));
        Task Published(int times) =>
            Wait.Until(() => service.Error.Split("publishing under").Length > times, "the login", () => service.Error);

        await Published(1);
        await SetPassword("second");
        await broker.RestartAsync();

        await Published(2);
        Assert.DoesNotContain("refused the login", service.Error);
    }

    [Fact]
    public async Task The_alert_rules_pass_their_tests_in_promtool()
    {
        var promtool = Outside.Program("promtool", "prometheus");

        var rules = await ChildProcess.Run(
            promtool,
            "test",
            "rules",
            Repository.File("tests/SisEdge.App.Tests/Scada/alert-rules.test.yml")
        );
        var example = await ChildProcess.Run(
            promtool,
            "check",
            "config",
            Repository.File("examples/prometheus/prometheus.yml")
        );

        Assert.True(rules.Exit == 0, rules.Output + rules.Error);
        Assert.True(example.Exit == 0, example.Output + example.Error);
    }

    /// <summary>Prometheus reads them, the alert rules use no others, and the manual names them all.</summary>
    private static async Task AssertPrometheusCanUse(string metrics)
    {
        var names = MetricName().Matches(metrics).Select(name => name.Value).ToHashSet();
        var rules = await File.ReadAllTextAsync(Repository.File("examples/prometheus/sisedge.rules.yml"));
        var manual = await File.ReadAllTextAsync(Repository.File("docs/alerts.md"));
        Assert.All(MetricName().Matches(rules), used => Assert.Contains(used.Value, names));
        Assert.All(names, name => Assert.Contains($"`{name["sisedge_".Length..]}`", manual));

        using var promtool = new ChildProcess(Outside.Program("promtool", "prometheus"), ["check", "metrics"]);
        await promtool.Input.WriteAsync(metrics);
        promtool.Input.Close();
        await promtool.Exited();

        // It also remarks on names with "per_year" in them, which is the unit that a safety engineer expects.
        Assert.DoesNotContain("error", promtool.Error + promtool.Output);
    }

    [GeneratedRegex("sisedge_[a-z_]+")]
    private static partial Regex MetricName();
}

using System.Globalization;
using System.Text.Json;
using SisEdge.App.Tests.EndToEnd;

namespace SisEdge.App.Tests.Scada;

public sealed class FleetCommandTests
{
    [Fact]
    public async Task It_follows_a_running_gateway_from_ok_through_over_target_to_offline()
    {
        using var rig = await FuelSupplyRig.CreateAsync();
        await rig.StartServiceAsync();
        using var fleet = Executable.Start("fleet", rig.Broker.Url, "--json");

        await Shows(fleet);
        await rig.Bypass(true);
        await Shows(fleet, "over_target");
        rig.Service.Kill();
        await Shows(fleet, "over_target", "offline");
        await fleet.Signal("TERM");

        Assert.Equal((0, ""), (await fleet.Exited(), fleet.Error));
    }

    [Fact]
    public async Task One_look_shows_the_worst_first_and_exits_0_only_if_all_are_ok()
    {
        using var broker = await Mosquitto.StartAsync();
        using var gateways = await Subscriber.StartAsync(broker.Port);
        await Publish(gateways, "sisedge/a", "online", 6.5e-6, hoursAgo: 0, "good", "Nothing to add.");
        await Publish(gateways, "sisedge/b", "offline", 6.5e-6, hoursAgo: 5, "good", "Nothing to add.");
        await Publish(
            gateways,
            "sisedge/c",
            "online",
            1.001e-5,
            hoursAgo: 0,
            "degraded",
            @"Add D4.\n\u001b[2Jsisedge/d ok"
        );

        var all = await Executable.Run("fleet", broker.Url, "--once");
        var good = await Executable.Run("fleet", broker.Url, "--once", "--json", "--topic", "sisedge/a");
        var none = await Executable.Run("fleet", broker.Url, "--once", "--topic", "elsewhere");

        Assert.Equal((1, 0, 1), (all.Exit, good.Exit, none.Exit));
        Assert.Collection(
            all.Output.TrimEnd().Split('\n'),
            line => Assert.EndsWith("3 plants under sisedge, 2 not ok", line),
            line => Assert.StartsWith("Gateway", line),
            line =>
                Assert.Matches(@"^sisedge/c +OVER TARGET, DEGRADED .* fire +1\.001e-5/y +1e-5/y +Add D4\.  \[2J", line),
            line => Assert.Matches(@"^sisedge/b +OFFLINE, OLD +5.* h .*\(last known\) Nothing to add", line),
            line => Assert.Matches("^sisedge/a +ok ", line)
        );
        Assert.Equal(
            "fire",
            JsonElement
                .Parse(good.Output)
                .GetProperty("plants")[0]
                .GetProperty("worst_hazard")
                .GetProperty("id")
                .GetString()
        );
        Assert.Contains("No gateway has published there", none.Output);
    }

    [Fact]
    public async Task It_logs_in_with_a_password_from_a_file_and_never_prints_one()
    {
        using var folder = new TempFolder();
        var passwords = folder.Write("passwords", "viewer:right-hunter2\n");
        await ChildProcess.Run(Outside.Program("mosquitto_passwd", "mosquitto"), "-U", passwords);
        using var broker = await Mosquitto.StartAsync("allow_anonymous false", $"password_file {passwords}");
        Task<(int Exit, string Output, string Error)> Look(params string[] more) =>
            Executable.Run(["fleet", broker.Url, "--once", .. more]);

        var right = await Look(
            "--username",
            "viewer",
            "--password-file",
            folder.Write("right", "right-hunter2\n"),
            "--mqtt-version",
            "5"
        );
        var wrong = await Look("--username", "viewer", "--password-file", folder.Write("wrong", "wrong-hunter2\n"));
        var misplaced = await Look("--username", "viewer", "--password-env", "right-hunter2");
        var unencrypted = await Look("--ca", passwords);

        Assert.Equal((1, 2, 2, 2), (right.Exit, wrong.Exit, misplaced.Exit, unencrypted.Exit));
        Assert.Contains("check the user name and the password", wrong.Error);
        Assert.Contains("write mqtts://", unencrypted.Error);
        Assert.DoesNotContain("hunter2", $"{right}{wrong}{misplaced}");
    }

    private static Task Shows(ChildProcess fleet, params string[] alerts) =>
        Wait.Until(
            () =>
                fleet.Output.Split('\n') is [.., var last, ""]
                && JsonElement
                    .Parse(last)
                    .GetProperty("plants")
                    .EnumerateArray()
                    .Any(plant => FuelSupplyRig.Ids(plant, "alerts").SequenceEqual(alerts)),
            $"the alerts [{string.Join(", ", alerts)}]",
            () => fleet.Output + fleet.Error
        );

    private static async Task Publish(
        Subscriber gateway,
        string topic,
        string state,
        double fire,
        double hoursAgo,
        string quality,
        string summary
    )
    {
        await gateway.PublishAsync($"{topic}/status", $$"""{"state": "{{state}}"}""", retain: true);
        await gateway.PublishAsync(
            $"{topic}/advice",
            string.Create(
                CultureInfo.InvariantCulture,
                $$"""
                {"schema": 1, "plant": "p", "status": "optimal", "method": "exact", "summary": "{{summary}}", "add": [], "test": [], "selected": [],
                 "unavailable": [], "cost": 0, "total_cost": 0, "lower_bound": 0, "reasons": [], "needs": [], "warnings": [],
                 "hazards": [{"id": "fire", "target": 1e-5, "current": {{fire}}, "advised": 1e-6}],
                 "time": "{{DateTimeOffset.UtcNow.AddHours(
                    -hoursAgo
                ):O}}", "heartbeat_seconds": 600, "quality": "{{quality}}"}
                """
            ),
            retain: true
        );
    }
}

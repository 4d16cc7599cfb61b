using System.Text;
using System.Text.Json;
using CsCheck;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Scada.Fleet;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class FleetTests
{
    private const string Online = """{"state":"online"}""";

    private static readonly DateTimeOffset Now = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly Advice Safe = Samples.Advice(1, 6.5e-6, Now);

    [Fact]
    public void A_plant_is_ok_only_if_nothing_at_all_is_amiss()
    {
        Assert.Empty(Alerts(Json(Safe with { Time = Now.AddSeconds(-130) })));
        Assert.Equal([FleetAlert.Old], Alerts(Json(Safe with { Time = Now.AddSeconds(-131) })));
        Assert.Equal([FleetAlert.Old], Alerts(Json(Safe with { Time = Now.AddSeconds(-20), HeartbeatSeconds = 1 })));
        Assert.Equal([FleetAlert.ClockAhead], Alerts(Json(Safe with { Time = Now.AddHours(1) })));
        Assert.Equal([FleetAlert.Offline], Alerts(Json(Safe), """{"state":"offline"}"""));
        Assert.Equal([FleetAlert.NoStatus], Alerts(Json(Safe), "online"));
        Assert.Equal([FleetAlert.NoAdvice], Alerts(""));
        Assert.Equal(
            [FleetAlert.OverTarget, FleetAlert.Degraded, FleetAlert.NotRecording, FleetAlert.Simulated],
            Alerts(
                Json(
                    Samples.Advice(1, 2e-5, Now) with
                    {
                        Quality = AdviceQuality.Degraded,
                        Recording = false,
                        Simulated = true,
                    }
                )
            )
        );
    }

    [Theory]
    [InlineData("\"schema\":1", "\"schema\":2")]
    [InlineData("\"current\":6.5E-06,", "")]
    [InlineData("\"current\":6.5E-06", "\"current\":-1")]
    [InlineData("\"target\":1E-05", "\"target\":1e999")]
    [InlineData("\"hazards\":[", "\"hazards\":[null,")]
    [InlineData("\"time\":", "\"when\":")]
    [InlineData("{", "<")]
    public void Advice_that_cannot_be_trusted_is_unreadable_and_never_ok(string part, string replacement) =>
        Assert.Equal([FleetAlert.Unreadable], Alerts(Json(Safe).Replace(part, replacement)));

    [Fact]
    public void Damaged_advice_never_breaks_the_view()
    {
        var whole = Encoding.UTF8.GetBytes(Json(Safe));

        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Int[0, 8], Gen.Byte.Array[0, 2])
            .Sample(
                (at, cut, noise) =>
                {
                    var board = new FleetBoard();
                    board.Take(new("a/advice", [.. whole.Take(at), .. noise, .. whole.Skip(at + cut)]));
                    return new FleetView(Now, null, board.Plants(Now))
                        .ToJson()
                        .Contains("\"ok\":false", StringComparison.Ordinal);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 5000,
                threads: 1
            );
    }

    [Fact]
    public void The_worst_hazard_is_the_one_nearest_its_target_and_the_worst_plant_comes_first()
    {
        var board = new FleetBoard();
        foreach (var (topic, fire) in new[] { ("a", 6.5e-6), ("b", 2e-5), ("deleted", 2e-5) })
        {
            board.Take(new($"{topic}/advice", Encoding.UTF8.GetBytes(Json(Samples.Advice(1, fire, Now)))));
            board.Take(new($"{topic}/status", Encoding.UTF8.GetBytes(Online)));
        }

        board.Take(new("deleted/advice", []));
        board.Take(new("deleted/status", []));
        board.Take(new("thermostat/status", "warm"u8.ToArray()));

        Assert.Equal(
            [("b", "fire"), ("a", "fire")],
            board.Plants(Now).Select(plant => (plant.Topic, plant.WorstHazard!.Id))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("a/#/b")]
    [InlineData("site+")]
    public void A_topic_that_is_not_one_is_bad_input(string topic) =>
        Assert.Throws<BadInputException>(() =>
            new FleetWatcher(new("127.0.0.1", Loopback.FreePort()), topic, TimeProvider.System)
        );

    [Theory]
    [InlineData("#", 1502)]
    [InlineData("sisedge", 1501)]
    [InlineData("sisedge/+/unit/#", 1500)]
    [InlineData("sisedge/fuel-supply", 1)]
    public async Task The_first_look_has_every_gateway_at_or_below_the_topic(string topic, int expected)
    {
        using var broker = await Mosquitto.StartAsync("max_queued_messages 1000");
        using var gateways = await Subscriber.StartAsync(broker.Port, "none");
        foreach (
            var name in Enumerable
                .Range(0, 1500)
                .Select(i => $"sisedge/site-{i}/unit")
                .Append(Service.Topic)
                .Append("elsewhere")
        )
        {
            await gateways.PublishAsync(name + "/advice", Json(Safe), retain: true);
        }

        using var stop = new CancellationTokenSource();
        var fleet = new FleetWatcher(
            new("127.0.0.1", broker.Port) { Timeout = Wait.Patience },
            topic,
            TimeProvider.System
        );
        var running = fleet.RunAsync(stop.Token);
        await fleet.FirstLook.WaitAsync(Wait.Patience);

        Assert.Equal((null, expected), (fleet.View().Problem, fleet.View().Plants.Count));
        await stop.CancelAsync();
        await running;
    }

    [Fact]
    public async Task Without_its_broker_no_plant_is_ok_and_none_vanishes()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var service = new Service(broker.Port).StartJson();
        using var stop = new CancellationTokenSource();
        var fleet = new FleetWatcher(service.Broker, "sisedge", TimeProvider.System);
        var running = fleet.RunAsync(stop.Token);
        await Wait.Until(() => fleet.View().Ok, "the plant to be ok");

        broker.Kill();
        await Wait.Until(() => fleet.View().Problem is not null, "the loss to be noticed");
        Assert.Equal([FleetAlert.NoStatus], Assert.Single(fleet.View().Plants).Alerts);

        await broker.RestartAsync();
        await Wait.Until(() => fleet.View().Ok, "the plant to be ok again");
        await stop.CancelAsync();
        await running;
    }

    private static string Json(Advice advice) => JsonSerializer.Serialize(advice, CoreJson.Compact.Advice);

    private static IReadOnlyList<FleetAlert> Alerts(string advice, string status = Online)
    {
        var board = new FleetBoard();
        board.Take(new("a/advice", Encoding.UTF8.GetBytes(advice)));
        board.Take(new("a/status", Encoding.UTF8.GetBytes(status)));
        return Assert.Single(board.Plants(Now)).Alerts;
    }
}

using SisEdge.Scada.Fleet;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

/// <summary>Two gateways under one name, of which only one is over target.</summary>
public sealed class ClashTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("second")]
    public async Task Neither_is_online_and_the_fleet_shows_the_clash(string? secondClientId)
    {
        using var broker = await Mosquitto.StartAsync();
        await using var safe = new Service(broker.Port);
        await using var over = new Service(broker.Port);
        over.Settings = over.Settings with { ClientId = secondClientId };
        over.Advise(2e-5);

        await safe.StartJson().Logs("publishing");
        over.StartJson();
        await Task.WhenAll(safe.Logs("another gateway"), over.Logs("another gateway"));

        using var screen = await Subscriber.StartAsync(broker.Port);
        await screen.Latest("status", status => status.GetRawText() == """{"state":"offline","clash":true}""");
        using var stop = new CancellationTokenSource();
        var fleet = new FleetWatcher(safe.Broker, "sisedge", TimeProvider.System);
        var watching = fleet.RunAsync(stop.Token);
        await fleet.FirstLook;
        var view = fleet.View();
        await stop.CancelAsync();
        await watching;

        Assert.Contains(FleetAlert.Clash, Assert.Single(view.Plants).Alerts);
    }

    [Fact]
    public async Task When_the_other_has_gone_the_gateway_puts_its_own_advice_back_and_is_online()
    {
        var time = new SkippingTime();
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, time: time).StartJson();
        await screen.Status("online");

        await screen.PublishAsync(Service.Topic + "/advice", "{}", retain: true);
        await screen.PublishAsync(Service.Topic + "/status", """{"state":"offline","clash":true}""", retain: true);
        await service.Logs("another gateway");
        time.Skip(TimeSpan.FromSeconds(20));
        service.Tick();

        await screen.Status("online");
        Assert.Equal(1, screen.On("advice")[^1].Sequence());
    }

    [Fact]
    public async Task A_late_will_is_put_right_and_is_no_clash()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port).StartJson();
        await screen.Status("online");

        await screen.PublishAsync(Service.Topic + "/status", """{"state":"offline"}""", retain: true);
        await screen.Gets("status", 3);

        await screen.Status("online");
        Assert.Equal(0, service.Logged("Warning"));
    }

    [Fact]
    public async Task Two_sparkplug_nodes_of_one_name_mark_their_metrics_stale()
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var first = new Service(broker.Port);
        await using var second = new Service(broker.Port);
        second.Settings = second.Settings with { Topic = "sisedge/other" };

        await first.StartSparkplug().Logs("publishing");
        second.StartSparkplug();
        await Task.WhenAll(first.Logs("another gateway"), second.Logs("another gateway"));
        await host.Gets("NBIRTH/node", 4);

        var birth = (await Tahu.Decode(host)).Last(message => message.Type == "NBIRTH");
        Assert.Equal((true, 500), (birth.Value("Plant/Clash").GetBoolean(), birth.Quality("Advice/Targets Met")));
    }
}

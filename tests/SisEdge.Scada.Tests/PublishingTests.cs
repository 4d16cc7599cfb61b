using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class PublishingTests
{
    [Theory]
    [InlineData(MqttVersion.V311, "(p2,")]
    [InlineData(MqttVersion.V5, "(p5,")]
    public async Task State_is_retained_at_qos_1_and_events_are_not(MqttVersion version, string mosquittoSays)
    {
        using var broker = await Mosquitto.StartAsync();
        await using var service = new Service(broker.Port, version);
        service.Store();
        await service.StartJson().Logs("publishing under sisedge/fuel-supply");
        await Wait.Until(
            () => broker.Log.Contains(mosquittoSays, StringComparison.Ordinal),
            "Mosquitto to log the version",
            () => broker.Log
        );

        using var late = await Subscriber.StartAsync(broker.Port);
        await late.PublishAsync(Service.Topic + "/end", "{}");
        await late.First("end");

        var kept = late.All.SkipLast(1).ToList();
        Assert.Equal(["advice", "rates", "signals", "status"], kept.Select(message => message.Leaf()).Order());
        Assert.All(kept, message => Assert.Equal((true, 1), (message.Retained, message.Qos)));
        Assert.Equal("""{"state":"online"}""", late.On("status")[0].Text);
        Assert.Equal(0.06, late.On("rates")[0].Json.GetProperty("causes")[0].GetProperty("used").GetDouble());
        Assert.Equal("good", late.On("signals")[0].Json.GetProperty("signals")[0].Text("quality"));
    }

    [Fact]
    public async Task The_backlog_goes_first_in_order_and_online_goes_last()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        service.Store();
        service.Advise(2e-5);
        service.Store();
        var newest = service.Advise(3e-5);

        service.StartJson();
        await screen.Status("online");

        Assert.Equal(
            ["events", "advice", "events", "advice", "rates", "signals", "status"],
            screen.All.Select(message => message.Leaf())
        );
        Assert.Equal([1, newest - 1, 2, newest], screen.All.Take(4).Select(message => message.Sequence()));
        using var late = await Subscriber.StartAsync(broker.Port);
        Assert.Equal(newest, (await late.First("advice")).Sequence());
        Assert.Equal(0, service.Outbox.Waiting);
    }

    [Fact]
    public async Task Before_the_first_state_old_advice_is_not_retained_and_the_gateway_is_not_online()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var service = new Service(broker.Port);
        service.Advise(2e-5);
        var state = service.Feed.Current!;
        service.Feed = new LiveFeed((_, _, _) => throw new NotSupportedException());
        await service.StartJson().Drained();

        using var screen = await Subscriber.StartAsync(broker.Port);
        await screen.PublishAsync(Service.Topic + "/end", "{}");
        await screen.First("end");
        Assert.Single(screen.All);

        service.Feed.Publish(state);
        await screen.Status("online");
        Assert.Equal(2, Assert.Single(screen.On("advice")).Sequence());
    }

    [Fact]
    public async Task Advice_never_steps_back_when_the_outbox_is_ahead_of_the_feed()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        var stored = Samples.Advice(2, 2e-5, DateTimeOffset.UtcNow);
        service.Outbox.Add(null, stored);
        await service.StartJson().Drained();

        service.Tick(state => state with { Advice = stored });
        await screen.Status("online");

        Assert.All(screen.On("advice"), advice => Assert.Equal(2, advice.Sequence()));
        using var late = await Subscriber.StartAsync(broker.Port);
        Assert.Equal(2, (await late.First("advice")).Sequence());
    }

    [Fact]
    public async Task Each_topic_goes_out_only_when_its_own_version_rises()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        service.Settings = service.Settings with { Heartbeat = TimeSpan.FromDays(1) };
        service.StartJson();
        await screen.Status("online");

        service.Tick();
        service.Tick(state => state with { SignalsVersion = 2 });
        await Wait.Until(() => screen.On("signals").Count == 2, "new signals");
        service.Tick(state => state with { RatesVersion = 2 });
        await Wait.Until(() => screen.On("rates").Count == 2, "new rates");
        service.Advise(2e-5);
        await service.StopAsync();
        await screen.Status("offline");

        Assert.Equal(["signals", "rates", "advice", "status"], screen.All.Skip(4).Select(message => message.Leaf()));
    }

    [Fact]
    public async Task The_heartbeat_repeats_rates_signals_and_status_with_the_new_time()
    {
        var time = new FakeTimeProvider();
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, time: time);
        service.Settings = service.Settings with { Heartbeat = TimeSpan.FromSeconds(30) };
        await service.StartJson().Logs("publishing");

        await Wait.Until(
            () =>
            {
                time.Advance(TimeSpan.FromSeconds(1));
                service.Tick(state => state with { Advice = state.Advice with { Sequence = 2 } });
                return screen.On("status").Count > 1 && screen.On("rates").Count > 1 && screen.On("signals").Count > 1;
            },
            "a heartbeat"
        );

        Assert.True(screen.On("rates")[1].Json.GetProperty("time").GetDateTimeOffset() >= time.Start.AddSeconds(29));
        Assert.Equal([1, 2], screen.On("advice").Select(advice => advice.Sequence()));
    }

    [Fact]
    public async Task A_service_that_makes_no_new_state_is_shown_offline_until_it_does()
    {
        var time = new FakeTimeProvider();
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, time: time);
        service.Broker = service.Broker with { Timeout = TimeSpan.FromDays(1) };
        await service.StartJson().Logs("publishing");

        await Wait.Until(
            () =>
            {
                time.Advance(TimeSpan.FromSeconds(10));
                return service.Logged("no new state") == 1;
            },
            "the stall to be noticed"
        );
        await screen.Status("offline");
        Assert.Single(screen.On("signals"));

        service.Tick();
        await screen.Status("online");
    }

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_clean_stop_sends_the_last_events_and_then_offline(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, version).StartJson();
        await screen.Status("online");

        service.Store();
        await service.StopAsync();
        await screen.Status("offline");

        Assert.Equal(["events", "status"], screen.All.Skip(4).Select(message => message.Leaf()));
        Assert.Equal(0, service.Outbox.Waiting);
        Assert.Equal(0, service.Logged("Warning"));
        using var late = await Subscriber.StartAsync(broker.Port);
        Assert.Equal("""{"state":"offline"}""", (await late.First("status")).Text);
    }

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_lost_gateway_leaves_offline_as_its_retained_will(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(cable.Port, version).StartJson();
        await screen.Status("online");

        cable.Plugged = false;
        cable.Cut();
        await screen.Status("offline");

        using var late = await Subscriber.StartAsync(broker.Port);
        Assert.Equal("""{"state":"offline"}""", (await late.First("status")).Text);
    }
}

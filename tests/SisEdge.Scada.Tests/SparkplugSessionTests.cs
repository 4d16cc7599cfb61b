using SisEdge.Core.Gateways;
using SisEdge.Scada.Sparkplug;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class SparkplugSessionTests
{
    private const string State = "spBv1.0/STATE/scada";

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task Each_death_repeats_its_births_bdSeq_which_rises_with_each_connect_and_wraps(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(cable.Port, version);
        service.Outbox.Sessions = 255;
        await service.StartSparkplug().Logs("publishing");

        cable.Cut();
        await service.Logs("publishing", times: 2);
        await service.StopAsync();
        await host.Gets("NDEATH/node", 2);

        var messages = (await Tahu.Decode(host)).Take(4).ToList();
        Assert.Equal(
            [("NBIRTH", 255), ("NDEATH", 255), ("NBIRTH", 0), ("NDEATH", 0)],
            messages.Select(message => (message.Type, message.Value("bdSeq").GetInt32()))
        );
        Assert.All(messages.Where(message => message.Type == "NDEATH"), death =>
        {
            Assert.Equal((1, "bdSeq"), (death.Message.Qos, Assert.Single(death.Names)));
            Assert.False(death.Payload.TryGetProperty("seq", out _));
        });
        using var late = await Subscriber.StartAsync(broker.Port);
        await late.PublishAsync("end", "");
        await late.First("end");
        Assert.DoesNotContain(late.All, message => message.Retained);
    }

    [Fact]
    public async Task No_bdSeq_is_used_up_while_the_broker_is_away()
    {
        using var broker = new Mosquitto();
        await using var service = new Service(broker.Port).StartSparkplug();
        await service.Logs("nothing listens");

        await broker.RestartAsync();
        await service.Logs("publishing");

        Assert.Equal(1, service.Outbox.Sessions);
    }

    [Fact]
    public async Task A_rebirth_request_gets_a_birth_with_the_newest_values_and_the_same_bdSeq()
    {
        var rebirth = (await Tahu.Encode(Tahu.Command(Payload.Rebirth, "true")))[0];
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port).StartSparkplug();
        await service.Logs("publishing");
        service.Advise(2e-5);
        await host.Gets("NDATA/node");

        await host.PublishAsync("spBv1.0/site/NCMD/node", "not protobuf");
        await host.PublishAsync("spBv1.0/site/NCMD/node", rebirth);
        await host.Gets("NBIRTH/node", 2);
        await host.PublishAsync("spBv1.0/site/NCMD/node", rebirth);
        await host.Gets("NBIRTH/node", 3);

        var messages = await Tahu.Decode(host);
        Assert.Equal(
            [("NBIRTH", 0), ("NDATA", 1), ("NBIRTH", 0), ("NBIRTH", 0)],
            messages.Select(message => (message.Type, message.Seq))
        );
        Assert.False(messages[1].Historical);
        Assert.Equal(
            (0, "D4", false),
            (
                messages[2].Value("bdSeq").GetInt32(),
                messages[2].Value("Advice/Add").GetString(),
                messages[2].Value("Hazards/fire/Met").GetBoolean()
            )
        );
    }

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task It_lives_only_while_its_primary_host_does_and_keeps_events_meanwhile(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await host.PublishAsync(State, """{"online": false, "timestamp": 100}""", retain: true);
        await using var service = new Service(broker.Port, version).StartSparkplug("scada");
        await service.Logs("waiting for the primary host scada");
        await host.PublishAsync("spBv1.0/STATE/other", """{"online": true, "timestamp": 100}""");
        await host.PublishAsync(State, """{"online": true, "timestamp": 99}""");
        await host.PublishAsync(State, "ONLINE");
        await service.Logs("set that host to Sparkplug 3.0");
        Assert.Empty(host.On("NBIRTH/node"));

        await host.PublishAsync(State, """{"online": true, "timestamp": 200}""", retain: true);
        await service.Logs("publishing");
        await host.PublishAsync(State, """{"online": false, "timestamp": 100}""");
        await service.Logs("older than the one before", times: 2);
        Assert.Empty(host.On("NDEATH/node"));

        await host.PublishAsync(State, """{"online": false, "timestamp": 200}""", retain: true);
        await Wait.Until(() => service.Outbox.Sessions == 2, "a new connection");
        service.Store();
        service.Tick();
        await host.PublishAsync(State, """{"online": true, "timestamp": 300}""", retain: true);
        await host.Gets("NDATA/node");

        var messages = await Tahu.Decode(host);
        Assert.Equal(["NBIRTH", "NDEATH"], messages.Take(2).Select(message => message.Type));
        Assert.Equal(("NBIRTH", 1), (messages[^2].Type, messages[^2].Value("bdSeq").GetInt32()));
        Assert.Equal((true, "failure"), (messages[^1].Historical, messages[^1].Value("Event/Type").GetString()));
    }

    [Fact]
    public async Task A_half_open_link_is_found_while_qos_0_keeps_flowing()
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        await using var service = new Service(cable.Port);
        service.Broker = service.Broker with { KeepAlive = TimeSpan.FromSeconds(1), Timeout = TimeSpan.FromSeconds(2) };
        await service.StartSparkplug().Logs("publishing");

        await Wait.Until(
            () =>
            {
                cable.SwallowAnswers();
                service.Tick(state =>
                    state with
                    {
                        Advice = state.Advice with { Sequence = state.Advice.Sequence + 1 },
                    }
                );
                return service.Logged("did not answer a ping in time") > 0;
            },
            "the ping's deadline",
            () => string.Join('\n', service.Log)
        );

        await service.Logs("publishing", times: 2);
        Assert.True(cable.Connections > 1);
    }

    [Fact]
    public async Task Without_reading_back_an_event_stays_in_the_outbox_until_the_broker_has_answered_after_it()
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(cable.Port);
        service.Settings = service.Settings with { ReadBack = false };
        await service.StartSparkplug().Logs("publishing");

        cable.SwallowAnswers();
        service.Store();
        service.Tick();
        await host.Gets("NDATA/node");
        Assert.Equal(1, service.Outbox.Waiting);

        cable.Cut();
        await service.Drained();
        await host.Gets("NDATA/node", 2);
        Assert.True((await Tahu.Decode(host))[^1].Historical);
    }

    [Fact]
    public async Task It_shares_a_broker_with_the_json_topics()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var json = new Service(broker.Port).StartJson();
        await using var node = new Service(broker.Port).StartSparkplug();
        await Task.WhenAll(json.Logs("publishing"), node.Logs("publishing"));

        json.Advise(2e-5);
        node.Advise(2e-5);
        await Task.WhenAll(json.Drained(), node.Drained());

        Assert.Equal(0, json.Logged("Warning") + node.Logged("Warning"));
    }
}

using System.Net;
using System.Net.Sockets;
using MQTTnet;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class OutageTests
{
    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task None_of_10000_events_is_lost_when_the_broker_is_killed_50_times(MqttVersion version)
    {
        const int Kills = 50,
            Events = 10_000;
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port) { Plugged = false };
        await using var service = new Service(cable.Port, version).StartJson();
        var arrived = new List<int>();
        var random = new Random(5);
        var cutShort = 0;

        for (var kill = 1; kill <= Kills; kill++)
        {
            // A killed broker forgets its subscribers, so the gateway is let in only once ours is back.
            using var historian = await Historian.StartAsync(broker.Port);
            for (var i = 0; i < Events / Kills; i++)
            {
                service.Store();
            }

            service.Advise(kill * 1e-6);
            cable.Plugged = true;
            var killAt = (kill * Events / Kills) - random.Next(Events / Kills);
            await historian.ReadUntilAsync(killAt);
            broker.Kill();
            cable.Plugged = false;
            cable.Cut();
            await historian.ReadUntilAsync(int.MaxValue);
            arrived.AddRange(historian.Sequences);
            cutShort += service.Outbox.Waiting > 0 ? 1 : 0;
            await broker.RestartAsync();
        }

        using (var historian = await Historian.StartAsync(broker.Port))
        {
            service.Store();
            service.Tick();
            cable.Plugged = true;
            await historian.ReadUntilAsync(Events + 1);
            arrived.AddRange(historian.Sequences.SkipLast(1));
        }

        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{arrived.Count - Events} repeats; {cutShort} kills left messages waiting"
        );
        Assert.Equal(Enumerable.Range(1, Events), arrived.Distinct());
        using var late = await Subscriber.StartAsync(broker.Port);
        await late.Latest("advice", advice =>
            advice.GetProperty("sequence").GetInt64() == service.Feed.Current!.Advice.Sequence
        );
    }

    [Fact]
    public async Task A_subscriber_with_a_lasting_session_gets_what_was_sent_while_it_was_away()
    {
        static void Lasting(MqttClientOptionsBuilder options) =>
            options.WithClientId("historian").WithCleanStart(false).WithSessionExpiryInterval(3600);
        using var broker = await Mosquitto.StartAsync("persistence true");
        (await Subscriber.StartAsync(broker.Port, "+/+/events", configure: Lasting)).Dispose();
        await using var service = new Service(broker.Port);
        service.Store();
        await service.StartJson().Drained();

        await broker.StopAsync();
        service.Store();
        await broker.RestartAsync();
        await service.Drained();

        using var historian = await Subscriber.StartAsync(broker.Port, "+/+/events", configure: Lasting);
        await historian.First("events", message => message.Sequence() == 2);
        Assert.Equal([1, 2], historian.All.Select(message => message.Sequence()).Distinct());
    }

    [Fact]
    public async Task A_broker_that_has_lost_its_retained_messages_gets_them_again_unasked()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var service = new Service(broker.Port).StartJson();
        await service.Logs("publishing");

        await broker.RestartAsync();
        await service.Logs("publishing", times: 2);

        using var late = await Subscriber.StartAsync(broker.Port);
        await late.Status("online");
        Assert.All(await Task.WhenAll(late.First("advice"), late.First("rates"), late.First("signals")), message =>
            Assert.True(message.Retained)
        );
    }

    [Fact]
    public async Task A_publish_that_is_never_acknowledged_times_out_and_is_sent_again()
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(cable.Port);
        service.Broker = service.Broker with { Timeout = TimeSpan.FromSeconds(3) };
        await service.StartJson().Logs("publishing");

        cable.Plugged = false;
        cable.SwallowAnswers();
        service.Store();
        service.Tick();
        await service.Logs("did not acknowledge a message on sisedge/fuel-supply/events in time");
        Assert.Equal(1, service.Outbox.Waiting);

        cable.Plugged = true;
        await service.Drained();
        await screen.Gets("events", 2);
    }

    [Fact]
    public async Task A_silent_broker_does_not_hold_up_a_stop_and_its_messages_are_kept()
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        await using var service = new Service(cable.Port);
        service.Broker = service.Broker with { Timeout = TimeSpan.FromHours(1) };
        await service.StartJson().Logs("publishing");

        cable.SwallowAnswers();
        service.Store();
        await service.StopAsync();

        Assert.Equal(1, service.Outbox.Waiting);
    }

    [Fact]
    public async Task Attempts_never_overlap_and_a_port_that_never_answers_is_logged_once()
    {
        using var mute = new TcpListener(IPAddress.Loopback, 0);
        mute.Start();
        await using var service = new Service(((IPEndPoint)mute.LocalEndpoint).Port);
        service.Broker = service.Broker with { Timeout = TimeSpan.FromMilliseconds(200) };
        service.StartJson();

        var before = await mute.AcceptSocketAsync().WaitAsync(Wait.Patience);
        for (var attempt = 0; attempt < 4; attempt++)
        {
            var next = await mute.AcceptSocketAsync().WaitAsync(Wait.Patience);
            Assert.True(IsClosed(before));
            before.Dispose();
            before = next;
        }

        before.Dispose();
        Assert.Equal(1, service.Logged("did not answer in time"));

        static bool IsClosed(Socket socket)
        {
            socket.Blocking = false;
            SocketError error;
            while (socket.Receive(new byte[1024], SocketFlags.None, out error) > 0) { }

            return error != SocketError.WouldBlock;
        }
    }

    [Fact]
    public async Task A_ping_does_not_overtake_the_messages_that_came_before_its_answer()
    {
        using var broker = await Mosquitto.StartAsync("log_type all");
        using var sender = await Subscriber.StartAsync(broker.Port, "none");
        await sender.PublishAsync("kept", "1", retain: true);
        var handled = false;
        var login = new Login(new("127.0.0.1", broker.Port) { Timeout = Wait.Patience }, "slow")
        {
            Received = _ =>
            {
                Wait.Until(
                        () => broker.Log.Contains("Sending PINGRESP to slow", StringComparison.Ordinal),
                        "the ping's answer"
                    )
                    .GetAwaiter()
                    .GetResult();
                handled = true;
            },
        };
        using var connection = await Connection.OpenAsync(login, TimeProvider.System, CancellationToken.None);

        await connection.SubscribeAsync(["kept"], default);
        await connection.PingAsync();

        Assert.True(handled);
    }

    [Fact]
    public async Task What_a_full_outbox_gave_up_is_counted_on_the_status_topic_and_logged()
    {
        using var broker = new Mosquitto();
        await using var service = new Service(broker.Port).StartJson();
        await service.Logs("nothing listens on that port");
        service.Outbox.Dropped = 1234;

        await broker.RestartAsync();

        using var screen = await Subscriber.StartAsync(broker.Port);
        Assert.Equal(1234, (await screen.Status("online")).GetProperty("dropped").GetInt64());
        await service.Logs("given up during an outage");
    }

    [Fact]
    public async Task The_limits_that_a_version_5_broker_states_are_kept()
    {
        using var broker = await Mosquitto.StartAsync("max_inflight_messages 1", "max_packet_size 4000");
        await using var service = new Service(broker.Port, MqttVersion.V5);
        service.Tick(state =>
            state with
            {
                Signals =
                [
                    .. Enumerable.Range(0, 500).Select(i => new SignalState($"s{i}", i, Quality.Good, state.Time)),
                ],
            }
        );
        for (var i = 0; i < 100; i++)
        {
            service.Store();
        }

        await service.StartJson().Logs("publishing");

        Assert.Equal(0, service.Outbox.Waiting);
        Assert.Contains(
            "signals is over its limit of 4000 bytes",
            Assert.Single(service.Log, line => line.StartsWith("Warning", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task Busy_signals_replace_each_other_behind_a_slow_broker_and_the_newest_arrives()
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(cable.Port).StartJson();
        await service.Logs("publishing");

        cable.SwallowAnswers();
        for (var level = 2; level <= 10; level++)
        {
            service.Tick(state =>
                state with
                {
                    SignalsVersion = level,
                    Signals = [state.Signals[0] with { Value = level }],
                }
            );
            var sequence = service.Advise(level * 1e-6);
            await screen.First("advice", advice => advice.Sequence() == sequence);
        }

        Assert.InRange(screen.On("signals").Count, 1, 2);
        cable.Cut();
        await screen.Latest("signals", last => last.GetProperty("signals")[0].GetProperty("value").GetDouble() == 10);
    }
}

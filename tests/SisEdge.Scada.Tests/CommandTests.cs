using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Commands;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class CommandTests
{
    private const string Cmd = Service.Topic + "/cmd";

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_command_reaches_the_service_and_its_result_comes_back(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var sender = await Subscriber.StartAsync(broker.Port);
        await using var service = await Start(new(broker.Port, version));

        await sender.PublishAsync(
            Cmd,
            """{"id": "wo-1", "type": "test_passed", "subject": "S3", "by": "night shift"}"""
        );

        var result = await sender.First("cmd/result");
        Assert.Equal(
            ("""{"id":"wo-1","ok":true,"message":"Recorded.","sequence":7,"duplicate":false}""", 1),
            (result.Text, result.Qos)
        );
        Assert.Equal(
            (new Command("wo-1", "test_passed", "S3", "night shift"), "mqtt"),
            Assert.Single(service.Commands)
        );
    }

    [Fact]
    public async Task Without_being_turned_on_the_gateway_does_not_even_subscribe()
    {
        using var broker = await Mosquitto.StartAsync("log_type all");
        await using var service = new Service(broker.Port).StartJson();
        await service.Logs("publishing");
        await service.StopAsync();

        await Wait.Until(
            () => broker.Log.Contains("Received DISCONNECT", StringComparison.Ordinal),
            "Mosquitto to log the stop"
        );
        Assert.DoesNotContain(Service.Topic + "/cmd", broker.Log);
    }

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_retained_command_is_ignored(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var sender = await Subscriber.StartAsync(broker.Port, "+/+/cmd/result");
        await sender.PublishAsync(Cmd, """{"id": "left behind"}""", retain: true);
        await using var service = await Start(new(broker.Port, version));

        // Only MQTT 5 shows the flag on a message that is sent while we listen.
        await sender.PublishAsync(Cmd, version == MqttVersion.V5 ? """{"id": "retained live"}""" : "", retain: true);
        await sender.PublishAsync(Cmd, """{"id": "meant"}""");

        Assert.Equal("meant", (await sender.First("cmd/result")).Json.Text("id"));
        Assert.Single(service.Commands);
        await service.Logs("a retained command");
    }

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_huge_command_is_refused_and_the_connection_goes_on(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync();
        using var sender = await Subscriber.StartAsync(broker.Port, "+/+/cmd/result");
        await using var service = await Start(new(broker.Port, version));

        await sender.PublishAsync(Cmd, """{"id": "padded"}""" + new string(' ', 5 << 20));
        await sender.PublishAsync(Cmd, """{"id": "small"}""");
        await sender.Gets("cmd/result", 2);

        Assert.Contains("over the limit of 8192 bytes", sender.All[0].Json.Text("message"));
        Assert.Equal("small", Assert.Single(service.Commands).Command.Id);
        Assert.Equal(0, service.Logged("Warning"));
    }

    [Fact]
    public async Task Commands_past_the_rate_limit_are_refused_by_id_until_time_has_passed()
    {
        var time = new FakeTimeProvider();
        using var broker = await Mosquitto.StartAsync();
        using var sender = await Subscriber.StartAsync(broker.Port, "+/+/cmd/result");
        await using var service = await Start(new(broker.Port, time: time));

        await SendAll(0, CommandListener.Burst + 10);
        Assert.Equal(CommandListener.Burst, service.Commands.Count);
        Assert.Equal($"c{CommandListener.Burst + 9}", sender.All[^1].Json.Text("id"));
        Assert.StartsWith("Too many commands", sender.All[^1].Json.Text("message"));

        time.Advance(TimeSpan.FromSeconds(1));
        await SendAll(CommandListener.Burst + 10, 10);
        Assert.Equal(CommandListener.Burst + CommandListener.PerSecond, service.Commands.Count);

        async Task SendAll(int first, int count)
        {
            await Task.WhenAll(
                Enumerable.Range(first, count).Select(i => sender.PublishAsync(Cmd, $$"""{"id": "c{{i}}"}"""))
            );
            await sender.Gets("cmd/result", first + count);
        }
    }

    [Fact]
    public async Task A_flood_behind_a_slow_command_does_not_hold_up_the_advice()
    {
        using var broker = await Mosquitto.StartAsync();
        using var sender = await Subscriber.StartAsync(broker.Port, "+/+/advice");
        var slow = new TaskCompletionSource<CommandResult>();
        await using var service = await Start(new(broker.Port) { Answer = _ => slow.Task });

        for (var i = 0; i < 300; i++)
        {
            await sender.PublishAsync(Cmd, """{"id": "again"}""");
        }

        await service.Logs("commands are flooding");
        var sequence = service.Advise(2e-5);

        await sender.First("advice", advice => advice.Sequence() == sequence);
        Assert.Single(service.Commands);
    }

    [Fact]
    public async Task A_command_that_the_service_fails_on_gets_a_result_and_the_next_is_served()
    {
        using var broker = await Mosquitto.StartAsync();
        using var sender = await Subscriber.StartAsync(broker.Port, "+/+/cmd/result");
        await using var service = await Start(
            new(broker.Port)
            {
                Answer = command =>
                    command.Id == "a"
                        ? throw new IOException()
                        : Task.FromResult(new CommandResult(command.Id, true, "Done.")),
            }
        );

        await sender.PublishAsync(Cmd, """{"id": "a"}""");
        await sender.PublishAsync(Cmd, """{"id": "b"}""");
        await sender.Gets("cmd/result", 2);

        Assert.Equal(
            [("a", false), ("b", true)],
            sender.All.Select(result => (result.Json.Text("id"), result.Json.GetProperty("ok").GetBoolean()))
        );
    }

    private static async Task<Service> Start(Service service)
    {
        service.Settings = service.Settings with { Commands = true };
        await service.StartJson().Logs("publishing");
        return service;
    }
}

using SisEdge.Core.Gateways;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

/// <summary>Brokers that drop a node's messages without a word.</summary>
public sealed class SparkplugDeliveryTests : IDisposable
{
    private const string Open = "topic readwrite #\n";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(MqttVersion.V311, "topic deny spBv1.0/site/+/node", "none of our messages comes back")]
    [InlineData(MqttVersion.V5, "topic deny spBv1.0/site/+/node", "check its access rules")]
    [InlineData(MqttVersion.V311, "topic deny spBv1.0/site/NBIRTH/node", "did not confirm our birth")]
    [InlineData(MqttVersion.V311, "topic deny spBv1.0/site/NDATA/node", "did not pass our data on")]
    public async Task A_denied_node_warns_and_its_backlog_arrives_once_it_is_allowed(
        MqttVersion version,
        string rule,
        string warning
    )
    {
        using var broker = await Mosquitto.StartAsync("acl_file " + folder.Write("acl", $"{Open}{rule}\n"));
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, version);
        service.Store();
        service.Store();

        await service.StartSparkplug().Logs(warning);
        Assert.Equal((2, 0), (service.Outbox.Waiting, service.Logged("publishing")));
        Assert.Empty(host.On("NDATA/node"));

        folder.Write("acl", Open);
        await broker.ReloadAsync();
        await Wait.Until(() => service.Beat().Outbox.Waiting == 0, "the backlog", () => string.Join('\n', service.Log));
        await service.Logs("publishing");
        await service.StopAsync();
        await host.PublishAsync("end", "");
        await host.First("end");

        var afterLastBirth = (await Tahu.Decode(host)).Reverse().TakeWhile(message => message.Type != "NBIRTH");
        var events = afterLastBirth.Where(message => message.Names.Contains("Event/Sequence")).Reverse();
        Assert.Equal([1, 2], events.Select(message => message.Value("Event/Sequence").GetInt32()));
    }

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task No_data_follows_a_birth_that_was_too_large(MqttVersion version)
    {
        using var broker = await Mosquitto.StartAsync("message_size_limit 2000");
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, version);
        service.Store();

        await service.StartSparkplug().Logs("raise its limit on message size");
        service.Advise(2e-5);
        await Wait.Until(() => service.Outbox.Sessions > 3, "more attempts");

        Assert.Equal((2, 0), (service.Outbox.Waiting, service.Logged("publishing")));
        Assert.All(host.All, message => Assert.Contains("NDEATH", message.Topic));
    }

    [Theory]
    [InlineData(true, 150)]
    [InlineData(false, 0)]
    public async Task A_node_that_may_only_write_still_reaches_its_host(bool readBack, int kept)
    {
        var rules = "topic write #\nuser host\ntopic read #\n";
        using var broker = await Mosquitto.StartAsync("acl_file " + folder.Write("acl", rules));
        using var host = await Subscriber.StartAsync(broker.Port, configure: login =>
            login.WithCredentials("host", "")
        );
        await using var service = new Service(broker.Port);
        service.Settings = service.Settings with { ReadBack = readBack };
        for (var count = 0; count < 150; count++)
        {
            service.Store();
        }

        service.StartSparkplug();
        await host.Gets("NDATA/node", 150);
        await service.StopAsync();

        Assert.Equal(kept, service.Outbox.Waiting);
        Assert.Equal(readBack, service.Logged("none of our messages comes back") > 0);
    }

    [Fact]
    public async Task Names_for_ignition_hold_no_dot()
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        service.Tick(state => state with { Signals = [state.Signals[0] with { Id = "-T1.level" }] });

        service.StartSparkplug(names: SparkplugNames.Ignition);
        await host.Gets("NBIRTH/node");

        var names = (await Tahu.Decode(host))[0].Names.ToList();
        Assert.Contains("Signals/_T1_level", names);
        Assert.All(names.SelectMany(name => name.Split('/')), name => Assert.Matches(@"^\w[\w ():'-]*$", name));
    }

    public void Dispose() => folder.Dispose();
}

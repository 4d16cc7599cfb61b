using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class AccessTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Authority ca;

    public AccessTests() => ca = new Authority(folder, "ca");

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_refused_login_is_explained_once_and_the_password_is_never_logged(MqttVersion version)
    {
        using var broker = await StartExample();
        using var cable = new Cable(broker.Port);
        await using var service = Gateway(cable.Port, "fuel-supply", version);
        service.Broker = service.Broker with { Password = new("wrong-hunter2") };

        await service.StartJson().Logs("check the user name and the password");
        await Wait.Until(() => cable.Connections > 3, "more attempts");
        var check = await BrokerProbe.CheckAsync(service.Settings, CancellationToken.None);

        Assert.Equal(1, service.Logged("refused the login"));
        Assert.False(check.Ok);
        Assert.DoesNotContain("hunter2", string.Concat([.. service.Log, check.Message, service.Settings.ToString()]));
    }

    [Fact]
    public async Task Under_the_example_only_maintenance_can_command_and_nobody_can_forge_advice()
    {
        using var broker = await StartExample();
        using var viewer = await Client(broker, "viewer");
        using var maintenance = await Client(broker, "maintenance");
        using var neighbour = await Client(broker, "node");
        await using var service = Gateway(broker.Port, "fuel-supply", MqttVersion.V5);
        service.Settings = service.Settings with { Commands = true };
        service.Store();
        service.StartJson();
        await viewer.Status("online");

        foreach (var client in new[] { viewer, maintenance, neighbour })
        {
            Assert.False(await client.PublishAsync(Service.Topic + "/advice", "{}"));
            Assert.Equal(client == maintenance, await client.PublishAsync(Service.Topic + "/cmd", """{"id": "a"}"""));
        }

        Assert.True((await maintenance.Latest("cmd/result")).GetProperty("ok").GetBoolean());
        Assert.Single(service.Commands);
        Assert.Equal(
            ["events", "advice", "rates", "signals", "status"],
            viewer.All.Take(5).Select(message => message.Leaf())
        );
        Assert.Empty(neighbour.All);
        Assert.Equal(0, service.Logged("Warning"));
    }

    [Fact]
    public async Task The_example_lets_a_sparkplug_node_and_its_host_talk()
    {
        using var broker = await StartExample();
        using var host = await Client(broker, "scada");
        Assert.True(
            await host.PublishAsync("spBv1.0/STATE/scada", """{"online": true, "timestamp": 1}""", retain: true)
        );
        await using var service = Gateway(broker.Port, "node", MqttVersion.V5);
        service.Store();

        await service.StartSparkplug("scada").Drained();
        Assert.True(await host.PublishAsync("spBv1.0/site/NCMD/node", ""));
        await service.StopAsync();

        await Task.WhenAll(host.Gets("NBIRTH/node"), host.Gets("NDATA/node"), host.Gets("NDEATH/node"));
    }

    [Fact]
    public async Task An_event_that_the_broker_refuses_stays_in_the_outbox_and_the_gateway_is_not_online()
    {
        using var broker = await Mosquitto.StartAsync(
            "acl_file " + folder.Write("acl", "topic readwrite #\ntopic deny sisedge/+/events\n")
        );
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, MqttVersion.V5);
        service.Store();
        service.Advise(2e-5);

        await service.StartJson().Logs("refused a message on sisedge/fuel-supply/events (NotAuthorized)");
        await screen.Gets("status", 2);

        Assert.Equal(2, service.Outbox.Waiting);
        Assert.All(screen.On("status"), status => Assert.Equal("offline", status.Json.Text("state")));
    }

    [Fact]
    public async Task Signals_that_the_broker_refuses_do_not_stop_the_advice()
    {
        using var broker = await Mosquitto.StartAsync(
            "acl_file " + folder.Write("acl", "topic readwrite #\ntopic deny sisedge/+/signals\n")
        );
        await using var service = new Service(broker.Port, MqttVersion.V5).StartJson();
        await service.Logs("publishing");

        service.Advise(2e-5);
        await service.Drained();

        Assert.Equal(1, service.Logged("refused a message on sisedge/fuel-supply/signals"));
    }

    [Fact]
    public async Task The_probe_leaves_a_running_gateway_alone_and_publishes_nothing()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        service.Settings = service.Settings with { ClientId = "gateway-1", Commands = true };
        service.StartJson();
        await screen.Status("online");

        var check = await BrokerProbe.CheckAsync(service.Settings, CancellationToken.None);
        service.Store();
        service.Tick();
        await screen.First("events");

        Assert.Equal(new(true, $"{broker.Url} takes us: MQTT 3.1.1, not encrypted."), check);
        Assert.Single(screen.On("status"));
    }

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// examples/mosquitto as it stands, but for its paths and its listener, which becomes the test's own on loopback.
    /// </summary>
    private async Task<Mosquitto> StartExample()
    {
        ca.Issue("broker");
        await Passwords.WriteAsync(folder, "fuel-supply", "node", "viewer", "maintenance", "scada");
        File.Copy(Repository.File("examples/mosquitto/acl"), folder.File("acl"));
        var lines = File.ReadLines(Repository.File("examples/mosquitto/sisedge.conf"))
            .Where(line => !line.StartsWith("listener", StringComparison.Ordinal));
        return await Mosquitto.StartAsync([
            .. lines.Select(line =>
                line.Replace("/etc/mosquitto/certs", folder.Path).Replace("/etc/mosquitto", folder.Path)
            ),
        ]);
    }

    private Service Gateway(int port, string user, MqttVersion version)
    {
        var service = new Service(port, version);
        service.Broker = service.Broker with
        {
            Tls = new(ca.File),
            Username = user,
            Password = new(Passwords.Of(user)),
        };
        return service;
    }

    private Task<Subscriber> Client(Mosquitto broker, string user) =>
        Subscriber.StartAsync(broker.Port, configure: options =>
            options
                .WithCredentials(user, Passwords.Of(user))
                .WithTlsOptions(tls =>
                    tls.WithTrustChain([X509CertificateLoader.LoadCertificateFromFile(ca.File)])
                        .WithRevocationMode(X509RevocationMode.NoCheck)
                )
        );
}

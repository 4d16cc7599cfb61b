using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

/// <summary>Brokers and networks that allow less than plain MQTT.</summary>
public sealed class RestrictedBrokerTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(MqttVersion.V311, "retain_available false")]
    [InlineData(MqttVersion.V5, "retain_available false")]
    [InlineData(MqttVersion.V311, "max_qos 0")]
    [InlineData(MqttVersion.V5, "max_qos 0")]
    public async Task The_probe_fails_where_the_service_could_not_leave_its_will(MqttVersion version, string setting)
    {
        using var broker = await Mosquitto.StartAsync(setting);
        await using var service = new Service(broker.Port, version);

        var check = await BrokerProbe.CheckAsync(service.Settings, CancellationToken.None);
        await service.StartJson().Logs("retained messages and QoS 1");

        Assert.False(check.Ok);
        Assert.Contains("only without our will, a retained message at QoS 1", check.Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_websocket_carries_the_topics_the_will_and_the_commands(bool secure)
    {
        var ca = new Authority(folder, "ca");
        var (certificate, key) = ca.Issue("broker");
        var port = Loopback.FreePort();
        string[] tls = secure ? [$"certfile {certificate}", $"keyfile {key}"] : [];
        using var broker = await Mosquitto.StartAsync([
            $"listener {port} 127.0.0.1",
            "socket_domain ipv4",
            "protocol websockets",
            .. tls,
        ]);
        using var cable = new Cable(port);
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(cable.Port);
        service.Broker = service.Broker with { WebSocketPath = "/mqtt", Tls = secure ? new(ca.File) : null };
        service.Settings = service.Settings with { Commands = true };
        service.Store();

        await service.StartJson().Logs($"{(secure ? "wss" : "ws")}://127.0.0.1:{cable.Port}/mqtt: publishing");
        await screen.PublishAsync(Service.Topic + "/cmd", """{"id": "a"}""");
        await screen.First("cmd/result");
        cable.Cut();
        await service.Logs("publishing", times: 2);
        await screen.Gets("status", 3);

        Assert.Equal(1, screen.On("events")[0].Sequence());
        Assert.Equal(
            ["online", "offline", "online"],
            screen.On("status").Take(3).Select(status => status.Json.Text("state"))
        );
    }

    [Fact]
    public async Task A_websocket_url_for_a_plain_port_is_explained()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var service = new Service(broker.Port);
        service.Broker = service.Broker with { WebSocketPath = "/mqtt" };

        var check = await BrokerProbe.CheckAsync(service.Settings, CancellationToken.None);

        Assert.Contains("does not answer as a WebSocket", check.Message);
    }

    [Fact]
    public async Task The_gateways_own_expired_certificate_is_named()
    {
        var ca = new Authority(folder, "ca");
        var (brokerCertificate, brokerKey) = ca.Issue("broker");
        var (certificate, key) = ca.Issue("gateway", expired: true);
        using var broker = await Mosquitto.StartAsync(
            $"cafile {ca.File}",
            $"certfile {brokerCertificate}",
            $"keyfile {brokerKey}",
            "require_certificate true"
        );
        await using var service = new Service(broker.Port);
        service.Broker = service.Broker with { Tls = new(ca.File, certificate, key) };

        var check = await BrokerProbe.CheckAsync(service.Settings, CancellationToken.None);

        Assert.Contains($"own certificate {certificate} expired on", check.Message);
        await service.StartJson().Logs($"own certificate {certificate} expired on");
    }

    [Fact]
    public void A_running_gateway_warns_daily_from_30_days_before_its_certificate_expires()
    {
        var (certificate, key) = new Authority(folder, "ca").Issue("gateway");
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(-40).AddHours(1));
        var lines = new List<string>();
        var broker = new BrokerSettings("127.0.0.1", 8883) { Tls = new(null, certificate, key) };
        using var reminder = ClientCertificate.RemindDaily(broker, time, (_, line) => lines.Add(line));

        var warningsByDay = Enumerable
            .Range(1, 12)
            .Select(_ =>
            {
                time.Advance(TimeSpan.FromDays(1));
                return lines.Count;
            });

        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2], warningsByDay.ToList());
        Assert.Contains("expires on", lines[0]);
    }

    public void Dispose() => folder.Dispose();
}

using System.Net;
using System.Net.Sockets;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class TlsTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Authority plantCa;

    public TlsTests() => plantCa = new Authority(folder, "plant-ca");

    [Theory]
    [InlineData(MqttVersion.V311)]
    [InlineData(MqttVersion.V5)]
    public async Task A_private_ca_is_verified_without_asking_any_revocation_server(MqttVersion version)
    {
        using var revocation = new TcpListener(IPAddress.Loopback, 0);
        revocation.Start();
        using var broker = await Start(
            new Authority(folder, "issuing-ca", plantCa).Issue(
                "broker",
                revocationList: $"http://{revocation.LocalEndpoint}/list"
            )
        );
        await using var service = new Service(broker.Port, version);
        service.Broker = service.Broker with { Tls = new(plantCa.File) };

        service.Store();
        await service.StartJson().Logs("mqtts://127.0.0.1");
        await service.Drained();

        Assert.Equal(0, service.Logged("Warning"));
        Assert.False(revocation.Pending());
    }

    [Theory]
    [InlineData("system trust", "not from a trusted CA")]
    [InlineData("another ca", "not from a trusted CA")]
    [InlineData("another name", "is not for 127.0.0.1")]
    [InlineData("expired", "check this computer's clock")]
    public async Task A_broker_that_cannot_be_verified_never_gets_a_login(string fault, string expected)
    {
        using var broker = await Start(
            plantCa.Issue("broker", forLoopback: fault != "another name", expired: fault == "expired")
        );
        var ca = fault switch
        {
            "system trust" => null,
            "another ca" => new Authority(folder, "other-ca").File,
            _ => plantCa.File,
        };

        var check = await Probe(broker, new(ca));

        Assert.False(check.Ok);
        Assert.Contains(expected, check.Message);
        Assert.DoesNotContain("New client connected", broker.Log);
    }

    [Fact]
    public async Task A_client_certificate_is_sent_with_its_intermediate_and_names_the_user()
    {
        using var broker = await Start(
            plantCa.Issue("broker"),
            $"cafile {plantCa.File}",
            "require_certificate true",
            "use_identity_as_username true"
        );
        var (certificate, key) = new Authority(folder, "issuing-ca", plantCa).Issue("fuel-supply");
        var stranger = new Authority(folder, "other-ca").Issue("stranger");

        var with = await Probe(broker, new(plantCa.File, certificate, key));
        var without = await Probe(broker, new(plantCa.File));
        var untrusted = await Probe(broker, new(plantCa.File, stranger.Certificate, stranger.Key));

        Assert.True(with.Ok, with.Message);
        await Wait.Until(
            () => broker.Log.Contains("u'fuel-supply'", StringComparison.Ordinal),
            "the user in Mosquitto's log",
            () => broker.Log
        );
        Assert.All([without, untrusted], check =>
            Assert.Equal(
                (false, true),
                (check.Ok, check.Message.Contains("client certificate", StringComparison.Ordinal))
            )
        );
    }

    [Fact]
    public async Task A_file_that_is_not_what_it_should_be_is_named_and_not_quoted()
    {
        var own = plantCa.Issue("broker");
        using var broker = await Start(own);
        var other = plantCa.Issue("other");

        Assert.EndsWith($"{own.Key} must hold a certificate in PEM.", (await Probe(broker, new(own.Key))).Message);
        Assert.Contains(
            $"{other.Key} must hold the certificate's own key",
            (await Probe(broker, new(plantCa.File, own.Certificate, other.Key))).Message
        );
        Assert.Contains("gone.pem cannot be read", (await Probe(broker, new(folder.File("gone.pem")))).Message);
    }

    [Fact]
    public async Task The_wrong_scheme_for_a_port_is_explained()
    {
        using var secure = await Start(plantCa.Issue("broker"));
        using var plain = await Mosquitto.StartAsync();

        Assert.Contains("wants TLS", (await Probe(secure, null)).Message);
        Assert.Contains("speaks TLS", (await Probe(plain, new(plantCa.File))).Message);
    }

    [Fact]
    public async Task A_mended_ca_file_is_taken_up_without_a_restart()
    {
        using var broker = await Start(plantCa.Issue("broker"));
        var trusted = new Authority(folder, "old-ca").File;
        await using var service = new Service(broker.Port);
        service.Broker = service.Broker with { Tls = new(trusted) };
        await service.StartJson().Logs("not from a trusted CA");

        File.Move(plantCa.File, trusted, overwrite: true);

        await service.Logs("publishing");
        Assert.Equal(1, service.Logged("not from a trusted CA"));
    }

    public void Dispose() => folder.Dispose();

    private static Task<Mosquitto> Start((string Certificate, string Key) identity, params string[] more) =>
        Mosquitto.StartAsync([$"certfile {identity.Certificate}", $"keyfile {identity.Key}", .. more]);

    private static Task<BrokerCheck> Probe(Mosquitto broker, TlsSettings? tls) =>
        BrokerProbe.CheckAsync(
            new()
            {
                Broker = new("127.0.0.1", broker.Port) { Tls = tls, Timeout = Wait.Patience },
                Topic = Service.Topic,
            },
            CancellationToken.None
        );
}

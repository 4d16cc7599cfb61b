using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SisEdge.Core.Gateways;

namespace SisEdge.Files.Tests.Reading;

public sealed class BrokerSettingsTests : IDisposable
{
    private const string Plant = """
        format: 1
        id: unit
        causes:
          T1.leak: {rate: 0.01/y, occurs_when: level > 80}
        measures: {}
        hazards:
          fire: {target: 1e-5/y, scenarios: [{cause: T1.leak}]}
        """;

    private const string Sample = """
        format: 1
        plant: plant.yaml
        devices:
          scada: {mqtt: "mqtts://broker.example.org", stale_after: 30s}
        signals:
          bypass: {device: scada, topic: plant/t1, json: trip.bypassed}
          level: {device: scada, sparkplug: site/edge1/plc, metric: Tank/Level, tag: LT-101.PV}
        mqtt: {broker: "wss://cloud.example.org", max_rate: 100/s, sparkplug: {group: g, node: n, names: ignition}}
        """;

    private readonly TempFolder folder = new();

    public BrokerSettingsTests() => folder.Write("plant.yaml", Plant);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_broker_and_its_signals_are_read_as_written()
    {
        var gateway = Read(Sample).Gateway;

        var device = Assert.IsType<MqttDevice>(Assert.Single(gateway.Devices));
        Assert.Equal((8883, 30), (device.Broker.Port, device.MessageLife.TotalSeconds));
        Assert.Equal(
            ["plant/t1 trip.bypassed", "site/edge1/plc Tank/Level"],
            gateway.Signals.Cast<BrokerSignal>().Select(signal => signal.Address)
        );
        Assert.Equal("LT-101.PV", gateway.Signals[1].Tag);
        Assert.Equal(new("cloud.example.org", 443) { Tls = new(), WebSocketPath = "/mqtt" }, gateway.Mqtt!.Broker);
        Assert.Equal(100, gateway.Mqtt.MaxRate);
    }

    [Theory]
    [InlineData("stale_after: 30s", "stale_after: 30", 4, "has no unit")]
    [InlineData("stale_after: 30s", "unit: 1", 4, "only a Modbus device")]
    [InlineData("stale_after: 30s", "password_env: PATH", 4, "needs 'username'")]
    [InlineData("stale_after: 30s", "heartbeat: {signal: levl, within: 5s}", 4, "did you mean 'level'?")]
    [InlineData("plant/t1", "plant/+", 6, "has its own meaning")]
    [InlineData("plant/t1", "spBv1.0/site/NDATA/edge1", 6, "this is a Sparkplug topic")]
    [InlineData("topic: plant/t1, ", "", 6, "needs 'topic'")]
    [InlineData("json:", "json_time:", 6, "needs 'json'")]
    [InlineData("json: trip.bypassed", "register: 40001", 6, "has no such key")]
    [InlineData("json: trip.bypassed", "bit: 1, scale: 2", 6, "true or false")]
    [InlineData("site/edge1/plc", "site", 7, "GROUP/NODE")]
    [InlineData("metric: Tank/Level, ", "", 7, "'metric' is missing")]
    [InlineData("tag: LT-101.PV", "stale_after: 1s", 7, "has its own topic, time and quality")]
    [InlineData("100/s", "0", 8, "messages a second")]
    [InlineData("cloud.example.org", "cloud.example.org/mqtt?token=x", 8, "not a broker's URL")]
    public void One_fault_gives_one_message_with_its_line(string piece, string instead, int line, string why)
    {
        var message = Refusal.Of(() => Read(Sample.With(piece, instead)));

        Assert.StartsWith($"{folder.File("gateway.yaml")}:{line}: ", message);
        Assert.Contains(why, message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData("T1_leak")]
    [InlineData("t1.Leak")]
    public void Ids_that_would_share_a_tag_in_ignition_are_refused(string twin)
    {
        folder.Write("plant.yaml", Plant.With("measures:", $"  {twin}: {{rate: 0.01/y}}\nmeasures:"));

        Assert.Contains($"the causes 'T1.leak' and '{twin}' clash", Refusal.Of(() => Read(Sample)));
        Assert.NotNull(Read(Sample.With(", names: ignition", "")).Gateway.Mqtt!.Sparkplug);
    }

    [Theory]
    [InlineData(-1, "expired on")]
    [InlineData(29, "expires on")]
    [InlineData(31, null)]
    public void The_gateways_own_certificate_is_warned_of_30_days_ahead(int daysLeft, string? warning)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        using var certificate = new CertificateRequest("CN=gateway", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            now.AddDays(-9),
            now.AddDays(daysLeft)
        );
        folder.Write("own.pem", certificate.ExportCertificatePem() + "\n" + key.ExportPkcs8PrivateKeyPem());

        var warnings = Read(Sample.With("max_rate: 100/s", "tls: {certificate: own.pem, key: own.pem}")).Warnings;

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, given => Assert.Contains($"own.pem {warning}", given.Message));
    }

    [Fact]
    public void A_password_file_that_is_half_written_leaves_the_last_password_in_use()
    {
        folder.Write("secret", "first\n");
        var password = Read(
            Sample.With("max_rate: 100/s", "username: u, password_file: secret")
        ).Gateway.Mqtt!.Broker.Password!;

        folder.Write("secret", "second\r\n");
        Assert.Equal("second", password.Reveal());
        folder.Write("secret", "");
        Assert.Equal("second", password.Reveal());
    }

    private GatewayDocument Read(string text) => GatewayFile.Read(folder.Write("gateway.yaml", text));
}

using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Web.Serving;

namespace SisEdge.Web.Tests;

public class StartTests
{
    [Fact]
    public async Task A_busy_port_is_named()
    {
        await using var first = await Start(Served.OnLoopback);
        var same = Served.OnLoopback with { Listen = new IPEndPoint(IPAddress.Loopback, first.Address.Port) };

        var error = await Assert.ThrowsAsync<IOException>(() => Start(same));

        Assert.Contains($"cannot listen on 127.0.0.1:{first.Address.Port}", error.Message);
    }

    [Fact]
    public void An_address_off_loopback_is_refused_without_a_token() =>
        Assert.Contains(
            "needs a token",
            Assert.Throws<BadInputException>(() => new Guard(Served.OnNetwork with { Token = null })).Message
        );

    [Fact]
    public async Task A_pem_certificate_turns_tls_on()
    {
        using var folder = new TempFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = SelfSigned(key);
        await using var dashboard = await Start(
            WithPem(folder, certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem())
        );
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { certificate },
        };
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } }
        );

        Assert.Equal("https", dashboard.Address.Scheme);
        Assert.Contains("sisedge_up 0", await client.GetStringAsync(new Uri(dashboard.Address, "/metrics")));
    }

    [Fact]
    public async Task A_certificate_that_is_missing_or_not_pem_or_has_another_key_is_bad_input()
    {
        using var folder = new TempFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var other = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = SelfSigned(key);

        await Assert.ThrowsAsync<BadInputException>(() =>
            Start(Served.OnLoopback with { Certificate = folder.File("none.pem") })
        );
        await Assert.ThrowsAsync<BadInputException>(() =>
            Start(WithPem(folder, "not a certificate", key.ExportPkcs8PrivateKeyPem()))
        );
        var error = await Assert.ThrowsAsync<BadInputException>(() =>
            Start(WithPem(folder, certificate.ExportCertificatePem(), other.ExportPkcs8PrivateKeyPem()))
        );
        Assert.StartsWith(folder.File("certificate.pem"), error.Message);
    }

    private static Task<Dashboard> Start(HttpSettings settings) =>
        Dashboard.StartAsync(
            settings,
            new LiveFeed((_, _, _) => throw new NotSupportedException()),
            new StoredHistory(),
            null,
            TimeProvider.System,
            (_, _) => { },
            default
        );

    private static HttpSettings WithPem(TempFolder folder, string certificate, string key) =>
        Served.OnLoopback with
        {
            Certificate = folder.Write("certificate.pem", certificate),
            Key = folder.Write("key.pem", key),
        };

    private static X509Certificate2 SelfSigned(ECDsa key)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=gateway", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { names.Build() },
        };
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}

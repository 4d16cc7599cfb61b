using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SisEdge.Core.Gateways;

namespace SisEdge.Scada.Brokers;

/// <summary>
/// TCP and TLS to a broker. They are opened here, not by MQTTnet, to verify offline and to say exactly what is wrong.
/// </summary>
internal static class Transport
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    public static async Task<Stream> OpenAsync(
        BrokerSettings broker,
        Func<Socket, Stream> streamOf,
        CancellationToken cancel
    )
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(broker.Host, broker.Port, cancel);
            var stream = streamOf(socket);
            stream = broker.Tls is { } tls ? await SecureAsync(stream, broker.Host, tls, cancel) : stream;
            return broker.WebSocketPath is null ? stream : await WebSocketUpgrade.OpenAsync(stream, broker, cancel);
        }
        catch (Exception error)
        {
            socket.Dispose();
            if (error is SocketException failure)
            {
                throw new BrokerException(Explain(failure));
            }

            throw;
        }
    }

    private static string Explain(SocketException error) =>
        error.SocketErrorCode switch
        {
            SocketError.ConnectionRefused => "nothing listens on that port; check that the broker runs, and its port",
            SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData =>
                "the host name is not known; check its spelling and the DNS server",
            _ => $"it cannot be reached ({error.Message}); check the address and the network",
        };

    // The files are read for each connection, so a renewed certificate needs no restart.
    private static async Task<Stream> SecureAsync(Stream plain, string host, TlsSettings tls, CancellationToken cancel)
    {
        string? distrust = null;
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = host,
            ApplicationProtocols = tls.Alpn is { } protocol ? [new SslApplicationProtocol(protocol)] : null,
            CertificateChainPolicy = Trust(tls),
            ClientCertificateContext = Identity(tls),
            RemoteCertificateValidationCallback = (_, _, chain, errors) =>
                (distrust = Distrust(host, chain, errors)) is null,
        };
        var secure = new SslStream(plain);
        try
        {
            await secure.AuthenticateAsClientAsync(options, cancel);
            return secure;
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            await secure.DisposeAsync();
            throw new BrokerException(
                distrust
                    ?? "the TLS handshake failed; check that this port speaks TLS, "
                        + "and whether it wants a client certificate"
            );
        }
    }

    // A plant network reaches neither a revocation list nor an issuer's download address.
    private static X509ChainPolicy Trust(TlsSettings tls)
    {
        var policy = new X509ChainPolicy
        {
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.ApplicationPolicy.Add(new Oid(ServerAuthentication));
        if (tls.Ca is { } ca)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(Certificates(ca));
        }

        return policy;
    }

    private static SslStreamCertificateContext? Identity(TlsSettings tls)
    {
        if (tls.Certificate is not { } path)
        {
            return null;
        }

        var chain = Certificates(path);
        chain.RemoveAt(0);
        var own = Read(tls.Key ?? path, "the certificate's own key, in PEM and without a passphrase", () =>
            X509Certificate2.CreateFromPemFile(path, tls.Key)
        );
        if (OperatingSystem.IsWindows())
        {
            // Windows' TLS cannot use a key that exists only in memory.
            own = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null);
        }

        return SslStreamCertificateContext.Create(own, chain, offline: true);
    }

    public static X509Certificate2Collection Certificates(string path) => Read(path, "a certificate in PEM", () =>
        {
            var certificates = new X509Certificate2Collection();
            certificates.ImportFromPemFile(path);
            return certificates.Count > 0 ? certificates : throw new CryptographicException();
        });

    private static T Read<T>(string path, string expected, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new BrokerException($"{path} must hold {expected}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BrokerException($"{path} cannot be read; check that it exists, and that this user may read it");
        }
    }

    private static string? Distrust(string host, X509Chain? chain, SslPolicyErrors errors) =>
        errors switch
        {
            SslPolicyErrors.None => null,
            SslPolicyErrors.RemoteCertificateNameMismatch =>
                $"its certificate is not for {host}; use a name that the certificate lists",
            _ when chain?.ChainStatus.Any(status => status.Status.HasFlag(X509ChainStatusFlags.NotTimeValid)) == true =>
                "its certificate has expired or is not valid yet; check this computer's clock, then the certificate",
            _ => "its certificate is not from a trusted CA; give the PEM file of the root CA that signed it",
        };
}

using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using SisEdge.Core;
using SisEdge.Core.Gateways;

namespace SisEdge.Web.Serving;

internal static class Tls
{
    /// <summary>Null without a certificate. The certificate's file may hold the rest of its chain.</summary>
    public static TlsHandshakeCallbackOptions? Read(HttpSettings settings)
    {
        if (settings.Certificate is not { } path)
        {
            return null;
        }

        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(path);

            // Offline, because a plant network must not be asked for missing links of the chain.
            var context = SslStreamCertificateContext.Create(
                X509Certificate2.CreateFromPemFile(path, settings.Key),
                chain,
                offline: true
            );
            return new()
            {
                OnConnection = _ =>
                    ValueTask.FromResult(new SslServerAuthenticationOptions { ServerCertificateContext = context }),
            };
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"{path}: the dashboard cannot use this certificate with the key {settings.Key ?? path}. "
                    + $"{error.Message} "
                    + "Give a PEM certificate and its unencrypted PEM key.",
                error
            );
        }
    }
}

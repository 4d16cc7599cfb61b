using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>A private CA, whose certificates and keys are PEM files in a folder.</summary>
internal sealed class Authority
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    private readonly TempFolder folder;
    private readonly X509Certificate2 certificate;
    private readonly string chain = "";

    public Authority(TempFolder folder, string name, Authority? parent = null)
    {
        this.folder = folder;
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        certificate = parent is null
            ? request.CreateSelfSigned(Now.AddDays(-30), Now.AddDays(30))
            : request.Create(parent.certificate, Now.AddDays(-20), Now.AddDays(20), [1]).CopyWithPrivateKey(key);
        chain = parent is null ? "" : certificate.ExportCertificatePem() + "\n";
        File = folder.Write($"{name}.pem", certificate.ExportCertificatePem());
    }

    public string File { get; }

    /// <param name="revocationList">An address that the certificate names for its revocation list.</param>
    public (string Certificate, string Key) Issue(
        string name,
        bool forLoopback = true,
        bool expired = false,
        string? revocationList = null
    )
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName($"{name}.invalid");
        if (forLoopback)
        {
            names.AddIpAddress(IPAddress.Loopback);
        }

        request.CertificateExtensions.Add(names.Build());
        if (revocationList is not null)
        {
            request.CertificateExtensions.Add(
                CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([revocationList])
            );
            request.CertificateExtensions.Add(
                new X509AuthorityInformationAccessExtension([revocationList], [revocationList])
            );
        }

        using var issued = request.Create(
            certificate,
            Now.AddDays(-2),
            Now.AddDays(expired ? -1 : 1),
            [2, .. RandomNumberGenerator.GetBytes(8)]
        );
        return (
            folder.Write($"{name}.pem", issued.ExportCertificatePem() + "\n" + chain),
            folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem())
        );
    }
}

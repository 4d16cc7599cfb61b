using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SisEdge.Core.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

/// <summary>The files and secrets that a gateway file names.</summary>
/// <param name="secrets">Whether to read secrets, and look for certificates and keys.</param>
internal sealed class NamedFiles(string gatewayPath, bool secrets)
{
    private const int MostSecretBytes = 16384;

    /// <summary>A path as the user would type it from where they stand.</summary>
    public string Locate(string path) => Path.Combine(Path.GetDirectoryName(gatewayPath) ?? "", path);

    public string? Locate(Value? value) =>
        value?.Text() switch
        {
            null => null,
            var text when text.Any(char.IsControl) => value.Fail<string>(
                "the path holds a control character; write it with '/', or in single quotes"
            ),
            var text => Locate(text),
        };

    /// <summary>The absolute path of a certificate or a key.</summary>
    public string? Pem(Value? value) =>
        Locate(value) switch
        {
            null => null,
            var path when secrets && !File.Exists(path) => value!.Fail<string>(
                "there is no such file; give the path of a PEM file, from the gateway file's folder"
            ),
            var path => Path.GetFullPath(path),
        };

    /// <summary>
    /// As <see cref="Pem"/>, with a warning if the gateway's own certificate has run out or soon will.
    /// </summary>
    public string? OwnCertificate(Value? value)
    {
        var path = Pem(value);
        if (
            secrets
            && path is not null
            && Expiry(path) is { } expires
            && CertificateExpiry.Problem(path, expires, TimeProvider.System.GetUtcNow()) is { } problem
        )
        {
            value!.Warn(problem);
        }

        return path;
    }

    /// <summary>
    /// A broker's password. One in a file is read again at each use, so that changing it needs no restart.
    /// </summary>
    public Secret? Password(Fields fields)
    {
        var password = Secret(fields, "password");
        if (password is null || Locate(fields["password_file"]) is not { } path)
        {
            return password;
        }

        var fullPath = Path.GetFullPath(path);
        return new Secret(password.Reveal()) { Reread = () => Reread(fullPath) };
    }

    /// <summary>
    /// Reads NOUN_file or NOUN_env. No message repeats their values, in case the secret itself was put there.
    /// </summary>
    public Secret? Secret(Fields fields, string noun)
    {
        var (file, variable) = (fields[$"{noun}_file"], fields[$"{noun}_env"]);
        if (file is not null && variable is not null)
        {
            return variable.Fail<Secret>($"the {noun} has two sources; keep either '{file.Key}' or '{variable.Key}'");
        }

        var (path, name) = (Locate(file), variable?.Text());
        var text =
            !secrets ? null
            : path is not null ? ReadFile(file!, path)
            : name is not null
                ? Environment.GetEnvironmentVariable(name)
                    ?? variable!.Fail<string>("this environment variable is not set; set it for the service")
            : null;
        return text?.TrimEnd('\r', '\n') switch
        {
            null => null,
            var line when string.IsNullOrWhiteSpace(line) => (file ?? variable)!.Fail<Secret>(
                $"the {noun} is empty; put it there"
            ),
            var line when line.Contains('\n') => (file ?? variable)!.Fail<Secret>(
                $"the {noun} has several lines; keep only the {noun} there"
            ),
            var line => new Secret(line),
        };
    }

    private static DateTimeOffset? Expiry(string path)
    {
        try
        {
            using var certificate = X509Certificate2.CreateFromPem(File.ReadAllText(path));
            return certificate.NotAfter.ToUniversalTime();
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            // Whoever uses the certificate says what is wrong with the file.
            return null;
        }
    }

    /// <summary>Null while the file is missing or half written.</summary>
    private static string? Reread(string path)
    {
        try
        {
            return ReadText(path)?.TrimEnd('\r', '\n') is { Length: > 0 } line && !line.Contains('\n') ? line : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string? ReadText(string path)
    {
        using var file = File.OpenRead(path);
        return InputFile.ReadUpTo(file, MostSecretBytes) is { } bytes
            ? InputFile.Decode(bytes, new Problems(path))
            : null;
    }

    private static string? ReadFile(Value value, string path)
    {
        try
        {
            return ReadText(path)
                ?? value.Fail<string>("the file is too large or not text; name one that holds only the secret");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return value.Fail<string>(InputFile.WhyUnreadable(path, error));
        }
    }
}

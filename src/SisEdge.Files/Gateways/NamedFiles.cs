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

    /// <summary>Reads NOUN_file or NOUN_env. No message repeats their values, in case the secret itself was put there.</summary>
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

    private static string? ReadFile(Value value, string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            var text = InputFile.ReadUpTo(file, MostSecretBytes) is { } bytes
                ? InputFile.Decode(bytes, new Problems(path))
                : null;
            return text ?? value.Fail<string>("the file is too large or not text; name one that holds only the secret");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return value.Fail<string>(InputFile.WhyUnreadable(path, error));
        }
    }
}

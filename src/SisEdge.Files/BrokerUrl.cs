using System.Diagnostics.CodeAnalysis;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Files.Gateways;

namespace SisEdge.Files;

/// <summary>Reads mqtt://host:port and mqtts://host:port. No message repeats the text, which may hold a password.</summary>
public static class BrokerUrl
{
    /// <exception cref="BadInputException">The text is no such URL.</exception>
    public static BrokerSettings Parse(string text) =>
        TryParse(text, out var broker, out var problem) ? broker : throw new BadInputException(problem);

    internal static bool TryParse(
        string text,
        [NotNullWhen(true)] out BrokerSettings? broker,
        [NotNullWhen(false)] out string? problem
    )
    {
        (broker, problem) = NetworkUrl.Parse(text) switch
        {
            _ when text.Contains('@') => (
                null,
                "the broker's URL holds a user or a password; remove them, and give the password in a file or the environment"
            ),
            { Scheme: "mqtt" } url => (new BrokerSettings(url.Host, url.Port ?? 1883), null),
            { Scheme: "mqtts" } url => (new BrokerSettings(url.Host, url.Port ?? 8883) { Tls = new() }, (string?)null),
            _ => (
                (BrokerSettings?)null,
                "this is not a broker's URL; write mqtt://host:1883, or mqtts://host:8883 for TLS"
            ),
        };
        return broker is not null;
    }
}

using System.Diagnostics.CodeAnalysis;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Files.Gateways;

namespace SisEdge.Files;

/// <summary>Reads a URL of mqtt, mqtts, ws or wss. No message repeats the text, which may hold a password.</summary>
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
        if (text.Contains('@'))
        {
            broker = null;
            problem =
                "the broker's URL holds a user or a password; remove them, "
                + "and give the password in a file or the environment";
            return false;
        }

        broker = NetworkUrl.Parse(text) switch
        {
            { Scheme: "mqtt" } url => new BrokerSettings(url.Host, url.Port ?? 1883),
            { Scheme: "mqtts" } url => new BrokerSettings(url.Host, url.Port ?? 8883) { Tls = new() },
            _ => ParseWebSocket(text),
        };
        problem = broker is null
            ? "this is not a broker's URL; write mqtt://host:1883, or mqtts://host:8883 for TLS, "
                + "or wss://host:443/mqtt for a WebSocket"
            : null;
        return broker is not null;
    }

    private static BrokerSettings? ParseWebSocket(string text) =>
        Uri.TryCreate(text.Trim(), UriKind.Absolute, out var uri)
        && uri is { Scheme: "ws" or "wss", Host.Length: > 0, Query: "", Fragment: "", Port: > 0 }
            ? new BrokerSettings(uri.DnsSafeHost, uri.Port)
            {
                Tls = uri.Scheme == "wss" ? new() : null,
                WebSocketPath = uri.AbsolutePath == "/" && !text.TrimEnd().EndsWith('/') ? "/mqtt" : uri.AbsolutePath,
            }
            : null;
}

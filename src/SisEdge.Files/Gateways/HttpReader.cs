using System.Globalization;
using System.Net;
using SisEdge.Core.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal static class HttpReader
{
    private const int StandardPort = 8080;

    public static HttpSettings Read(Value http, NamedFiles files)
    {
        var fields = http.Fields(GatewayKeys.Http);
        var listen = ReadListen(fields["listen"]) ?? new IPEndPoint(IPAddress.Loopback, StandardPort);
        if (!IPAddress.IsLoopback(listen.Address) && !fields.Has("token_file") && !fields.Has("token_env"))
        {
            fields["listen"]!.Error(
                $"other machines can reach {listen}, so a token is required; add 'token_file' or 'token_env', "
                    + "or listen on 127.0.0.1"
            );
        }

        var tls = fields["tls"]?.Fields(GatewayKeys.HttpTls);
        return new HttpSettings(listen)
        {
            Token = files.Secret(fields, "token"),
            Certificate = files.OwnCertificate(tls?.Require("certificate", "gateway.crt")),
            Key = files.Pem(tls?.Require("key", "gateway.key")),
            Hosts = [.. (fields["hosts"]?.Items() ?? []).Select(ReadHost).OfType<string>()],
        };
    }

    private static IPEndPoint? ReadListen(Value? value)
    {
        if (value?.Text() is not { } text)
        {
            return null;
        }

        var colon = text.LastIndexOf(':');
        var address = colon < 0 ? IPAddress.Loopback : ParseAddress(text[..colon]);
        return
            address is not null
            && ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            ? new IPEndPoint(address, port)
            : value.Fail<IPEndPoint>(
                "this is not an IP address with a port; write 127.0.0.1:8080, or 0.0.0.0:8080 for every interface"
            );
    }

    // IPAddress also takes short forms, in which a mistyped 127.0.1 or 10 is a valid address.
    private static IPAddress? ParseAddress(string text) =>
        text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address)
        && (text.StartsWith('[') || (address.ToString() == text && !text.Contains(':')))
            ? address
        : null;

    private static string? ReadHost(Value item) =>
        item.Text() switch
        {
            { } text when Uri.CheckHostName(text) == UriHostNameType.Unknown => item.Fail<string>(
                $"{Problems.Quote(text)} is not a host name; write it without scheme or port, as in gateway.example.org"
            ),
            var text => text,
        };
}

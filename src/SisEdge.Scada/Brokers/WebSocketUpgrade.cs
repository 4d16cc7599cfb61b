using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Text;
using SisEdge.Core.Gateways;

namespace SisEdge.Scada.Brokers;

/// <summary>
/// The opening handshake of RFC 6455. It is made on our own stream, so that TLS is verified and explained as for any
/// other broker.
/// </summary>
internal static class WebSocketUpgrade
{
    private const int MostAnswerBytes = 16384;

    public static async Task<Stream> OpenAsync(Stream stream, BrokerSettings broker, CancellationToken cancel)
    {
        var standardPort = broker.Tls is null ? 80 : 443;
        var host = broker.Port == standardPort ? broker.UrlHost() : $"{broker.UrlHost()}:{broker.Port}";
        string[] request =
        [
            $"GET {broker.WebSocketPath} HTTP/1.1",
            $"Host: {host}",
            "Upgrade: websocket",
            "Connection: Upgrade",
            $"Sec-WebSocket-Key: {Convert.ToBase64String(RandomNumberGenerator.GetBytes(16))}",
            "Sec-WebSocket-Version: 13",
            "Sec-WebSocket-Protocol: mqtt",
            "\r\n",
        ];
        var status = await AskAsync(stream, string.Join("\r\n", request), cancel);
        if (status != 101)
        {
            throw new BrokerException(
                status is null
                    ? "it does not answer as a WebSocket; check the port, whether it wants wss:// or a client "
                        + "certificate, and that it is not plain MQTT"
                    : $"it refused the WebSocket with HTTP status {status}; check the path in its URL"
            );
        }

        var options = new WebSocketCreationOptions { SubProtocol = "mqtt", KeepAliveInterval = TimeSpan.Zero };
        return new WebSocketBytes(WebSocket.CreateFromStream(stream, options));
    }

    /// <returns>The answer's HTTP status; null if it is not HTTP.</returns>
    private static async Task<int?> AskAsync(Stream stream, string request, CancellationToken cancel)
    {
        var answer = new byte[MostAnswerBytes];
        var length = 0;
        try
        {
            await stream.WriteAsync(Encoding.ASCII.GetBytes(request), cancel);

            // Byte by byte, because whatever follows the empty line belongs to the WebSocket.
            while (length < answer.Length && !answer.AsSpan(0, length).EndsWith("\r\n\r\n"u8))
            {
                await stream.ReadExactlyAsync(answer.AsMemory(length++, 1), cancel);
            }
        }
        catch (IOException)
        {
            return null;
        }

        return answer.AsSpan().StartsWith("HTTP/1."u8) && int.TryParse(answer.AsSpan(9, 3), out var status)
            ? status
            : null;
    }
}

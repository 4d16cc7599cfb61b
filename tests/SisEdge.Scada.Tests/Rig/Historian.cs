using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>
/// Reads the events' sequences off a bare socket, to its very end: MQTTnet's client discards what it has queued when
/// its broker dies. It subscribes at QoS 0, which Mosquitto passes on before it acknowledges the publisher.
/// </summary>
internal sealed partial class Historian : IDisposable
{
    private readonly TcpClient client = new(AddressFamily.InterNetwork);
    private string unread = "";

    public List<int> Sequences { get; } = [];

    public static async Task<Historian> StartAsync(int port)
    {
        var historian = new Historian();
        await historian.client.ConnectAsync(IPAddress.Loopback, port);
        byte[] connect = [0x10, 13, 0, 4, .. "MQTT"u8, 4, 2, 0, 0, 0, 1, .. "h"u8];
        byte[] subscribe = [0x82, 15, 0, 1, 0, 10, .. "+/+/events"u8, 0];
        await historian.client.GetStream().WriteAsync((byte[])[.. connect, .. subscribe]);
        var answers = new byte[9];
        await historian.client.GetStream().ReadExactlyAsync(answers).AsTask().WaitAsync(Wait.Patience);
        Assert.Equal([0x20, 2, 0, 0, 0x90, 3, 0, 1, 0], answers);
        return historian;
    }

    /// <summary>Reads until this sequence or a later one has come, or the broker has gone.</summary>
    public async Task ReadUntilAsync(int sequence)
    {
        var buffer = new byte[4096];
        while (
            Sequences.LastOrDefault() < sequence
            && await client.GetStream().ReadAsync(buffer).AsTask().WaitAsync(Wait.Patience) is > 0 and var count
        )
        {
            unread += Encoding.Latin1.GetString(buffer, 0, count);
            var found = Sequence().Matches(unread);
            Sequences.AddRange(
                found.Select(match => int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            );
            unread = found.Count > 0 ? unread[(found[^1].Index + found[^1].Length)..] : unread;
        }
    }

    public void Dispose() => client.Dispose();

    [GeneratedRegex("""\{"sequence":(\d+),""")]
    private static partial Regex Sequence();
}

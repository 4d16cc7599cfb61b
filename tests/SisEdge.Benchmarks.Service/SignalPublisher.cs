using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace SisEdge.Benchmarks.Service;

/// <summary>
/// Publishes one message for each change of a signal, as JSON on a topic of its own or as Sparkplug data by alias. It
/// writes MQTT 3.1.1 straight to a socket, so that it takes little of the processor from what is measured.
/// </summary>
internal sealed class SignalPublisher : IDisposable
{
    private const byte Connect = 0x10;
    private const byte Publish = 0x30;

    private readonly Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly Lock turn = new();
    private readonly string[] signals;
    private readonly double[] values;
    private readonly bool sparkplug;
    private byte seq;

    public SignalPublisher(int port, string[] signals, bool sparkplug)
    {
        this.signals = signals;
        this.sparkplug = sparkplug;
        values = new double[signals.Length];
        socket.Connect(IPAddress.Loopback, port);

        // Version 4, a clean session and no keep-alive.
        socket.Send(Packet(Connect, [.. Text("MQTT"), 4, 2, 0, 0, .. Text("publisher")]));
        socket.Receive(new byte[4]);
    }

    public long Changes { get; private set; }

    public static string Wiring(string signal, bool sparkplug) =>
        sparkplug ? $"sparkplug: site/edge, metric: Plant/{signal}" : $"topic: plant/{signal}, json: value";

    public void SendAll()
    {
        lock (turn)
        {
            seq = 0;
            var all = Enumerable.Range(0, signals.Length);
            socket.Send(
                sparkplug
                    ? Sparkplug("NBIRTH", [.. all.SelectMany(index => Metric(index, named: true))])
                    : [.. all.SelectMany(Json)]
            );
        }
    }

    /// <returns>The timestamp just before it was sent.</returns>
    public long Set(int index, double value)
    {
        lock (turn)
        {
            values[index] = value;
            Changes++;
            var sent = Stopwatch.GetTimestamp();
            socket.Send(sparkplug ? Sparkplug("NDATA", Metric(index, named: false)) : Json(index));
            return sent;
        }
    }

    /// <summary>Changes these signals in turn, evenly spread over each second, until cancelled.</summary>
    public void KeepChanging(int[] analogue, int perSecond, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        for (var sent = 0L; !cancel.IsCancellationRequested; Thread.Sleep(1))
        {
            for (; sent < Stopwatch.GetElapsedTime(started).TotalSeconds * perSecond; sent++)
            {
                Set(analogue[sent % analogue.Length], Math.Round(50 + (30 * Math.Sin(sent)), 2));
            }
        }
    }

    public void Dispose() => socket.Dispose();

    private static byte[] Text(string text) => [0, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

    // MQTT's lengths and protobuf's numbers are written alike, seven bits at a time.
    private static byte[] Varint(int value) =>
        value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];

    private static byte[] Packet(byte type, byte[] body) => [type, .. Varint(body.Length), .. body];

    private byte[] Json(int index)
    {
        var payload = string.Create(CultureInfo.InvariantCulture, $$"""{"value":{{values[index]}},"quality":"Good"}""");
        return Packet(Publish, [.. Text($"plant/{signals[index]}"), .. Encoding.ASCII.GetBytes(payload)]);
    }

    // The tags are those of a payload's metrics, and of a metric's name, alias, datatype (10 is Double) and value.
    private byte[] Metric(int index, bool named)
    {
        var name = named ? Packet(0x0A, Encoding.ASCII.GetBytes($"Plant/{signals[index]}")) : [];
        return Packet(0x12, [.. name, 0x10, .. Varint(index), 0x20, 10, 0x69, .. BitConverter.GetBytes(values[index])]);
    }

    private byte[] Sparkplug(string type, byte[] metrics) =>
        Packet(Publish, [.. Text($"spBv1.0/site/{type}/edge"), .. metrics, 0x18, .. Varint(seq++)]);
}

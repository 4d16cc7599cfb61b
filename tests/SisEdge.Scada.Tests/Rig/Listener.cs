using System.Threading.Channels;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>Stands in for the service behind a <see cref="BrokerReader"/>, and keeps every reading.</summary>
internal sealed class Listener : IAsyncDisposable
{
    private readonly Channel<ReadingBatch> batches = Channel.CreateUnbounded<ReadingBatch>();
    private readonly CancellationTokenSource stop = new();
    private readonly List<Reading> readings = [];
    private readonly Task running;

    public Listener(int port, params BrokerSignal[] signals)
    {
        var gateway = new Gateway
        {
            PlantPath = "",
            DataFolder = "",
            Devices = [Device(port)],
            Signals = signals,
        };
        running = new BrokerReader(gateway, TimeProvider.System, (_, _) => { }).RunAsync(batches.Writer, stop.Token);
    }

    public static MqttDevice Device(int port) =>
        new()
        {
            Id = "scada",
            Broker = new("127.0.0.1", port) { Timeout = Wait.Patience },
            Poll = TimeSpan.FromMilliseconds(50),
        };

    public static TopicSignal OnTopic(string id, string? json = null, string topic = "plant/t1") =>
        new()
        {
            Id = id,
            Device = "scada",
            Topic = topic,
            ValuePath = json,
        };

    public static SparkplugSignal OnMetric(string id, string metric, string? device = "plc") =>
        new()
        {
            Id = id,
            Device = "scada",
            Group = "site",
            Node = "edge1",
            NodeDevice = device,
            Metric = metric,
        };

    /// <summary>Each good value that the signal has had, without repeats.</summary>
    public double[] GoodValues(string signal)
    {
        double[] values =
        [
            .. Of(signal).Where(reading => reading.Quality == Quality.Good).Select(reading => reading.Value),
        ];
        return [.. values.Where((value, at) => at == 0 || value != values[at - 1])];
    }

    public Task Reads(string signal, double value) =>
        Until(signal, latest => latest.Quality == Quality.Good && latest.Value == value);

    public Task Doubts(string signal, Quality quality, string because) =>
        Until(signal, latest =>
            latest.Quality == quality && latest.Problem!.Contains(because, StringComparison.Ordinal)
        );

    public Reading[] Of(string signal)
    {
        while (batches.Reader.TryRead(out var batch))
        {
            readings.AddRange(batch.Readings);
        }

        return [.. readings.Where(reading => reading.Signal == signal)];
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.WaitAsync(Wait.Patience);
        stop.Dispose();
    }

    private Task Until(string signal, Func<Reading, bool> holds) =>
        Wait.Until(
            () => Of(signal) is [.., var latest] && holds(latest),
            $"a reading of {signal}",
            () => string.Join('\n', Of(signal).TakeLast(3))
        );
}

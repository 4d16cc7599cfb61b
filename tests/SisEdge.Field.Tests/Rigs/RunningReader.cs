using System.Collections.Concurrent;
using System.Device.Gpio;
using System.Threading.Channels;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>A <see cref="FieldReader"/> run as the service runs it, with everything that it gave and logged.</summary>
internal sealed class RunningReader : IAsyncDisposable
{
    private readonly Channel<ReadingBatch> channel = Channel.CreateUnbounded<ReadingBatch>();
    private readonly CancellationTokenSource stop = new();
    private readonly Task running;

    public RunningReader(Gateway gateway, TimeProvider? time = null, Func<string, GpioDriver>? gpio = null)
    {
        Reader = new FieldReader(gateway, time ?? TimeProvider.System, (severity, message) =>
            Log.Enqueue($"{severity}: {message}")
        )
        {
            GpioDrivers = gpio,
        };
        running = Reader.RunAsync(channel.Writer, stop.Token);
    }

    public FieldReader Reader { get; }

    public ConcurrentQueue<string> Log { get; } = [];

    /// <summary>Every batch up to the last one that was waited for.</summary>
    public List<ReadingBatch> Seen { get; } = [];

    public Task<ReadingBatch> Next() => Until(_ => true);

    public Task<ReadingBatch> Good(string? device = null) =>
        Until(batch => batch.IsGood() && (device ?? batch.Device) == batch.Device);

    public Task<ReadingBatch> Reads(params double?[] values) => Until(batch => batch.Values().SequenceEqual(values));

    public Task<ReadingBatch> Says(string problem) =>
        Until(batch => batch.Readings[0].Problem?.Contains(problem, StringComparison.Ordinal) == true);

    public async Task<ReadingBatch> Until(Func<ReadingBatch, bool> wanted)
    {
        using var patience = new CancellationTokenSource(Wait.Patience);
        try
        {
            do
            {
                Seen.Add(await channel.Reader.ReadAsync(patience.Token));
            } while (!wanted(Seen[^1]));
        }
        catch (OperationCanceledException)
        {
            Assert.Fail(
                "No such batch came. The last held "
                    + $"{string.Join(", ", Seen.LastOrDefault()?.Readings.Take(8) ?? [])}\n{string.Join('\n', Log)}"
            );
        }

        return Seen[^1];
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.WaitAsync(Wait.Patience);
        stop.Dispose();
    }
}

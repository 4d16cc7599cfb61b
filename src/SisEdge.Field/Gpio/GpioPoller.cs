using System.Device.Gpio;
using System.Threading.Channels;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Field.Polling;
using SisEdge.Field.Probing;

namespace SisEdge.Field.Gpio;

/// <summary>Reads the lines of one chip at each poll, and follows their edges in between.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Close releases them, and they can be opened again."
)]
internal sealed class GpioPoller(
    GpioDevice device,
    GpioSignal[] signals,
    LampSettings? lampSettings,
    Func<string, GpioDriver> drivers,
    FieldContext context
) : DevicePoller(device, signals, context)
{
    private static readonly TimeSpan SamplingWithoutEdges = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestEdgeDelay = TimeSpan.FromSeconds(2);

    // The driver's threads must never wait, so a storm of edges loses its oldest.
    private readonly Channel<Edge> edges = Channel.CreateBounded<Edge>(
        new BoundedChannelOptions(1024) { FullMode = BoundedChannelFullMode.DropOldest }
    );
    private InputLine[] lines = [];
    private OpenChip? chip;
    private StatusLamp? lamp;
    private TimeSpan nextLineRetry;
    private bool lacksEdges;

    public override TimeSpan SettlingTime => 2 * signals.Select(signal => signal.Debounce).DefaultIfEmpty().Max();

    public override bool IsSettling => lines.Any(line => line.SettlesAt is not null);

    public override SignalFinding Explain(int index, Reading reading) =>
        new(signals[index], reading, $"line {signals[index].Line}")
        {
            Raw = !IsLost && lines[index].IsHigh is { } high ? (high ? "high" : "low") : null,
        };

    public override void Close()
    {
        lamp?.Dispose();
        chip?.Dispose();
        (lamp, chip) = (null, null);
    }

    protected override async ValueTask<ReadingBatch> ReadAsync(CancellationToken cancel)
    {
        if (chip is null)
        {
            lines = [.. signals.Select(signal => new InputLine(signal, device.StaleAfter))];
            await Task.Run(Open, cancel);
            await SettleFirstLevelsAsync(cancel);
        }
        else if (
            lines.Any(line =>
                Clock.Now - line.UnreportedSince > LongestEdgeDelay && chip.ReportsEdges(line.Signal.Line)
            )
        )
        {
            // The libgpiod drivers' event threads end for good on any error.
            Log(
                Severity.Warning,
                $"Device {device.Id}: a line changed without reporting an edge, so the chip is reopened. "
                    + "A short pulse may have been missed."
            );
            Close();
            await Task.Run(Open, cancel);
        }
        else if (Clock.Now >= nextLineRetry)
        {
            OpenLines(lines.Where(line => line.Problem is not null));
        }

        chip!.RenewWatches();
        Advance();
        return Batch();
    }

    protected override async ValueTask<ReadingBatch?> NextChangeAsync(TimeSpan due, CancellationToken cancel)
    {
        while (Clock.Now < due)
        {
            var wake = PollClock.Min(
                lines.Min(line => line.SettlesAt) ?? due,
                lacksEdges ? PollClock.Min(Clock.Now + SamplingWithoutEdges, due) : due
            );
            using var deadline = new Deadline(Clock.Until(wake), Clock, cancel);
            await ((Task)edges.Reader.WaitToReadAsync(deadline.Token).AsTask()).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
            cancel.ThrowIfCancellationRequested();
            if (Advance())
            {
                return Batch();
            }
        }

        return null;
    }

    // A short debounce time is waited out, so that a healthy line is not reported as bad at every start.
    private ValueTask SettleFirstLevelsAsync(CancellationToken cancel)
    {
        Sample();
        var latest = Clock.Now + device.Timeout;
        return Clock.WaitUntilAsync(
            lines.Select(line => line.SettlesAt).Where(at => at <= latest).Max() ?? TimeSpan.Zero,
            cancel
        );
    }

    private void Open()
    {
        while (edges.Reader.TryRead(out _))
        {
            // Edges from before an outage say nothing about now.
        }

        chip = new OpenChip(drivers(device.Chip), (_, edge) =>
            edges.Writer.TryWrite(new Edge(edge.PinNumber, edge.ChangeType == PinEventTypes.Rising, Clock.Now))
        );
        OpenLines(lines);
        lamp = lampSettings is null ? null : new StatusLamp(chip, lampSettings, Context);
    }

    private void OpenLines(IEnumerable<InputLine> closed)
    {
        nextLineRetry = Clock.Now + LongestRetry - device.Poll;
        foreach (var line in closed)
        {
            line.Opened(TryOpen(line.Signal.Line, line.Mode));
        }
    }

    private string? TryOpen(int line, PinMode mode)
    {
        try
        {
            if (!chip!.OpenInput(line, mode) && !lacksEdges)
            {
                lacksEdges = true;
                Log(
                    Severity.Warning,
                    $"Device {device.Id}: line {line} cannot report edges, so it is sampled every "
                        + $"{SamplingWithoutEdges.Milliseconds} ms and a shorter pulse can be missed."
                );
            }

            return null;
        }
        catch (Exception error)
            when (error is IOException or InvalidOperationException or ArgumentException or UnauthorizedAccessException)
        {
            return $"Line {line} of {device.Chip} cannot be opened ({error.Message}). Check its number and 'pull', "
                + "and with gpioinfo that nothing else uses it, a running sisedge included.";
        }
    }

    /// <summary>Catches up with the lines, but stops at the first change so that each gets its own batch.</summary>
    private bool Advance()
    {
        while (edges.Reader.TryRead(out var edge))
        {
            var changed = Settle(edge.At);
            foreach (var line in lines.Where(line => line.Signal.Line == edge.Line))
            {
                line.Edge(edge.High, edge.At);
            }

            if (changed || Settle(edge.At))
            {
                return true;
            }
        }

        Sample();
        return Settle(Clock.Now);
    }

    private void Sample()
    {
        foreach (var line in lines.Where(line => line.Problem is null))
        {
            line.Sample(chip!.IsHigh(line.Signal.Line), Clock.Now);
        }
    }

    private bool Settle(TimeSpan now)
    {
        var changed = false;
        foreach (var line in lines)
        {
            changed |= line.Settle(now);
        }

        return changed;
    }

    private ReadingBatch Batch() =>
        new(device.Id, Clock.Time.GetTimestamp(), Array.ConvertAll(lines, line => line.Read(Clock.Now)));

    private readonly record struct Edge(int Line, bool High, TimeSpan At);
}

using System.Diagnostics;

namespace SisEdge.Benchmarks.Service;

/// <summary>What the whole service costs with 5,000 signals, beside a poller that only reads them.</summary>
internal static class PollingBenchmark
{
    private const double MostCpu = 0.25;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(string executable, TimeSpan duration)
    {
        using var plant = new LargePlant();
        Console.WriteLine($"5,000 signals on {LargePlant.Devices} devices every {LargePlant.PollMilliseconds} ms");
        Results.Row("", "CPU, one core", "resident", "polls", "longest gap");
        var (ours, overran) = await MeasureServiceAsync(executable, plant, duration);

        string[] peer =
        [
            Repository.File("tests/SisEdge.Benchmarks.Service/pymodbus_poller.py"),
            $"{LargePlant.PollMilliseconds}",
            .. plant.Ports.Select(port => $"{port}"),
        ];
        using var pymodbus = new ChildProcess("/usr/bin/python3", peer);
        var theirs = await MeasureAsync("bare pymodbus", pymodbus, plant, duration);

        Console.WriteLine(
            $"CPU against the peer: {ours.Cpu / theirs.Cpu:0.00}x. Overrun warnings in the log: {overran}."
        );
        Console.WriteLine(
            $"Target (no overrun, under {MostCpu:P0} of one core): "
                + $"{(overran == 0 && ours.Cpu < MostCpu ? "met" : "MISSED")}.\n"
        );
    }

    private static async Task<(Usage Usage, int Overran)> MeasureServiceAsync(
        string executable,
        LargePlant plant,
        TimeSpan duration
    )
    {
        using var folder = new TempFolder();
        using var broker = await Mosquitto.StartAsync();
        using var subscriber = await Subscriber.StartAsync(broker.Port, "large/advice");
        using var service = await RunningService.StartAsync(
            executable,
            plant.WriteFiles(folder, broker.Url),
            subscriber
        );
        var usage = await MeasureAsync("sisedge run", service, plant, duration);
        return (
            usage,
            (service.Output + service.Error)
                .Split('\n')
                .Count(line => line.Contains("skipped so far", StringComparison.Ordinal))
        );
    }

    private static async Task<Usage> MeasureAsync(string name, ChildProcess poller, LargePlant plant, TimeSpan duration)
    {
        await Task.Delay(WarmUp);
        Xunit.Assert.False(poller.HasExited, poller.Error);
        var usage = await Usage.MeasureAsync(poller, duration);

        // Counted by the devices, so that the service is not taken at its own word.
        var polls = plant
            .Polls.Select(device => device.Where(at => at >= usage.From && at <= usage.To).ToList())
            .ToList();
        var gap = polls.Max(times =>
            times.Prepend(usage.From).Zip(times.Append(usage.To), Stopwatch.GetElapsedTime).Max()
        );
        Results.Row(
            name,
            $"{usage.Cpu:P1}",
            $"{usage.ResidentMegabytes:0} MB",
            $"{polls.Sum(times => times.Count)}",
            $"{gap.TotalMilliseconds:0} ms"
        );
        return usage;
    }
}

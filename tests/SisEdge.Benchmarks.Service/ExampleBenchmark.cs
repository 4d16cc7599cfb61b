using System.Diagnostics;

namespace SisEdge.Benchmarks.Service;

/// <summary>
/// On the example: the time from a changed register to the advice at a subscriber, and what the service costs at rest.
/// </summary>
internal static class ExampleBenchmark
{
    private const int PollMilliseconds = 20;
    private const int TargetMilliseconds = 50;
    private const int PageSize = 4096;

    public static async Task RunAsync(string executable, TimeSpan duration)
    {
        using var plant = new ExamplePlant { Speed = 100 };
        await MeasureLatencyAsync(executable, plant, duration);
        plant.Speed = null;

        using var folder = new TempFolder();
        using var broker = await Mosquitto.StartAsync();
        using var subscriber = await Subscriber.StartAsync(broker.Port, "+/+/advice");
        using var service = await RunningService.StartAsync(
            executable,
            plant.WriteFiles(folder, broker.Url, "1s"),
            subscriber
        );
        var usage = await Usage.MeasureAsync(service, duration);
        Console.WriteLine(
            $"The example at rest, polled every second: {usage.Cpu:P2} of one core, "
                + $"{usage.ResidentMegabytes:0} MB resident."
        );
    }

    private static async Task MeasureLatencyAsync(string executable, ExamplePlant plant, TimeSpan duration)
    {
        using var folder = new TempFolder();
        using var broker = await Mosquitto.StartAsync();
        using var subscriber = await Subscriber.StartAsync(broker.Port, "+/+/advice");
        using var peer = await Subscriber.StartAsync(broker.Port, "peer");
        using var service = await RunningService.StartAsync(
            executable,
            plant.WriteFiles(folder, broker.Url, $"{PollMilliseconds}ms"),
            subscriber
        );
        using var file = File.OpenHandle(folder.File("peer"), FileMode.Create, FileAccess.Write);

        List<double> fromChange = [],
            fromRead = [],
            bareMqtt = [],
            bareFlush = [];
        var random = new Random(1);
        var started = Stopwatch.GetTimestamp();
        for (var bypassed = true; Stopwatch.GetElapsedTime(started) < duration; bypassed = !bypassed)
        {
            // Changes fall anywhere within the poll period, as a plant's do.
            await Task.Delay(random.Next(PollMilliseconds, 3 * PollMilliseconds));
            var changed = plant.SetBypass(bypassed);
            var advice = await subscriber.First("advice", message =>
                message.Timestamp > changed && SaysBypassed(message) == bypassed
            );
            fromChange.Add(Milliseconds(changed, advice.Timestamp));
            fromRead.Add(Milliseconds(plant.Served, advice.Timestamp));

            // What no gateway that records before it publishes can do without.
            await Task.Delay(PollMilliseconds);
            var begun = Stopwatch.GetTimestamp();
            RandomAccess.Write(file, new byte[PageSize], bareFlush.Count * (long)PageSize);
            RandomAccess.FlushToDisk(file);
            var flushed = Stopwatch.GetTimestamp();
            await subscriber.PublishAsync("peer", advice.Payload);
            bareFlush.Add(Milliseconds(begun, flushed));
            bareMqtt.Add(
                Milliseconds(flushed, (await peer.First("peer", message => message.Timestamp > flushed)).Timestamp)
            );
        }

        Console.WriteLine(
            $"The example polled every {PollMilliseconds} ms, {fromChange.Count} changes of the drain valve's bypass"
        );
        Results.Row("milliseconds", "median", "99 %", "worst");
        Row("register changed to advice", fromChange);
        Row("register read to advice", fromRead);
        Row("bare MQTT, publisher to subscriber", bareMqtt);
        Row("bare write and flush of one page", bareFlush);
        Console.WriteLine(
            "Read to advice against flush plus MQTT, at the median: "
                + $"{Percentile(fromRead, 50) / (Percentile(bareFlush, 50) + Percentile(bareMqtt, 50)):0.0}x."
        );
        Console.WriteLine(
            $"Target (changed to advice under {TargetMilliseconds} ms at 99 %): "
                + $"{(Percentile(fromChange, 99) < TargetMilliseconds ? "met" : "MISSED")}.\n"
        );
    }

    private static bool SaysBypassed(Received advice) =>
        advice.Json.GetProperty("unavailable").EnumerateArray().Any(measure => measure.GetString() == "S3");

    private static double Milliseconds(long from, long to) => Stopwatch.GetElapsedTime(from, to).TotalMilliseconds;

    // By nearest rank.
    public static double Percentile(List<double> samples, int percent) =>
        samples.Order().ElementAt((int)Math.Ceiling(samples.Count * percent / 100.0) - 1);

    public static void Row(string name, List<double> samples) =>
        Results.Row(name, $"{Percentile(samples, 50):0.0}", $"{Percentile(samples, 99):0.0}", $"{samples.Max():0.0}");
}

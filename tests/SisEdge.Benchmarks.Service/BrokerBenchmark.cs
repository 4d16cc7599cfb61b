using System.Diagnostics;

namespace SisEdge.Benchmarks.Service;

/// <summary>
/// 5,000 signals from Mosquitto, each in a condition, at 2,000 changes a second with a message for each: what that
/// costs, and how long a bypass among them takes to reach the advice.
/// </summary>
internal static class BrokerBenchmark
{
    private const int Trips = 100;
    private const int PumpsPerTrip = 7;
    private const int SensorsPerPump = 7;
    private const int ChangesPerSecond = 2000;
    private const double TargetCpu = 0.1;
    private const int TargetMilliseconds = 50;

    /// <summary>The bypasses come first, so that a trip's number is the index of its signal.</summary>
    private static readonly string[] Signals =
    [
        .. Enumerable.Range(0, Trips).Select(trip => $"bypass{trip}"),
        .. Enumerable.Range(0, Trips * PumpsPerTrip * SensorsPerPump).Select(sensor => $"sensor{sensor}"),
    ];

    public static async Task RunAsync(string executable, TimeSpan duration)
    {
        await MeasureAsync(executable, duration, sparkplug: false);
        await MeasureAsync(executable, duration, sparkplug: true);
    }

    private static async Task MeasureAsync(string executable, TimeSpan duration, bool sparkplug)
    {
        using var folder = new TempFolder();
        using var broker = await Mosquitto.StartAsync();
        using var subscriber = await Subscriber.StartAsync(broker.Port, "large/advice");
        using var publisher = new SignalPublisher(broker.Port, Signals, sparkplug);
        var starting = RunningService.StartAsync(executable, WriteFiles(folder, broker.Url, sparkplug), subscriber);
        while (await Task.WhenAny(starting, Task.Delay(1000)) != starting)
        {
            publisher.SendAll();
        }

        using var service = await starting;
        using var stop = new CancellationTokenSource();
        int[] analogue = [.. Enumerable.Range(Trips, Signals.Length - Trips)];
        var changing = Task.Factory.StartNew(
            () => publisher.KeepChanging(analogue, ChangesPerSecond, stop.Token),
            TaskCreationOptions.LongRunning
        );

        // A build that is not native compiles its hot paths meanwhile.
        await Task.Delay(duration / 3);
        var before = publisher.Changes;
        var usage = await Usage.MeasureAsync(service, duration);
        var rate = (publisher.Changes - before) / Stopwatch.GetElapsedTime(usage.From, usage.To).TotalSeconds;
        var delays = await MeasureDelaysAsync(publisher, subscriber, duration);
        await stop.CancelAsync();
        await changing;

        var good = subscriber.On("advice").SkipWhile(advice => !IsGood(advice)).All(IsGood);
        var slow = delays[(int)Math.Ceiling(delays.Count * 0.99) - 1];
        Console.WriteLine(
            $"{Signals.Length} signals {(sparkplug ? "by Sparkplug" : "on JSON topics")}, {rate:0} changes a second"
        );
        Console.WriteLine($"{usage.Cpu:P1} of one core, {usage.ResidentMegabytes:0} MB resident.");
        Console.WriteLine(
            $"From a bypass to the advice, over {delays.Count} changes: median {delays[delays.Count / 2]:0.0} ms, "
                + $"99 % {slow:0.0} ms, worst {delays[^1]:0.0} ms."
        );
        Console.WriteLine(
            $"Target (no signal lost, {TargetCpu:P0} of a core, {TargetMilliseconds} ms at 99 %): "
                + $"{(good && usage.Cpu <= TargetCpu && slow <= TargetMilliseconds ? "met" : "MISSED")}.\n"
        );
    }

    /// <summary>Each trip in turn is bypassed and restored, so that none is taken to be chattering.</summary>
    /// <returns>Milliseconds, in rising order.</returns>
    private static async Task<List<double>> MeasureDelaysAsync(
        SignalPublisher publisher,
        Subscriber subscriber,
        TimeSpan duration
    )
    {
        var delays = new List<double>();
        var random = new Random(1);
        var started = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(started) < duration)
        {
            await Task.Delay(random.Next(100, 200));
            var trip = delays.Count / 2 % Trips;
            var bypassed = delays.Count % 2 == 0;
            var changed = publisher.Set(trip, bypassed ? 1 : 0);
            var advice = await subscriber.First("advice", message =>
                message.Timestamp > changed
                && message.Json.GetProperty("unavailable").GetArrayLength() == (bypassed ? 1 : 0)
            );
            delays.Add(Stopwatch.GetElapsedTime(changed, advice.Timestamp).TotalMilliseconds);
        }

        delays.Sort();
        return delays;
    }

    private static bool IsGood(Received advice) => advice.Json.GetProperty("quality").GetString() == "good";

    /// <returns>The gateway file's path.</returns>
    private static string WriteFiles(TempFolder folder, string broker, bool sparkplug)
    {
        var trips = Enumerable.Range(0, Trips).ToList();
        string[] plant =
        [
            "format: 1",
            "id: large",
            "causes:",
            .. Enumerable.Range(0, Trips * PumpsPerTrip).Select(Cause),
            "measures:",
            .. trips.Select(trip =>
                $"  S{trip}: {{cost: 100, pfd: 0.01, installed: true, bypassed_when: bypass{trip}}}"
            ),
            .. trips.Select(trip => $"  D{trip}: {{cost: 20, pfd: 0.01}}"),
            "hazards:",
            .. trips.Select(Hazard),
        ];
        string[] gateway =
        [
            "format: 1",
            "plant: plant.yaml",
            $"devices: {{scada: {{mqtt: '{broker}', stale_after: 3h}}}}",
            $"mqtt: {{broker: '{broker}', topic: large}}",
            "signals:",
            .. Signals.Select(signal => $"  {signal}: {{device: scada, {SignalPublisher.Wiring(signal, sparkplug)}}}"),
        ];
        folder.Write("plant.yaml", string.Join('\n', plant));
        return folder.Write("gateway.yaml", string.Join('\n', gateway));
    }

    private static string Cause(int pump)
    {
        var high = Enumerable.Range(pump * SensorsPerPump, SensorsPerPump).Select(sensor => $"sensor{sensor} > 95");
        return $"  P{pump}: {{rate: 0.01/y, occurs_when: {string.Join(" or ", high)}}}";
    }

    private static string Hazard(int trip)
    {
        var scenarios = Enumerable
            .Range(trip * PumpsPerTrip, PumpsPerTrip)
            .Select(pump => $"{{cause: P{pump}, measures: [S{trip}, D{trip}]}}");
        return $"  H{trip}: {{target: 2e-3/y, scenarios: [{string.Join(", ", scenarios)}]}}";
    }
}

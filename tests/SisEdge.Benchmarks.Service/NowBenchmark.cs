using System.Diagnostics;

namespace SisEdge.Benchmarks.Service;

/// <summary>On a site of 1,000 measures: the time from a new bypass to the operator's steps at a subscriber.</summary>
internal static class NowBenchmark
{
    /// <summary>
    /// Each has a trip with a choice of test intervals, an alarm, a switch on offer and a temporary watch.
    /// </summary>
    private const int Tanks = 250;
    private const int PollMilliseconds = 20;
    private const int TargetMilliseconds = 100;

    public static async Task RunAsync(string executable, TimeSpan duration)
    {
        var bypassed = -1;
        using var plc = new Plc(_ =>
        {
            var tank = Volatile.Read(ref bypassed);
            return address => address == tank ? 1 : 0;
        });
        using var folder = new TempFolder();
        using var broker = await Mosquitto.StartAsync();
        using var subscriber = await Subscriber.StartAsync(broker.Port, "+/advice");
        using var service = await RunningService.StartAsync(
            executable,
            WriteFiles(folder, plc.Port, broker.Url),
            subscriber
        );

        List<double> toSteps = [];
        List<double> toPlan = [];
        var started = Stopwatch.GetTimestamp();
        for (var tank = 0; Stopwatch.GetElapsedTime(started) < duration; tank = (tank + 1) % Tanks)
        {
            var changed = Stopwatch.GetTimestamp();
            var step = $"{{\"do\":\"restore\",\"id\":\"TRIP{tank}\"";
            Volatile.Write(ref bypassed, tank);
            bool HasStep(Received advice) =>
                advice.Timestamp > changed && advice.Text.Contains(step, StringComparison.Ordinal);

            var steps = await subscriber.First("advice", HasStep);
            var plan = await subscriber.First("advice", advice =>
                HasStep(advice) && advice.Json.TryGetProperty("plan", out _)
            );
            toSteps.Add(Stopwatch.GetElapsedTime(changed, steps.Timestamp).TotalMilliseconds);
            toPlan.Add(Stopwatch.GetElapsedTime(changed, plan.Timestamp).TotalMilliseconds);
            await Task.Delay(250 + (7 * tank % PollMilliseconds));
        }

        Console.WriteLine($"{4 * Tanks} measures polled every {PollMilliseconds} ms, {toSteps.Count} new bypasses");
        Results.Row("milliseconds", "median", "99 %", "worst");
        ExampleBenchmark.Row("register changed to the steps for now", toSteps);
        ExampleBenchmark.Row("register changed to the plan", toPlan);
        var met = ExampleBenchmark.Percentile(toSteps, 99) < TargetMilliseconds;
        Console.WriteLine($"Target (steps within {TargetMilliseconds} ms at 99 %): {(met ? "met" : "MISSED")}.\n");
    }

    private static string WriteFiles(TempFolder folder, int port, string broker)
    {
        string Each(Func<int, string> entry) => "  " + string.Join("\n  ", Enumerable.Range(0, Tanks).Select(entry));

        folder.Write(
            "plant.yaml",
            $$"""
            format: 1
            id: site
            horizon: 10y
            device_types:
              radar: {lambda_du: 5e-7/h}
              valve: {lambda_du: 1e-6/h}
            causes:
            {{Each(t => $"FILL{t}: {{rate: 0.{10 + (t % 13)}/y}}")}}
            measures:
            {{Each(Trip)}}
            {{Each(t => $"ALARM{t}: {{kind: human, cost: 3000, pfd: 0.1, installed: true}}")}}
            {{Each(t => $"SWITCH{t}: {{cost: {9000 + (37 * t)}, pfd: 0.02}}")}}
            {{Each(t => $"WATCH{t}: {{temporary: true, cost_per_day: 800, pfd: 0.01}}")}}
            hazards:
            {{Each(Hazard)}}
            """
        );
        return folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            simulated: true
            devices:
              plc: {modbus: "tcp://127.0.0.1:{{port}}", poll: {{PollMilliseconds}}ms}
            signals:
            {{Each(t => $"off{t}: {{device: plc, table: discrete, address: {t}}}")}}
            mqtt: {broker: "{{broker}}", topic: site}
            """
        );
    }

    private static string Trip(int tank) =>
        $"TRIP{tank}: {{cost: 60000, installed: true, bypassed_when: off{tank}, subsystems: {{"
        + "level: {type: radar, voting: 1oo2, beta: 0.05, test_interval: 1y}, "
        + "valve: {type: valve, test_interval: 1y, test_choices: [6mo, 1y, 2y], test_cost: 900}}}";

    private static string Hazard(int tank) =>
        $"SPILL{tank}: {{target: 2.5e-4/y, scenarios: "
        + $"[{{cause: FILL{tank}, measures: [TRIP{tank}, ALARM{tank}, SWITCH{tank}, WATCH{tank}]}}]}}";
}

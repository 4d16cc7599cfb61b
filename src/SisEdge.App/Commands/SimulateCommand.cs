using System.CommandLine;
using SisEdge.App.Ingesting;
using SisEdge.Core.Units;
using SisEdge.Simulator;
using SisEdge.Simulator.Scripts;

namespace SisEdge.App.Commands;

internal static class SimulateCommand
{
    private const int DefaultPort = 5020;

    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(100);

    public static Command Create()
    {
        var defaults = new SimulationOptions();
        var scenario = new Option<string>("--scenario")
        {
            HelpName = "name|file",
            Description = $"A script file, or one of: {string.Join(", ", Script.Names)}.",
        };
        var plant = new Option<string>("--plant")
        {
            HelpName = "name",
            Description = $"{string.Join(" or ", Simulation.Plants)}. Default: the scenario's, or {defaults.Plant}.",
        };
        var port = Options.Count(
            "--port",
            $"The port on 127.0.0.1; 0 takes any free one. Default: {DefaultPort}.",
            least: 0,
            most: ushort.MaxValue
        );
        var speed = Options.Number(
            "--speed",
            $"Plant seconds for each real second. Default: the scenario's, or {defaults.Speed}.",
            Simulation.LeastSpeed,
            Simulation.MostSpeed
        );
        var seed = Options.Count("--seed", $"The same seed gives the same run. Default: {defaults.Seed}.", least: 0);
        var duration = Options.Duration(
            "--duration",
            "Stop after this much real time. Default: run until Ctrl+C. With --export, the plant time to cover; "
                + "default: 3y."
        );
        var export = new Option<string>("--export")
        {
            HelpName = "file.csv",
            Description = "Serve nothing, and write the plant's past as a historian export for 'sisedge ingest'.",
        };
        var until = Options.Time("--until", "With --export: when the export ends. Default: the last midnight, UTC.");

        var command = new Command("simulate", "Run only the simulated PLC, on Modbus TCP.")
        {
            scenario,
            plant,
            port,
            speed,
            seed,
            duration,
            export,
            until,
        };
        command.SetAction(
            (parsed, cancel) =>
            {
                var script = parsed.GetValue(scenario) is { } name
                    ? Script.Load(name, parsed.GetValue(plant) ?? defaults.Plant)
                    : null;
                var options = new SimulationOptions
                {
                    Plant = parsed.GetValue(plant) ?? script?.Plant ?? defaults.Plant,
                    Port = parsed.GetValue(port) ?? DefaultPort,
                    Speed = parsed.GetValue(speed) ?? script?.Speed ?? defaults.Speed,
                    Seed = parsed.GetValue(seed) ?? defaults.Seed,
                    Script = script,
                };
                if (parsed.GetValue(export) is { } path)
                {
                    var length = parsed.GetValue(duration) ?? SimulatedExport.DefaultLength;
                    var end = parsed.GetValue(until) ?? new(TimeProvider.System.GetUtcNow().Date, TimeSpan.Zero);
                    Console.WriteLine(SimulatedExport.Write(path, options, length, end));
                    return Task.FromResult(ExitStatus.Done);
                }

                return RunAsync(options, parsed.GetValue(duration) ?? TimeSpan.MaxValue, TimeProvider.System, cancel);
            }
        );
        return command;
    }

    private static async Task<int> RunAsync(
        SimulationOptions options,
        TimeSpan duration,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        await using var simulation = Simulation.Start(options, time);
        Console.WriteLine(
            $"Simulating {options.Plant} on tcp://127.0.0.1:{simulation.Port} at speed "
                + $"{Figures.Number(options.Speed)}, seed {options.Seed}."
        );

        var started = time.GetTimestamp();
        var unreported = new Queue<ScriptStep>(options.Script?.Steps ?? []);
        do
        {
            await Task.Delay(ReportEvery, time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            while (unreported.TryPeek(out var step) && step.At.TotalHours <= simulation.Hours)
            {
                Console.WriteLine($"{Figures.Hours(step.At.TotalHours).PadLeft(8)}  {unreported.Dequeue()}");
            }
        } while (!cancel.IsCancellationRequested && time.GetElapsedTime(started) < duration);

        Console.WriteLine($"Stopped after {Figures.Hours(simulation.Hours)} of plant time.");
        return ExitStatus.Done;
    }
}

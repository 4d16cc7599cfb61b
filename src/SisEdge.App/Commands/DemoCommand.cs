using System.CommandLine;
using SisEdge.App.Demo;
using SisEdge.Simulator;

namespace SisEdge.App.Commands;

internal static class DemoCommand
{
    /// <summary>The longest that a timer can be set for.</summary>
    private static readonly TimeSpan LongestDuration = TimeSpan.FromDays(49);

    public static Command Create()
    {
        var defaults = new DemoOptions();
        var speed = Options.Number(
            "--speed",
            $"Plant seconds for each real second. Default: {defaults.Speed}.",
            Simulation.LeastSpeed,
            Simulation.MostSpeed
        );
        var duration = Options.Duration("--duration", "Stop after this much real time. Default: run until Ctrl+C.");
        var plant = new Option<string>("--plant")
        {
            Description = $"Default: {defaults.Plant}, which has a story.",
        }.AcceptOnlyFromAmong([.. Simulation.Plants]);
        var noStory = new Option<bool>("--no-story")
        {
            Description = "Inject no faults; leave that to the dashboard's buttons.",
        };
        var seed = Options.Count("--seed", $"Of the simulated plant. Default: {defaults.Seed}.", least: 0);
        var (http, mqtt, modbus) = (
            Port("--http-port", defaults.HttpPort),
            Port("--mqtt-port", defaults.MqttPort),
            Port("--modbus-port", defaults.ModbusPort)
        );

        var command = new Command("demo", "Run a simulated plant with a broker and the dashboard. It needs no files.")
        {
            speed,
            duration,
            plant,
            noStory,
            seed,
            http,
            mqtt,
            modbus,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                var time = TimeProvider.System;
                using var limit = new CancellationTokenSource(
                    parsed.GetValue(duration) is { } span && span < LongestDuration ? span : Timeout.InfiniteTimeSpan,
                    time
                );
                using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancel);
                var options = new DemoOptions
                {
                    Plant = parsed.GetValue(plant) ?? defaults.Plant,
                    Speed = parsed.GetValue(speed) ?? defaults.Speed,
                    Seed = parsed.GetValue(seed) ?? defaults.Seed,
                    Verbose = VerboseOption.IsGiven(parsed),
                    TellsStory = !parsed.GetValue(noStory),
                    HttpPort = parsed.GetValue(http) ?? defaults.HttpPort,
                    MqttPort = parsed.GetValue(mqtt) ?? defaults.MqttPort,
                    ModbusPort = parsed.GetValue(modbus) ?? defaults.ModbusPort,
                };
                await DemoHost.RunAsync(options, time, either.Token);
                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static Option<int?> Port(string name, int usual) =>
        Options.Count(
            name,
            $"On 127.0.0.1. Default: {usual}. If it is busy, or 0, any free one is taken.",
            least: 0,
            most: ushort.MaxValue
        );
}

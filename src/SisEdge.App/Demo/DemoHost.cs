using System.Net;
using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.App.Reporting;
using SisEdge.App.Service.Hosting;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Units;
using SisEdge.Field;
using SisEdge.Scada;
using SisEdge.Simulator;
using SisEdge.Web;

namespace SisEdge.App.Demo;

/// <summary>
/// Simulator, broker, dashboard and the ordinary service in one process, joined over loopback by the real protocols.
/// </summary>
internal static class DemoHost
{
    public static async Task RunAsync(DemoOptions options, TimeProvider time, CancellationToken cancel)
    {
        var logger = new ConsoleLogger(options.Verbose ? LogLevel.Debug : LogLevel.Warning, (_, text) =>
            $"   (log: {text})"
        );
        await using var simulation = await OnPortAsync(options.ModbusPort, port => Task.FromResult(
                Simulation.Start(
                    new()
                    {
                        Plant = options.Plant,
                        Port = port,
                        Speed = options.Speed,
                        Seed = options.Seed,
                    },
                    time
                )
            ));
        await using var broker = await OnPortAsync(options.MqttPort, port => EmbeddedBroker.StartAsync(port));
        using var files = new DemoFiles(options.Plant);
        var document = files.Read(simulation.Port, broker.Port);
        await using var host = await ServiceHost.OpenAsync(document, time, logger);

        var token = Guid.NewGuid().ToString("N");
        var controls = new DemoControls(
            () => [.. simulation.Faults.Select(fault => new DemoFault(fault.Id, fault.Label, fault.Active))],
            simulation.Set
        );
        await using var dashboard = await OnPortAsync(options.HttpPort, port =>
            Dashboard.StartAsync(
                new HttpSettings(new(IPAddress.Loopback, port)) { Token = new(token) },
                new(host.Loop.Feed, host.History)
                {
                    Demo = controls,
                    Reports = ReportMaker.OfService(host.History, time),
                },
                time,
                logger.AsLog(),
                CancellationToken.None
            )
        );

        var plant = document.Plant.Plant;
        Console.WriteLine(
            $"""
            SisEdge demo: {plant.Name ?? plant.Id}, simulated at {Figures.Number(
                options.Speed
            )} times real time. Ctrl+C stops it.

              Dashboard  {dashboard.Address}#token={token}
              Subscribe  mosquitto_sub -h 127.0.0.1 -p {broker.Port} -t '{document.Gateway.Mqtt!.Topic}/#' -v
              PLC        Modbus TCP on 127.0.0.1:{simulation.Port}
              Files      {files.GatewayPath} (removed when the demo ends)
            """
        );

        var story = new Story(simulation, new Narrator(host.Loop.Feed, Console.Out, time), time);
        var field = new FieldReader(document.Gateway, time, logger.AsLog())
        {
            GpioDrivers = _ => simulation.CreateGpioDriver(),
        };
        await host.RunAsync(
            field,
            [stop => story.RunAsync(plant, options.TellsStory && options.Plant == Story.Plant, stop)],
            cancel
        );
    }

    private static async Task<T> OnPortAsync<T>(int preferred, Func<int, Task<T>> start)
    {
        try
        {
            return await start(preferred);
        }
        catch (Exception error) when (preferred != 0 && error is IOException or BadInputException)
        {
            return await start(0);
        }
    }
}

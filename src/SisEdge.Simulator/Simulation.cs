using System.Device.Gpio;
using SisEdge.Core;
using SisEdge.Simulator.Gpio;
using SisEdge.Simulator.Modbus;
using SisEdge.Simulator.Plants;

namespace SisEdge.Simulator;

/// <summary>
/// A simulated plant, with its PLC on Modbus TCP and its hard-wired switch on GPIO. Safe to use from any thread.
/// </summary>
public sealed class Simulation : IAsyncDisposable
{
    public const double LeastSpeed = 0.01;

    public const double MostSpeed = 1e8;

    // Reads bring the plant up to date themselves. The tick is for what nobody asks about: edges and the PLC's absence.
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Lock outputs = new();
    private readonly RunningPlant plant;
    private readonly ModbusServer server;
    private readonly SwitchLine line;
    private readonly ITimer timer;

    private Simulation(SimulationOptions options, TimeProvider time)
    {
        plant = new RunningPlant(options, time);
        line = new SwitchLine(() => plant.Scan().HighHighSwitch);
        server = new ModbusServer(options.Port, plant, time);
        UpdateOutputs();
        timer = time.CreateTimer(_ => UpdateOutputs(), null, Tick, Tick);
    }

    public static IReadOnlyList<string> Plants { get; } = [.. PlantKind.All.Select(kind => kind.Name)];

    public int Port => server.Port;

    /// <summary>Plant seconds for each real second, from <see cref="LeastSpeed"/> to <see cref="MostSpeed"/>.</summary>
    public double Speed
    {
        get => plant.Speed;
        set => plant.Speed = value;
    }

    /// <summary>Plant time since the start.</summary>
    public double Hours => plant.Hours;

    public IReadOnlyList<Fault> Faults => plant.Faults;

    /// <summary>The name as <see cref="Plants"/> spells it.</summary>
    /// <exception cref="BadInputException">There is no such plant.</exception>
    public static string PlantNamed(string name) => PlantKind.Named(name).Name;

    /// <exception cref="BadInputException">The port is busy, or an option is not valid.</exception>
    public static Simulation Start(SimulationOptions options, TimeProvider time) => new(options, time);

    /// <summary>
    /// A new driver, which the caller disposes. Line 17 is low while the high-high level switch is wet.
    /// </summary>
    public GpioDriver CreateGpioDriver() => new SimulatedGpioDriver(line);

    /// <exception cref="BadInputException">The plant has no such fault.</exception>
    public void Set(string faultId, bool active)
    {
        plant.Set(faultId, active);
        UpdateOutputs();
    }

    public async ValueTask DisposeAsync()
    {
        await timer.DisposeAsync();
        await server.DisposeAsync();
    }

    private void UpdateOutputs()
    {
        lock (outputs)
        {
            server.SetOnline(plant.PlcOnline);
            line.RaiseEdge();
        }
    }
}

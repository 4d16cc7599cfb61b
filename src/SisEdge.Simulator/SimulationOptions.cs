using SisEdge.Simulator.Scripts;

namespace SisEdge.Simulator;

public sealed record SimulationOptions
{
    /// <summary>One of <see cref="Simulation.Plants"/>.</summary>
    public string Plant { get; init; } = Simulation.Plants[0];

    /// <summary>The Modbus TCP port on 127.0.0.1; 0 takes any free one.</summary>
    public int Port { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Plant seconds for each real second, at the start.</summary>
    public double Speed { get; init; } = 60;

    /// <summary>Only its steps are played: the plant and the starting speed are those of these options.</summary>
    public Script? Script { get; init; }
}

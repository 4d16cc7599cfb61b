using SisEdge.Simulator.Modbus;

namespace SisEdge.Simulator.Plants;

/// <summary>A process and the PLC program that controls it.</summary>
internal interface IPlantModel
{
    /// <summary>
    /// Moves on by any number of plant hours, zero included. No fault is set or cleared within one step.
    /// </summary>
    void Advance(double hours, double speed);

    /// <param name="uptime">Real time since the start.</param>
    ProcessImage Scan(TimeSpan uptime);
}

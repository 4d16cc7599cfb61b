using SisEdge.Core;
using SisEdge.Core.Units;

namespace SisEdge.Simulator.Plants;

/// <summary>A plant that can be simulated.</summary>
/// <param name="Create">Makes its model from a source of seeds and a live view of the ids of the active faults.</param>
internal sealed record PlantKind(
    string Name,
    IReadOnlyList<Fault> Faults,
    Func<Random, IReadOnlySet<string>, IPlantModel> Create
)
{
    public static Fault PlcOffline { get; } = new("plc-offline", "PLC goes offline");

    public static IReadOnlyList<PlantKind> All { get; } =
    [
        new("fuel-supply", [.. FuelSupply.Faults, PlcOffline], (seeds, active) => new FuelSupply(seeds, active)),
        new("tank-farm", [.. TankFarm.Faults, PlcOffline], (seeds, active) => new TankFarm(seeds, active)),
    ];

    public static PlantKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"There is no simulated plant '{name}'. The plants are {Figures.List(Simulation.Plants)}."
        );

    public static PlantKind For(SimulationOptions options)
    {
        var kind = Named(options.Plant);
        return options.Script?.Plant is { } scripted && scripted != kind.Name
            ? throw new BadInputException(
                $"The scenario is for {scripted}, not {kind.Name}. Choose that plant, or another scenario."
            )
            : kind;
    }

    public Fault FaultNamed(string id) =>
        Faults.FirstOrDefault(fault => fault.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"{Name} has no fault '{id}'. Its faults are {Figures.List([.. Faults.Select(fault => fault.Id)])}."
        );
}

using SisEdge.Core.Units;

namespace SisEdge.Core.Plants;

/// <summary>A make of sensor, logic solver or valve. All devices of one type pool their evidence.</summary>
public sealed record DeviceType : Entry
{
    /// <summary>Dangerous failures that only a test or a demand reveals.</summary>
    public required Rate LambdaDu { get; init; }

    /// <summary>Dangerous failures that diagnostics reveal.</summary>
    public Rate LambdaDd { get; init; }

    /// <summary>How many failures' worth of trust <see cref="LambdaDu"/> gets; above zero.</summary>
    public double PriorWeight { get; init; } = 1;

    /// <summary>Safe failures: those that make a channel vote to trip when nothing is wrong.</summary>
    public Rate LambdaS { get; init; }

    /// <summary>
    /// The common cause between devices of this type in different measures. Null if the file gives none.
    /// </summary>
    public double? BetaBetween { get; init; }

    /// <summary>
    /// The highest SIL, 1 to 4, that its systematic capability supports. Null if the file gives none.
    /// </summary>
    public int? SilCapability { get; init; }
}
